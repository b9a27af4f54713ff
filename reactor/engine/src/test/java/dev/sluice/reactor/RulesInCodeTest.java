package dev.sluice.reactor;

import static dev.sluice.Schemas.datetime;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.spi.Rejection;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

class RulesInCodeTest {
  record User(long id, String email) {}

  private static Result check(Sluice.Builder sluice, String schema, String json) {
    return sluice
        .build()
        .compile(Schemas.parse(schema))
        .applyJson(json.getBytes(UTF_8))
        .contextWrite(Context.of("path", Map.of("id", "7")))
        .block();
  }

  @Test
  void theManualsRuleOnTwoKeys() {
    record Stay(LocalDate from, LocalDate to) {}
    Sluice sluice =
        Sluice.builder()
            .rule(
                "week",
                Stay.class,
                (stay, context) ->
                    stay.from() == null
                            || stay.to() == null
                            || stay.to().isBefore(stay.from().plusDays(7))
                        ? List.of()
                        : List.of(
                            Rejection.of("long_stay")
                                .with("days", 7)
                                .saying("must be within {days} days")
                                .at("to")))
            .transform("digits", String.class, text -> text.replaceAll("\\D", ""))
            .build();
    Schema booking =
        object()
            .key("from", datetime().part("date"))
            .key("to", datetime().part("date"))
            .key("phone", string().transform("digits"))
            .checkKeys("week", "from", "to");

    assertThat(
            sluice
                .compile(booking)
                .apply(Map.of("from", "2027-05-01", "to", "2027-06-01"))
                .block()
                .violations())
        .map(each -> each.code() + " " + each)
        .containsExactly("required /phone: is required", "long_stay /to: must be within 7 days");
    assertThat(
            sluice
                .compile(booking)
                .apply(Map.of("from", "?", "to", "2027-06-01", "phone", "1"))
                .block()
                .violations())
        .map(Violation::path)
        .containsExactly("/from");
    assertThat(
            sluice
                .compile(booking.partial())
                .apply(Map.of("to", "2027-06-01", "phone", "0 1-2"))
                .block()
                .value())
        .isEqualTo(Map.of("to", LocalDate.of(2027, 6, 1), "phone", "012"));
  }

  @Test
  void aWaitingRuleGetsItsClassAndTheContextAndIsNeverCached() {
    Sluice sluice =
        Sluice.builder()
            .policy(SourcePolicy.defaults().cache(Duration.ofHours(1), 10))
            .asyncRule(
                "own",
                Duration.class,
                (time, context) ->
                    Mono.just(
                        Rejection.of("required").saying(time + " for " + context.get("path/id"))))
            .build();
    Validator validator = sluice.compile(Schemas.interval().check("own"));
    for (String id : List.of("7", "8")) {
      assertThat(validator.apply("90s", Map.of("path", Map.of("id", id))).block().violations())
          .hasToString("[PT1M30S for " + id + "]");
    }
  }

  @Test
  void aValueThatDoesNotFitTheClassIsRefusedEvenUnderNot() {
    Sluice.Builder sluice =
        Sluice.builder().rule("small", Integer.class, (number, context) -> List.of());
    assertThat(
            check(sluice, "{type: not, not: {type: integer, check: small}}", "3000000000")
                .violations())
        .map(Violation::code)
        .containsExactly("type");
  }

  @Test
  void aTransformRunsOnceForEqualValuesAndBeforeTheLookup() {
    List<String> asked = new CopyOnWriteArrayList<>();
    Sluice.Builder sluice =
        Sluice.builder()
            .lookup("taken", keys -> Flux.just("A"))
            .asyncTransform(
                "upper",
                String.class,
                text -> {
                  asked.add(text);
                  return text.isEmpty() ? Mono.empty() : Mono.just(text.toUpperCase(Locale.ROOT));
                });
    assertThat(
            check(
                    sluice,
                    "{type: array, entries: {type: string, transform: upper, absentFrom: taken}}",
                    "[\"b\", \"b\", \"a\", \"\"]")
                .violations())
        .hasToString("[/2: is already taken, /3: is not accepted]");
    assertThat(asked).containsExactly("b", "a", "");
    assertThatThrownBy(() -> check(sluice, "{type: string, transform: uper}", "1"))
        .hasMessageContaining("did you mean \"upper\"");
  }

  @Test
  void myOwnRowIsNoDuplicateAndStillBatched() {
    List<Set<String>> calls = new CopyOnWriteArrayList<>();
    Sluice.Builder sluice =
        Sluice.builder()
            .lookup("keys", keys -> Flux.empty())
            .loader(
                "users",
                String.class,
                emails -> {
                  calls.add(emails);
                  return Flux.just(new User(7, "me@a.test"), new User(8, "you@a.test"));
                },
                User::email);
    String schema =
        "{type: array, entries: {type: email, absentFrom: users, ownRow: {id: '<<<context://path/id>>>'}}}";
    assertThat(
            check(sluice, schema, "[\"me@a.test\", \"you@a.test\", \"new@a.test\"]").violations())
        .map(Violation::path)
        .containsExactly("/1");
    assertThat(calls).hasSize(1);
    assertThat(
            check(sluice, schema.replace("path/id", "path/none | \"\""), "[\"me@a.test\"]")
                .isValid())
        .isFalse();
    assertThatThrownBy(() -> check(sluice, schema.replace("{id:", "{key:"), "[\"me@a.test\"]"))
        .hasMessageContaining("without the key \"key\"");
    assertThatThrownBy(() -> check(sluice, schema.replace("users", "keys"), "[]"))
        .hasMessageContaining("register it as a loader");
  }

  @Test
  void metersCountWarnings() {
    var registry = new SimpleMeterRegistry();
    assertThat(
            check(
                    Sluice.builder().meters(Meters.of(registry)),
                    "{type: integer, max: 1, severity: warning}",
                    "2")
                .isValid())
        .isTrue();
    assertThat(registry.get("sluice.warnings").tag("code", "too_big").counter().count())
        .isEqualTo(1);
  }

  record Counts(Integer a, int b, String c) {}

  @Test
  void aTransformNeitherInventsKeysOfAPatchNorEscapesItsSchema() {
    Sluice.Builder sluice =
        Sluice.builder()
            .transform("same", Counts.class, counts -> counts)
            .transform("digits", String.class, text -> text.replaceAll("\\D", ""))
            .transform("local", Instant.class, at -> LocalDateTime.ofInstant(at, ZoneOffset.UTC));
    assertThat(
            check(sluice, "{type: object, partial: true, transform: same}", "{\"a\":1,\"b\":0}")
                .value())
        .isEqualTo(Map.of("a", 1, "b", 0));
    assertThat(
            check(sluice, "{type: string, stripEmpty: true, transform: digits}", "\"abc\"")
                .violations())
        .map(Violation::code)
        .containsExactly("required");
    assertThat(
            check(sluice, "{type: datetime, transform: local, format: YYYY}", "\"2024-05-01\"")
                .value())
        .isEqualTo("2024");
  }
}

package dev.sluice.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An answer serves only the question that it was given for. */
class SharedAnswersTest {
  private static final List<String> SAME_INSTANT =
      List.of("2024-05-10T10:00:00+02:00", "2024-05-10T04:00:00-04:00");

  private static Sluice.Builder sluice(boolean caches) {
    return Sluice.builder()
        .policy(
            caches
                ? SourcePolicy.defaults().cache(Duration.ofMinutes(1), 100)
                : SourcePolicy.defaults());
  }

  private static Result check(Sluice.Builder sluice, String entries, List<?> values) {
    return sluice
        .build()
        .compile(Schemas.parse("{type: array, entries: " + entries + "}"))
        .apply(values)
        .block();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoreMayAnswerWithItsOwnArrays(boolean caches) {
    Sluice.Builder sluice =
        sluice(caches)
            .lookup(
                "hashes",
                byte[].class,
                keys -> Flux.fromIterable(keys).filter(key -> key[0] == 1).map(byte[]::clone));

    assertThat(
            check(
                    sluice,
                    "{type: any, absentFrom: hashes}",
                    List.of(
                        new byte[] {1}, new byte[] {2}, "AQ==", ByteBuffer.wrap(new byte[] {1, 7})))
                .violations())
        .map(violation -> violation.path() + " " + violation.code())
        .containsExactly("/0 already_exists", "/2 already_exists", "/3 already_exists");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRuleIsAskedForEachOffsetAndScale(boolean caches) {
    Sluice.Builder sluice =
        sluice(caches)
            .asyncRule(
                "short",
                value ->
                    Mono.just(
                        value instanceof OffsetDateTime time
                            ? time.getHour() >= 9
                            : ((BigDecimal) value).scale() < 2));

    assertThat(
            check(sluice, "{type: datetime, keepOffset: true, check: short}", SAME_INSTANT)
                .violations())
        .map(Violation::path)
        .containsExactly("/1");
    assertThat(
            check(
                    sluice,
                    "{type: any, check: short}",
                    List.of(new BigDecimal("1.5"), new BigDecimal("1.50")))
                .violations())
        .map(Violation::path)
        .containsExactly("/1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTransformIsAskedForEachOffset(boolean caches) {
    Sluice.Builder sluice =
        sluice(caches)
            .asyncTransform("hour", OffsetDateTime.class, time -> Mono.just(time.getHour()));

    assertThat(
            check(sluice, "{type: datetime, keepOffset: true, transform: hour}", SAME_INSTANT)
                .value())
        .isEqualTo(List.of(10, 4));
  }

  @Test
  void aLoadedRowServesPathsAndItsKeyServesChecks() {
    Validator validator =
        Sluice.builder()
            .loader(
                "users",
                Long.class,
                ids -> Flux.fromIterable(ids).map(id -> Map.of("id", id, "limit", 5)),
                row -> row.get("id"))
            .build()
            .compile(
                Schemas.parse(
                    """
                    type: object
                    keys:
                      buyer: {type: integer, loadFrom: users}
                      seller: {type: integer, deny: <<<buyer>>>}
                      price: {type: integer, max: <<<buyer/limit>>>}
                      note: {type: string, requiredIf: {buyer: {type: object, keys: {limit: {type: integer, max: 5}}}}}
                    """));

    assertThat(validator.apply(Map.of("buyer", 1, "seller", 1, "price", 6)).block().violations())
        .map(Violation::path)
        .containsExactly("/seller", "/price", "/note");
  }
}

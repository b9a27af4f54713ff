package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Schemas;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.util.context.Context;

class CacheTest {
  private static final SourcePolicy CACHED =
      SourcePolicy.defaults()
          .cache(ofSeconds(60), 100)
          .scope(context -> context.getOrDefault("tenant", null));

  private final List<String> calls = new ArrayList<>();
  private final List<Object> outcomes = new ArrayList<>();
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  @RegisterExtension final StoppedClock time = new StoppedClock();
  private boolean down;

  private final Validator validator =
      Sluice.builder()
          .source(
              "config",
              address ->
                  Mono.deferContextual(
                      context -> {
                        String tenant = context.getOrDefault("tenant", "nobody");
                        calls.add(tenant);
                        return Mono.delay(ofSeconds(1))
                            .then(down ? Mono.error(new IOException()) : Mono.just(tenant))
                            .doOnCancel(() -> calls.add("cancelled"));
                      }))
          .policy("config", CACHED)
          .meters(Meters.of(meters))
          .build()
          .compile(string().title("Owner").maxLength(6).defaultValue(ref("config://owner")));

  private Disposable ask(Context context) {
    return validator
        .apply(null)
        .contextWrite(context)
        .subscribe(result -> outcomes.add(result.value()), error -> outcomes.add("outage"));
  }

  private void askAndWait(int seconds) {
    ask(Context.empty());
    time.advanceTimeBy(ofSeconds(seconds));
  }

  @Test
  void anAnswerIsKeptUntilItExpires() {
    askAndWait(60);
    askAndWait(2);
    assertThat(calls).hasSize(1);
    askAndWait(1);
    assertThat(calls).hasSize(2);
    assertThat(outcomes).containsExactly("nobody", "nobody", "nobody");
  }

  @Test
  void aFailureIsNotKept() {
    down = true;
    askAndWait(1);
    down = false;
    askAndWait(1);
    assertThat(outcomes).containsExactly("outage", "nobody");
  }

  @Test
  void scopesShareNothing() {
    Stream.of("a", "b", "a").forEach(tenant -> ask(Context.of("tenant", tenant)));
    time.advanceTimeBy(ofSeconds(1));
    ask(Context.of("tenant", "b"));
    assertThat(calls).containsExactly("a", "b");
    assertThat(outcomes).containsExactly("a", "a", "b", "b");
  }

  @Test
  void aSharedCallEndsOnlyWithItsLastCaller() {
    Disposable first = ask(Context.empty());
    ask(Context.empty());
    first.dispose();
    time.advanceTimeBy(ofSeconds(1));
    assertThat(outcomes).containsExactly("nobody");
    ask(Context.of("tenant", "a")).dispose();
    assertThat(calls).containsExactly("nobody", "a", "cancelled");
  }

  @Test
  void metersCountWhatHappened() {
    down = true;
    askAndWait(1);
    down = false;
    askAndWait(1);
    askAndWait(0);
    validator.apply("far too long").subscribe();
    assertThat(
            meters
                .get("sluice.validations")
                .tags("schema", "Owner", "outcome", "valid")
                .counter()
                .count())
        .isEqualTo(2);
    assertThat(meters.get("sluice.validations").tags("outcome", "unchecked").counter().count())
        .isEqualTo(1);
    assertThat(meters.get("sluice.violations").tags("code", "too_long").counter().count())
        .isEqualTo(1);
    assertThat(
            meters
                .get("sluice.source.cache")
                .tags("source", "config", "result", "hit")
                .counter()
                .count())
        .isEqualTo(1);
    assertThat(
            meters
                .get("sluice.source.calls")
                .tags("outcome", "success")
                .timer()
                .totalTime(TimeUnit.SECONDS))
        .isEqualTo(1);
  }

  @Test
  void aScopeThatCannotBeFoundIsAnOutage() {
    SourcePolicy perTenant =
        SourcePolicy.defaults().cache(ofSeconds(60), 10).scope(context -> context.get("tenant"));
    Sluice scoped =
        Sluice.builder().asyncRule("known", value -> Mono.just(true)).policy(perTenant).build();
    StepVerifier.create(scoped.compile(integer().check("known")).apply(1))
        .verifyErrorMessage(
            "Could not check: the scope of \"known\" failed with NoSuchElementException");
  }

  @Test
  void whatACallerDoesToACachedRowReachesNoOther() {
    Validator validator =
        Sluice.builder()
            .loader(
                "rows",
                Long.class,
                ids ->
                    Flux.just(
                        new HashMap<>(Map.of("id", 1L, "tags", new ArrayList<>(List.of("a"))))),
                row -> row.get("id"))
            .source("config", name -> Mono.just(new ArrayList<>(List.of("a"))))
            .policy(SourcePolicy.defaults().cache(Duration.ofMinutes(1), 10))
            .build()
            .compile(
                Schemas.parse(
                    "{type: object, keys: {row: {type: integer, loadFrom: rows}, list: {type: any, default: '<<<config://list>>>'}}}"));
    Map<?, ?> first = (Map<?, ?>) validator.apply(Map.of("row", 1)).block().value();

    ((List<?>) ((Map<?, ?>) first.get("row")).get("tags")).clear();
    assertThatThrownBy(((List<?>) first.get("list"))::clear)
        .isInstanceOf(UnsupportedOperationException.class);

    assertThat(validator.apply(Map.of("row", 1)).block().value())
        .isEqualTo(Map.of("row", Map.of("id", 1L, "tags", List.of("a")), "list", List.of("a")));
  }
}

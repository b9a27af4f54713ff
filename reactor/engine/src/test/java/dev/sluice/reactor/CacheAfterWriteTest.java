package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schema;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A query reads the store when it begins, and answers a second later. */
class CacheAfterWriteTest {
  private static final SourcePolicy CACHED = SourcePolicy.defaults().cache(ofSeconds(60), 100);
  private static final Schema IDS = array().toArray().item(integer().foundIn("ids"));

  private final Set<Long> store = new HashSet<>();
  private final List<String> queries = new ArrayList<>();
  private final Map<String, Object> passed = new TreeMap<>();
  @RegisterExtension final StoppedClock time = new StoppedClock();
  private boolean down;
  private Duration latency = ofSeconds(1);
  private Validator validator = validator(CACHED, IDS);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeyIsFoundOnceItIsWritten(boolean sharesBatches) {
    validator = validator(CACHED.shareBatches(sharesBatches), IDS);
    ask("before", 1);
    store.add(1L);
    ask("after", 1);
    ask("also after", 1);
    time.advanceTimeBy(ofSeconds(2));

    assertThat(passed).isEqualTo(Map.of("before", false, "after", true, "also after", true));
    assertThat(queries).containsExactly("[1]", "[1]");
  }

  @Test
  void aKeyIsTakenOnceItIsWritten() {
    validator = validator(CACHED, integer().absentFrom("ids"));
    ask("before", 1);
    store.add(1L);
    ask("after", 1);
    time.advanceTimeBy(ofSeconds(2));

    assertThat(passed).isEqualTo(Map.of("before", true, "after", false));
  }

  @Test
  void aSourceIsReadAgainIfItHadNothing() {
    validator = validator(CACHED, any().allow(ref("stored://1")));
    ask("before", 1);
    store.add(1L);
    ask("after", 1);
    ask("also after", 1);
    time.advanceTimeBy(ofSeconds(2));

    assertThat(passed).isEqualTo(Map.of("before", "outage", "after", true, "also after", true));
    assertThat(queries).hasSize(2);
  }

  @Test
  void onlyTheMissingKeysAreAskedAgainAndInOneBatch() {
    store.add(2L);
    ask("first", List.of(1, 2, 3));
    ask("second", List.of(1, 2, 3));
    time.advanceTimeBy(ofSeconds(2));

    assertThat(passed).containsOnlyKeys("first", "second");
    assertThat(queries).containsExactly("[1, 2, 3]", "[1, 3]");
  }

  @Test
  void whoJoinsTheSecondCallLateGetsAThirdAndNobodyWaitsForMoreThanTwo() {
    ask("first", 1);
    ask("second", 1);
    time.advanceTimeBy(ofMillis(1500));
    store.add(1L);
    ask("third", 1);
    time.advanceTimeBy(ofMillis(500));
    assertThat(passed).isEqualTo(Map.of("first", false, "second", false));

    time.advanceTimeBy(ofSeconds(1));
    assertThat(passed).containsEntry("third", true);
    assertThat(queries).hasSize(3);
  }

  @Test
  void aSecondCallThatAnswersAtOnceIsStillShared() {
    List.of("a", "b", "c", "d").forEach(name -> ask(name, 1));
    latency = Duration.ZERO;
    time.advanceTimeBy(ofSeconds(1));

    assertThat(passed).hasSize(4);
    assertThat(queries).hasSize(2);
  }

  @Test
  void theSecondCallOutlivesTheCallerWhoMadeIt() {
    ask("first", 1);
    store.add(1L);
    Disposable leaving = ask("leaving", 1);
    ask("staying", 1);
    time.advanceTimeBy(ofMillis(1500));
    leaving.dispose();
    time.advanceTimeBy(ofMillis(500));

    assertThat(passed).isEqualTo(Map.of("first", false, "staying", true));
    assertThat(queries).hasSize(2);
  }

  @Test
  void whoJoinedASecondCallThatFailsAsksAlone() {
    ask("first", 1);
    store.add(1L);
    ask("second", 1);
    ask("third", 1);
    down = true;
    time.advanceTimeBy(ofSeconds(1));
    down = false;
    time.advanceTimeBy(ofSeconds(2));

    assertThat(passed).isEqualTo(Map.of("first", false, "second", "outage", "third", true));
  }

  @Test
  void eventsThatJoinABatchBeforeItLeavesNeedNoSecondCall() {
    List<Result> results = new ArrayList<>();
    Flux.just(1, 2, 1, 2, 1).transform(validator.results()).subscribe(results::add);
    time.advanceTimeBy(ofSeconds(5));

    assertThat(results).hasSize(5).noneMatch(Result::isValid);
    assertThat(queries).containsExactly("[1, 2]");
  }

  @Test
  void aRulesRefusalIsKeptAndSoIsShared() {
    validator = validator(CACHED, integer().check("stored"));
    ask("first", 1);
    ask("joining", 1);
    time.advanceTimeBy(ofSeconds(1));
    ask("later", 1);

    assertThat(passed).isEqualTo(Map.of("first", false, "joining", false, "later", false));
    assertThat(queries).hasSize(1);
  }

  private Disposable ask(String name, Object value) {
    return validator
        .apply(value)
        .subscribe(
            result -> passed.put(name, result.isValid()), outage -> passed.put(name, "outage"));
  }

  private Validator validator(SourcePolicy policy, Schema schema) {
    return Sluice.builder()
        .lookup("ids", Long.class, this::query)
        .source("stored", id -> query(Set.of(1L)).next())
        .asyncRule("stored", id -> query(Set.of((Long) id)).hasElements())
        .policy(policy)
        .build()
        .compile(schema);
  }

  private Flux<Long> query(Set<Long> keys) {
    queries.add(keys.toString());
    Flux<Long> read =
        down
            ? Flux.error(new IOException())
            : Flux.fromIterable(keys.stream().filter(store::contains).toList());
    return latency.isZero() ? read : Mono.delay(latency).thenMany(read);
  }
}

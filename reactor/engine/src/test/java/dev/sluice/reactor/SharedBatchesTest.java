package dev.sluice.reactor;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Violation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** A query takes a second. It knows the even numbers, fails on 13 and hangs on 99. */
class SharedBatchesTest {
  private static final SourcePolicy SHARED =
      SourcePolicy.defaults()
          .maxConcurrency(1)
          .shareBatches(true)
          .scope(context -> context.getOrDefault("tenant", null));

  private final List<String> queries = new ArrayList<>();
  private final Map<Integer, String> outcomes = new TreeMap<>();
  @RegisterExtension final StoppedClock time = new StoppedClock();
  private Validator validator = validator(SHARED);

  @Test
  void theFirstCallLeavesAtOnceAndThoseBehindItGoTogether() {
    ask(2);
    assertThat(queries).containsExactly("[2]");
    ask(3);
    ask(4, 6);
    ask(6, 7);
    time.advanceTimeBy(ofSeconds(2));

    assertThat(queries).containsExactly("[2]", "[3, 4, 6, 7]");
    assertThat(outcomes).isEqualTo(Map.of(2, "[]", 3, "[/0]", 4, "[]", 6, "[/1]"));
  }

  @Test
  void nothingIsSharedByDefault() {
    validator = validator(SourcePolicy.defaults().maxConcurrency(1));
    List.of(2, 3, 4).forEach(this::ask);
    time.advanceTimeBy(ofSeconds(3));

    assertThat(queries).containsExactly("[2]", "[3]", "[4]");
  }

  @Test
  void aKeyNeverTakesTheAnswerOfACallThatBeganBeforeItCame() {
    ask(2);
    ask(2);
    time.advanceTimeBy(ofSeconds(1));
    ask(2);
    time.advanceTimeBy(ofSeconds(2));

    assertThat(queries).containsExactly("[2]", "[2]", "[2]");
  }

  @Test
  void aCallHasNoMoreKeysThanTheBatchSize() {
    validator = validator(SHARED.batchSize(3));
    ask(1);
    ask(2, 3);
    ask(4, 5);
    ask(6);
    time.advanceTimeBy(ofSeconds(3));

    assertThat(queries).containsExactly("[1]", "[2, 3]", "[4, 5, 6]");
    assertThat(outcomes).hasSize(4);
  }

  @Test
  void onlyCallersOfOneScopeShareACall() {
    ask(1);
    ask(Context.of("tenant", "north"), 2);
    ask(Context.of("tenant", "south"), 3);
    ask(Context.of("tenant", "north"), 4);
    time.advanceTimeBy(ofSeconds(3));

    assertThat(queries).containsExactly("[1]", "north[2, 4]", "south[3]");
  }

  @Test
  void aScopeThatCannotBeToldIsAnOutage() {
    validator = validator(SHARED.scope(context -> context.get("tenant")));
    ask(2);

    assertThat(queries).isEmpty();
    assertThat(outcomes.get(2))
        .endsWith("the scope of \"even\" failed with NoSuchElementException");
  }

  @Test
  void aKeyThatBreaksTheQueryFailsOnlyItsOwnValidation() {
    List.of(2, 4, 13, 15).forEach(this::ask);
    time.advanceTimeBy(ofSeconds(5));

    assertThat(queries).containsExactly("[2]", "[4, 13, 15]", "[4]", "[13]", "[15]");
    assertThat(outcomes).containsEntry(4, "[]").containsEntry(15, "[/0]");
    assertThat(outcomes.get(13)).endsWith("lookup \"even\" failed with IOException");
  }

  @Test
  void theRetriesAreSpentOnTheMergedCallAlone() {
    validator = validator(SHARED.retry(1, ofSeconds(1)));
    List.of(2, 4, 13).forEach(this::ask);
    time.advanceTimeBy(ofSeconds(60));

    assertThat(queries).containsExactly("[2]", "[4, 13]", "[4, 13]", "[4]", "[13]");
  }

  @Test
  void aKeyThatBreaksTheQueryFailsNobodyWhoJoinedThroughTheCache() {
    validator = validator(SourcePolicy.defaults().cache(ofSeconds(60), 10));
    ask(13, 2);
    ask(2);
    time.advanceTimeBy(ofSeconds(2));

    assertThat(queries).containsExactly("[13, 2]", "[2]");
    assertThat(outcomes).containsEntry(2, "[]");
  }

  @Test
  void aCallOfOneValidationIsNotRepeated() {
    ask(13);
    time.advanceTimeBy(ofSeconds(5));

    assertThat(queries).containsExactly("[13]");
  }

  @Test
  void aLateCallIsNotRepeatedAndTheNextKeysGetANewOne() {
    List.of(2, 4, 99).forEach(this::ask);
    time.advanceTimeBy(ofSeconds(2));
    ask(6);
    time.advanceTimeBy(ofSeconds(4));
    ask(8);
    time.advanceTimeBy(ofSeconds(1));

    assertThat(queries).containsExactly("[2]", "[4, 99]", "[8]");
    assertThat(List.of(4, 99, 6)).allMatch(key -> outcomes.get(key).endsWith("within 5000 ms"));
    assertThat(outcomes).containsEntry(8, "[]");
  }

  @Test
  void aCallerWhoLeavesDisturbsNobody() {
    ask(2);
    Disposable first = ask(4);
    ask(6);
    first.dispose();
    time.advanceTimeBy(ofSeconds(2));

    assertThat(outcomes).isEqualTo(Map.of(2, "[]", 6, "[]"));
  }

  @Test
  void aBatchThatAllHaveLeftIsNotSent() {
    ask(2);
    List.of(ask(4), ask(6)).forEach(Disposable::dispose);
    ask(8);
    time.advanceTimeBy(ofSeconds(2));

    assertThat(queries).containsExactly("[2]", "[8]");
  }

  private Validator validator(SourcePolicy policy) {
    return Sluice.builder()
        .lookup("even", Integer.class, this::query)
        .policy("even", policy)
        .build()
        .compile(array().item(integer().foundIn("even")));
  }

  private Flux<Integer> query(Set<Integer> keys) {
    return Flux.deferContextual(
        context -> {
          queries.add(context.getOrDefault("tenant", "") + keys);
          Flux<Integer> rows =
              keys.contains(13)
                  ? Flux.error(new IOException())
                  : Flux.fromIterable(keys).filter(key -> key % 2 == 0);
          return keys.contains(99) ? Flux.never() : rows.delaySubscription(ofSeconds(1));
        });
  }

  private Disposable ask(Integer... keys) {
    return ask(Context.empty(), keys);
  }

  /** Keeps the paths of the violations, or the outage, under the first key. */
  private Disposable ask(Context context, Integer... keys) {
    return validator
        .apply(List.of(keys))
        .map(result -> result.violations().stream().map(Violation::path).toList().toString())
        .onErrorResume(CouldNotCheckException.class, outage -> Mono.just(outage.getMessage()))
        .contextWrite(context)
        .subscribe(outcome -> outcomes.put(keys[0], outcome));
  }
}

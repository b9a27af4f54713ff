package dev.sluice.reactor;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.string;
import static dev.sluice.reactor.Watchdogs.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.reactor.records.RecordDecoder;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class StreamsUnderStrainTest {
  private final List<Integer> calls = new ArrayList<>();
  private final List<Object> aside = new ArrayList<>();
  private final List<Integer> discarded = new ArrayList<>();

  private Validator lookingUp(Function<Set<Long>, Publisher<?>> query) {
    return Sluice.builder()
        .lookup(
            "ids",
            Long.class,
            keys -> {
              calls.add(keys.size());
              return query.apply(keys);
            })
        .build()
        .compile(integer().foundIn("ids"));
  }

  private Validator failingOn(Set<Long> poisoned) {
    return lookingUp(
        keys ->
            Collections.disjoint(keys, poisoned)
                ? Flux.fromIterable(keys)
                : Flux.error(new IOException()));
  }

  private long passed(Validator validator, int events) {
    return Flux.range(0, events)
        .transform(
            validator
                .onOutage(OutagePolicy.setAside((event, outage) -> aside.add(event)))
                .results())
        .filter(Result::isValid)
        .count()
        .block(ofSeconds(30));
  }

  @Test
  void aFullWindowIsAFullBatchThatLeavesAtOnce() {
    Validator validator = lookingUp(keys -> Mono.delay(ofMillis(1)).thenReturn(keys));

    StepVerifier.withVirtualTime(() -> Flux.range(0, 10_500).transform(validator.results()).count())
        .thenAwait(ofMillis(11))
        .expectNext(10_500L)
        .expectComplete()
        .verify(ofSeconds(30));
    assertThat(calls).hasSize(11).startsWith(1_000, 1_000);
  }

  @Test
  void soIsOneWhoseKeysRepeat() {
    Validator validator = lookingUp(keys -> Mono.delay(ofMillis(1)).thenReturn(keys));

    StepVerifier.withVirtualTime(
            () ->
                Flux.range(0, 10_000)
                    .map(number -> number % 7)
                    .transform(validator.results())
                    .count())
        .thenAwait(ofMillis(10))
        .expectNext(10_000L)
        .expectComplete()
        .verify(ofSeconds(30));
    assertThat(calls).hasSize(10);
  }

  @Test
  void aLookupThatAnswersAtOnceKeepsTheStackFlat() {
    assertThat(passed(failingOn(Set.of()), 2_000_000)).isEqualTo(2_000_000);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 499, 999})
  void onlyTheEventWhoseKeyBreaksTheQueryIsSetAside(long key) {
    assertThat(passed(failingOn(Set.of(key)), 1_000)).isEqualTo(999);
    assertThat(aside).containsExactly((int) key);
    assertThat(calls).hasSizeLessThanOrEqualTo(21);
  }

  @Test
  void soAreSeveral() {
    passed(failingOn(Set.of(0L, 1L, 400L, 700L, 999L)), 1_000);
    assertThat(aside).containsExactly(0, 1, 400, 700, 999);
  }

  @Test
  void aSourceThatIsDownGetsFewMoreCalls() {
    assertThat(passed(lookingUp(keys -> Flux.error(new IOException())), 1_000)).isZero();
    assertThat(aside).hasSize(1_000);
    assertThat(calls).containsExactly(1_000, 500, 500, 1, 1, 1);

    calls.clear();
    passed(lookingUp(keys -> Flux.error(new ConnectException())), 1_000);
    assertThat(calls).containsExactly(1_000);
  }

  @Test
  void whatWasReadAheadIsDiscardedOnCancel() {
    var read = new AtomicInteger();
    Flux.range(0, 5_000)
        .doOnNext(event -> read.incrementAndGet())
        .transform(failingOn(Set.of()).checked())
        .doOnDiscard(Integer.class, discarded::add)
        .as(checked -> StepVerifier.create(checked, 3))
        .expectNextCount(3)
        .thenCancel()
        .verify(ofSeconds(30));

    assertThat(discarded).isNotEmpty().isEqualTo(IntStream.range(3, read.get()).boxed().toList());
  }

  @Test
  void andOnAnOutageWithTheEventThatItStoppedAt() {
    Flux.range(0, 10)
        .transform(failingOn(Set.of(7L)).checked())
        .doOnDiscard(Integer.class, discarded::add)
        .as(StepVerifier::create)
        .expectNextCount(7)
        .expectError(CouldNotCheckException.class)
        .verify(ofSeconds(30));

    assertThat(discarded).containsExactly(7, 8, 9);
  }

  @Test
  void whatAQueryDropsIsNoDiscardedEvent() {
    List<Object> dropped = new CopyOnWriteArrayList<>();
    Flux.just(1)
        .transform(lookingUp(keys -> Flux.just(1L, 2L).filter(keys::contains)).results())
        .doOnDiscard(Object.class, dropped::add)
        .as(StepVerifier::create)
        .expectNextCount(1)
        .verifyComplete();
    assertThat(dropped).isEmpty();
  }

  @Test
  void cancellingReachesTheQuery() {
    var cancelled = new AtomicBoolean();
    Flux.range(0, 10)
        .transform(lookingUp(keys -> Mono.never().doOnCancel(() -> cancelled.set(true))).results())
        .subscribe()
        .dispose();

    assertThat(cancelled).isTrue();
  }

  @Test
  void readAheadCountsBytes() {
    var read = new AtomicInteger();
    Flux.range(0, 500)
        .map(
            number ->
                ByteBuffer.wrap(
                    number < 3
                        ? "7\n".getBytes(UTF_8)
                        : ("{\"a\":\"" + "x".repeat(900_000) + "\"}\n").getBytes(UTF_8)))
        .transform(RecordDecoder.ndjson())
        .doOnNext(record -> read.incrementAndGet())
        .transform(lookingUp(keys -> Mono.never()).results())
        .subscribe()
        .dispose();

    assertThat(read.get()).isBetween(4, 30);
  }

  @Test
  void aLargeDocumentLeavesTheEventLoop() {
    List<Boolean> onLoop = new CopyOnWriteArrayList<>();
    Validator validator =
        Sluice.builder()
            .rule("look", value -> onLoop.add(Schedulers.isInNonBlockingThread()))
            .build()
            .compile(string().check("look"));

    for (int size : List.of(1_000, 100_000)) {
      await(validator.applyJson(("\"" + "x".repeat(size) + "\"").getBytes(UTF_8)));
    }

    assertThat(onLoop).containsExactly(true, false);
  }

  @Test
  void answersOnManyThreadsKeepTheOrder() {
    Validator validator =
        Sluice.builder()
            .concurrency(50)
            .lookup("ids", keys -> Flux.fromIterable(keys).subscribeOn(Schedulers.parallel()))
            .asyncRule("odd", value -> Mono.just(true).publishOn(Schedulers.boundedElastic()))
            .build()
            .compile(array().item(integer().check("odd").foundIn("ids")));
    for (int wanted : List.of(1, 77, 3_000)) {
      List<Long> emitted =
          Flux.range(0, 3_000)
              .map(number -> numbersUpTo(number % 4))
              .subscribeOn(Schedulers.boundedElastic())
              .transform(validator.checked())
              .publishOn(Schedulers.parallel(), 8)
              .take(wanted)
              .map(Checked::index)
              .collectList()
              .block(ofSeconds(60));
      assertThat(emitted).isEqualTo(LongStream.range(0, wanted).boxed().toList());
    }
  }

  private static List<Integer> numbersUpTo(int end) {
    return IntStream.range(0, end).boxed().toList();
  }
}

package dev.sluice.reactor;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schema;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.util.context.Context;

/** More work than a source can do, in virtual time. */
class OverloadTest {
  private final VirtualTimeScheduler clock = VirtualTimeScheduler.getOrSet();
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final AtomicInteger running = new AtomicInteger();
  private int mostRunning;

  @AfterEach
  void realTime() {
    VirtualTimeScheduler.reset();
  }

  private Sluice sluice(Duration call, SourcePolicy policy) {
    return Sluice.builder()
        .meters(Meters.of(meters))
        .policy(policy)
        .asyncRule(
            "slow",
            value ->
                Mono.using(
                    () -> mostRunning = Math.max(mostRunning, running.incrementAndGet()),
                    most -> Mono.delay(call).thenReturn(true),
                    most -> running.decrementAndGet()))
        .build();
  }

  private long now() {
    return clock.now(TimeUnit.MILLISECONDS);
  }

  private double queued() {
    return meters.get("sluice.source.queued").tag("source", "slow").gauge().value();
  }

  private static List<Integer> numbers(int from, int count) {
    return IntStream.range(from, from + count).boxed().toList();
  }

  @Test
  void whatCannotBeServedIsShedAndTheQueueStaysLevel() {
    Validator validator =
        sluice(ofMillis(500), SourcePolicy.defaults().retry(2, ofMillis(1)))
            .compile(integer().check("slow"));
    List<Long> latencies = new ArrayList<>();
    Set<String> outages = new HashSet<>();
    Flux.interval(ofMillis(1))
        .take(24_000)
        .subscribe(
            number -> {
              long start = now();
              validator
                  .apply(number)
                  .contextWrite(Context.of("request", number))
                  .doFinally(end -> latencies.add(now() - start))
                  .subscribe(null, outage -> outages.add(outage.getMessage()));
            });

    clock.advanceTimeBy(ofSeconds(24));
    assertThat(queued()).isBetween(4_000.0, 5_000.0);
    clock.advanceTimeBy(ofSeconds(6));

    assertThat(latencies).hasSize(24_000).allMatch(latency -> latency <= 5_500);
    assertThat(outages)
        .containsExactly(
            "Could not check: rule \"slow\" is overloaded: other calls kept it busy for 5000 ms");
    assertThat(mostRunning).isEqualTo(64);
    assertThat(queued()).isZero();
    // The source was never idle.
    assertThat(meters.get("sluice.source.calls").timer().count()).isGreaterThan(128 * 28);
    assertThat(meters.get("sluice.source.waits").tag("outcome", "shed").timer().count())
        .isBetween(20_000L, 20_500L);
  }

  @Test
  void theWaitCanBeSet() {
    Validator validator =
        sluice(ofSeconds(2), SourcePolicy.defaults().maxConcurrency(1).maxWait(ofMillis(100)))
            .compile(integer().check("slow"));
    validator.apply(1).subscribe();
    CompletableFuture<Result> second = validator.apply(2).toFuture();

    clock.advanceTimeBy(ofMillis(100));

    assertThat(second).isCompletedExceptionally();
  }

  @Test
  void aLargeDocumentTakesTurnsAndNeverWaitsBehindItselfInVain() {
    Sluice sluice = sluice(ofMillis(10), SourcePolicy.defaults());
    Schema checked = integer().check("slow");
    CompletableFuture<Result> large =
        sluice
            .compile(array().item(array().item(checked)))
            .apply(IntStream.range(0, 100).mapToObj(row -> numbers(row * 1_000, 1_000)).toList())
            .toFuture();
    clock.advanceTimeBy(ofMillis(95));
    assertThat(queued()).isLessThan(5_000);

    CompletableFuture<Result> small = sluice.compile(checked).apply(-1).toFuture();
    clock.advanceTimeBy(ofMillis(20));
    assertThat(small).isCompletedWithValueMatching(Result::isValid);

    clock.advanceTimeBy(ofSeconds(16));
    assertThat(large).isCompletedWithValueMatching(Result::isValid);
  }

  @Test
  void norDoesAStreamBesideAnother() {
    Validator validator =
        sluice(ofSeconds(1), SourcePolicy.defaults().maxConcurrency(1))
            .compile(integer().check("slow"));
    Mono<Long> stream = Flux.range(0, 100).transform(validator.results()).count();
    CompletableFuture<List<Long>> both = Flux.merge(stream, stream).collectList().toFuture();

    clock.advanceTimeBy(ofSeconds(200));

    assertThat(both).isCompletedWithValue(List.of(100L, 100L));
  }

  @Test
  void nestedArraysStillFillTheirBatches() {
    List<Integer> sizes = new ArrayList<>();
    Validator validator =
        Sluice.builder()
            .lookup(
                "all",
                keys ->
                    Mono.delay(ofMillis(1))
                        .doOnNext(tick -> sizes.add(keys.size()))
                        .thenReturn(keys))
            .build()
            .compile(array().item(array().item(integer().foundIn("all"))));
    CompletableFuture<Result> result =
        validator
            .apply(IntStream.range(0, 50).mapToObj(row -> numbers(row * 1_000, 1_000)).toList())
            .toFuture();

    clock.advanceTimeBy(ofSeconds(1));

    assertThat(result).isCompletedWithValueMatching(Result::isValid);
    assertThat(sizes).hasSizeLessThan(75);
  }

  @Test
  void theDefaultLimitYieldsToACallerThatTheStuckCallsMayWaitFor() {
    Sinks.Empty<Void> released = Sinks.empty();
    Validator validator =
        Sluice.builder()
            .asyncRule(
                "query",
                value ->
                    Mono.deferContextual(
                        context ->
                            context.hasKey("connection")
                                ? Mono.just(true)
                                : released.asMono().thenReturn(true)))
            .build()
            .compile(integer().check("query"));
    CompletableFuture<Long> others = Flux.range(0, 64).flatMap(validator).count().toFuture();
    validator
        .apply(-1)
        .contextWrite(Context.of("connection", "held"))
        .subscribe(result -> released.tryEmitEmpty());

    clock.advanceTimeBy(ofSeconds(1));

    assertThat(others).isCompletedWithValue(64L);
  }
}

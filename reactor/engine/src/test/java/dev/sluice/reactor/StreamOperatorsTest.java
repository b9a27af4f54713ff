package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import reactor.util.retry.Retry;

class StreamOperatorsTest {
  private final List<Set<Object>> calls = new ArrayList<>();
  private final AtomicInteger failuresLeft = new AtomicInteger();

  private final Sluice sluice =
      Sluice.builder()
          .concurrency(100)
          .lookup("all", keys -> Flux.fromIterable(keys).doOnSubscribe(s -> calls.add(keys)))
          .asyncRule("seconds", n -> Mono.delay(ofSeconds((Long) n)).thenReturn(true))
          .asyncRule(
              "flaky",
              n ->
                  n.equals(2L) && failuresLeft.getAndDecrement() > 0
                      ? Mono.error(new IOException())
                      : Mono.just(true))
          .build();

  private final Validator pure = sluice.compile(integer());
  private final Validator flaky = sluice.compile(integer().check("flaky"));

  private static <T> Function<Flux<T>, Flux<Object>> values(Validator validator) {
    return validator.validUntilReject();
  }

  @Test
  void aSlowSubscriberDoesNotBreakUpTheBatches() {
    Validator validator =
        Sluice.builder()
            .lookup("all", keys -> Flux.fromIterable(keys).doOnSubscribe(s -> calls.add(keys)))
            .build()
            .compile(integer().foundIn("all"));
    StepVerifier.withVirtualTime(
            () ->
                Flux.range(0, 10_000)
                    .transform(validator.checked())
                    .delayElements(Duration.ofMillis(7))
                    .count())
        .thenAwait(ofSeconds(100))
        .expectNext(10_000L)
        .verifyComplete();
    assertThat(calls).hasSizeLessThan(120);
  }

  @Test
  void emitsEveryResultOrOnlyTheValidValues() {
    Flux<String> events = Flux.just("1", "x", "3");
    StepVerifier.create(events.transform(pure.results()).map(Result::isValid))
        .expectNext(true, false, true)
        .verifyComplete();
    List<Checked<String>> rejects = new ArrayList<>();
    StepVerifier.create(events.transform(pure.<String>validValues(rejects::add)))
        .expectNext(1L, 3L)
        .verifyComplete();
    assertThat(rejects).map(reject -> reject.index() + reject.event()).containsExactly("1x");
  }

  @Test
  void stopsAtTheFirstRejectAndCancelsTheSource() {
    for (Validator validator : List.of(pure, flaky)) {
      TestPublisher<String> source = TestPublisher.create();
      StepVerifier.create(source.flux().transform(validator.validUntilReject()))
          .then(() -> source.next("1", "x"))
          .expectNext(1L)
          .verifyErrorMessage("The event at index 1 is invalid: must be a whole number");
      source.assertCancelled();
    }
  }

  @Test
  void asksForNoMoreThanItsSubscriberAndItsWindow() {
    var requested = new AtomicLong();
    Flux<Integer> source = Flux.range(0, 1_000_000).doOnRequest(requested::addAndGet);
    StepVerifier.create(source.transform(pure.results()), 3)
        .expectNextCount(3)
        .thenCancel()
        .verify();
    assertThat(requested.getAndSet(0)).isEqualTo(3);
    StepVerifier.create(source.transform(flaky.results()), 3)
        .expectNextCount(3)
        .thenCancel()
        .verify();
    assertThat(requested.get()).isBetween(3L, 103L);
  }

  @Test
  void keepsTheOrderWhenLaterEventsAnswerSooner() {
    StepVerifier.withVirtualTime(
            () -> Flux.just(3, 1, 2).transform(values(sluice.compile(integer().check("seconds")))))
        .expectSubscription()
        .expectNoEvent(ofSeconds(3))
        .expectNext(3L, 1L, 2L)
        .verifyComplete();
  }

  @Test
  void anErrorOfTheSourceComesAfterTheEventsBeforeIt() {
    StepVerifier.withVirtualTime(
            () ->
                Flux.just(1)
                    .concatWith(Mono.error(new IOException()))
                    .transform(values(sluice.compile(integer().check("seconds")))))
        .thenAwait(ofSeconds(1))
        .expectNext(1L)
        .verifyError(IOException.class);
  }

  @Test
  void batchesATrickleByTime() {
    StepVerifier.withVirtualTime(
            () ->
                Flux.interval(ofMillis(1))
                    .take(10_000)
                    .transform(values(sluice.compile(any().foundIn("all"))))
                    .count())
        .thenAwait(ofSeconds(11))
        .expectNext(10_000L)
        .verifyComplete();
    assertThat(calls).hasSizeBetween(190, 200);
  }

  @Test
  void aLoneEventDoesNotWaitForCompany() {
    StepVerifier.withVirtualTime(
            () ->
                Flux.just(1)
                    .concatWith(Mono.never())
                    .transform(values(sluice.compile(any().foundIn("all")))))
        .thenAwait(ofMillis(5))
        .expectNext(1)
        .thenCancel()
        .verify(ofSeconds(30));
  }

  @Test
  void anOutageStopsTheStreamAtItsEvent() {
    failuresLeft.set(1);
    StepVerifier.create(Flux.just(1, 2, 3).transform(values(flaky)))
        .expectNext(1L)
        .verifyError(CouldNotCheckException.class);
  }

  @Test
  void anOutageCanBeRetried() {
    Validator retrying = flaky.onOutage(OutagePolicy.retry(Retry.fixedDelay(2, ofSeconds(1))));
    failuresLeft.set(2);
    StepVerifier.withVirtualTime(() -> Flux.just(1, 2, 3).transform(values(retrying)))
        .expectNext(1L)
        .expectNoEvent(ofSeconds(2))
        .expectNext(2L, 3L)
        .verifyComplete();
    failuresLeft.set(3);
    StepVerifier.withVirtualTime(() -> Flux.just(2).transform(values(retrying)))
        .thenAwait(ofSeconds(2))
        .verifyError(CouldNotCheckException.class);
  }

  @Test
  void anEventThatCouldNotBeCheckedCanBeSetAside() {
    List<String> aside = new ArrayList<>();
    failuresLeft.set(2);
    Validator lenient =
        flaky.onOutage(
            OutagePolicy.retry(Retry.max(1))
                .thenSetAside((event, outage) -> aside.add(event + " " + outage.source())));
    StepVerifier.create(Flux.just(1, 2, 3).transform(lenient.checked()).map(Checked::index))
        .expectNext(0L, 2L)
        .verifyComplete();
    assertThat(aside).containsExactly("2 rule \"flaky\"");
  }

  @Test
  void losesNoEventToARetryThatEndsWithoutAnError() {
    failuresLeft.set(100);
    Validator givingUp = flaky.onOutage(OutagePolicy.retry(Retry.from(tries -> tries.take(2))));
    StepVerifier.create(Flux.just(1, 2, 3).transform(values(givingUp)))
        .expectNext(1L)
        .verifyError(CouldNotCheckException.class);
  }
}

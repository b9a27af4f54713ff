package dev.sluice.kafka;

import dev.sluice.CouldNotCheckException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/** Retries a validation whose sources are down. */
final class Outages {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

  private Outages() {}

  /**
   * Retries with backoff, and signals the first attempt's exception once {@code patience} has
   * passed since the subscription. The first attempt has no time limit here, or a slow source could
   * never answer.
   */
  static <T> Mono<T> retry(Mono<T> validation, Duration patience) {
    return Mono.defer(
        () -> {
          long deadline = now() + patience.toNanos();
          return validation.onErrorResume(
              CouldNotCheckException.class,
              outage -> retry(validation, outage, Duration.ofNanos(deadline - now())));
        });
  }

  private static <T> Mono<T> retry(
      Mono<T> validation, CouldNotCheckException first, Duration timeLeft) {
    if (timeLeft.compareTo(FIRST_PAUSE) <= 0) {
      return Mono.error(first);
    }
    return validation
        .retryWhen(
            Retry.backoff(Long.MAX_VALUE, FIRST_PAUSE.multipliedBy(2))
                .maxBackoff(LONGEST_PAUSE)
                .filter(CouldNotCheckException.class::isInstance))
        .delaySubscription(FIRST_PAUSE)
        .timeout(timeLeft, Mono.error(first));
  }

  static long now() {
    return Schedulers.parallel().now(TimeUnit.NANOSECONDS);
  }
}

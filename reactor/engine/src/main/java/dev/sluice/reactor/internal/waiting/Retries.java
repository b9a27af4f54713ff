package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import java.util.concurrent.atomic.AtomicReference;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Repeats the validation of an event that could not be checked. */
final class Retries {
  private Retries() {}

  /**
   * Goes on after a first attempt that has failed. Signals the last error when the retries are used
   * up.
   */
  static Mono<Result> after(CouldNotCheckException first, Mono<Result> validation, Retry retry) {
    var last = new AtomicReference<Throwable>();
    return Mono.defer(() -> last.get() == null ? Mono.error(first) : validation)
        .doOnError(last::set)
        .retryWhen(
            Retry.from(
                signals -> retry.generateCompanion(signals.doOnNext(Retries::requireOutage))))
        // A companion may also give up by completing, which must not drop the event in silence.
        .switchIfEmpty(Mono.error(() -> requireNonNullElse(last.get(), first)))
        .onErrorMap(
            Exceptions::isRetryExhausted,
            exhausted -> requireNonNullElse(exhausted.getCause(), exhausted));
  }

  private static void requireOutage(Retry.RetrySignal signal) {
    if (!(signal.failure() instanceof CouldNotCheckException)) {
      throw Exceptions.propagate(signal.failure());
    }
  }
}

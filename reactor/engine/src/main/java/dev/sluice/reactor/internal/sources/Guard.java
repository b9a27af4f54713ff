package dev.sluice.reactor.internal.sources;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Copies;
import dev.sluice.internal.data.Texts;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;
import reactor.util.retry.Retry;

/** Applies a source's policy to its calls, and names the source in every error. */
public final class Guard {
  private final String name;
  private final Policy policy;
  private final int maxBytes;
  private final Observer observer;
  private final SourceQueue queue;
  private final Deadlines timeouts;
  private final @Nullable AnswerCache cache;

  Guard(String name, Policy policy, Limits limits, Observer observer) {
    this.name = name;
    this.policy = policy;
    this.maxBytes = policy.maxBytes() > 0 ? policy.maxBytes() : limits.get(Limit.REFERENCE_SIZE);
    this.observer = observer;
    this.queue = new SourceQueue(name, policy, observer);
    this.timeouts = new Deadlines(policy.timeout());
    this.cache =
        policy.cacheSize() == 0
            ? null
            : new AnswerCache(policy, this::scope, hit -> observer.cacheAsked(name, hit));
  }

  public Policy policy() {
    return policy;
  }

  int maxBytes() {
    return maxBytes;
  }

  /** Returns what callers must have in common to share a call or an answer. */
  @Nullable Object scope(ContextView caller) {
    try {
      return policy.scope().apply(caller);
    } catch (Throwable failure) {
      throw named("the scope of " + Texts.quote(name), failure);
    }
  }

  /** Whether a caller may bypass the concurrency limit, because it is in a transaction. */
  boolean yieldsTo(ContextView caller) {
    return queue.yieldsTo(caller);
  }

  /**
   * Whether a call with other keys might succeed. After a time-out, an overload or a connection
   * failure, further calls would only add load.
   */
  static boolean mayDependOnQuestion(Throwable outage) {
    Throwable cause = outage.getCause();
    return !(cause instanceof SourceTimeoutException
        || cause instanceof SourceOverloadedException
        || isUnreachable(cause));
  }

  private static boolean isUnreachable(@Nullable Throwable error) {
    return error instanceof ConnectException || error instanceof UnknownHostException;
  }

  Mono<Object> cached(Object key, Mono<Object> call) {
    return cache == null ? call : cache.get(key, call.map(Copies::frozen), false);
  }

  /**
   * Caches the answer for a key that is fetched in a batch. A caller that joined a failed call
   * makes its own, since another key may have caused the failure.
   */
  Mono<Object> cachedFromBatch(Object key, Mono<Object> call) {
    return cache == null ? call : cache.get(key, call, true);
  }

  void batchBegins() {
    if (cache != null) {
      cache.batchBegins();
    }
  }

  /**
   * Makes a call, which must give a value. Its only error is a {@link CouldNotCheckException} that
   * names {@code source}.
   *
   * @param caller stands for the validation or stream that makes it
   */
  <T> Mono<T> call(Object source, Object caller, Supplier<Mono<T>> call) {
    if (policy.retries() == 0) {
      return callOnce(source, caller, call);
    }
    return attempt(caller, call)
        .retryWhen(
            Retry.backoff(policy.retries(), policy.backoff())
                .filter(
                    error ->
                        error instanceof SourceFailure failure
                            ? failure.isRetryable()
                            : !(error instanceof SourceOverloadedException))
                .onRetryExhaustedThrow((retry, last) -> last.failure()))
        .onErrorMap(error -> named(source.toString(), error));
  }

  /** Like {@link #call}, without the policy's retries. */
  <T> Mono<T> callOnce(Object source, Object caller, Supplier<Mono<T>> call) {
    return attempt(caller, call).onErrorMap(error -> named(source.toString(), error));
  }

  private <T> Mono<T> attempt(Object caller, Supplier<Mono<T>> call) {
    return queue.withPermit(
        caller,
        timed(
            catchingFatal(call)
                .timeout(timeouts.expiry(), Mono.error(SourceTimeoutException::new))));
  }

  /**
   * Turns {@link StackOverflowError} and {@link LinkageError} into error signals, where Reactor
   * would throw them at the subscriber. A single value can cause them, as a long text does in a
   * {@code java.util.regex} pattern.
   */
  private static <T> Mono<T> catchingFatal(Supplier<Mono<T>> call) {
    return Mono.create(
        sink -> {
          try {
            Relay.connect(call.get(), sink, Runnable::run);
          } catch (Throwable fatal) {
            sink.error(fatal);
          }
        });
  }

  private <T> Mono<T> timed(Mono<T> call) {
    if (observer == Observer.NONE) {
      return call;
    }
    return Mono.defer(
        () -> {
          long start = AnswerCache.nanoTime();
          Consumer<Boolean> record =
              succeeded ->
                  observer.called(
                      name, Duration.ofNanos(AnswerCache.nanoTime() - start), succeeded);
          return call.doOnSuccess(answer -> record.accept(true))
              .doOnError(error -> record.accept(false));
        });
  }

  private CouldNotCheckException named(String source, Throwable error) {
    if (error instanceof SourceTimeoutException) {
      return new CouldNotCheckException(
          source, "did not answer within " + policy.timeout().toMillis() + " ms", error);
    } else if (error instanceof SourceOverloadedException) {
      return new CouldNotCheckException(
          source,
          "is overloaded: other calls kept it busy for " + policy.maxWait().toMillis() + " ms",
          error);
    } else if (error instanceof SourceFailure) {
      return new CouldNotCheckException(
          source, String.valueOf(error.getMessage()), error.getCause());
    }
    if (isUnreachable(error)) {
      return new CouldNotCheckException(source, "cannot be reached", error);
    }
    // Report only the exception's class: a driver's message may contain a connection string.
    return new CouldNotCheckException(
        source, "failed with " + error.getClass().getSimpleName(), error);
  }
}

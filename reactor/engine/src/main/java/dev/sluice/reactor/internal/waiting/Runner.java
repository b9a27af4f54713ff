package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.LimitException;
import dev.sluice.Result;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.reactor.internal.sources.Observer;
import dev.sluice.reactor.internal.sources.Registry;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Runs a compiled schema for single values and for streams. */
public final class Runner {
  /** Makes what a stream emits for an event. */
  public interface Emission<T, R> {
    R of(long index, T event, Result result);
  }

  /**
   * One in this many of a stream's in-flight events is buffered for the subscriber, already
   * checked. A slow subscriber then frees many slots at a time, so that the keys of the next events
   * go in one batch.
   */
  private static final int READY_SHARE = 8;

  private final CompiledSchema compiled;
  private final Registry registry;
  private final int concurrency;
  private final Observer observer;
  private final String title;

  public Runner(CompiledSchema compiled, Registry registry, int concurrency, Observer observer) {
    this.compiled = compiled;
    this.registry = registry;
    this.concurrency = concurrency;
    this.observer = observer;
    this.title =
        requireNonNullElse(compiled.root().literals().get(CommonOptions.TITLE), "untitled");
  }

  public CompiledSchema compiled() {
    return compiled;
  }

  public Mono<Result> validate(@Nullable Object input, Map<String, ?> context) {
    requireNonNull(context);
    if (compiled.readsContext()) {
      return Mono.deferContextual(
          subscriber ->
              validate(input, new LayeredContext(context, subscriber), Dispatcher::forOneValue));
    }
    return compiled.waits()
        ? Mono.defer(() -> validate(input, context, Dispatcher::forOneValue))
        : Mono.fromSupplier(() -> result(check(input, context)));
  }

  public <T, R> Flux<R> validateEach(
      Flux<T> events,
      Function<? super T, ? extends @Nullable Object> payload,
      @Nullable Retry retry,
      @Nullable BiConsumer<Object, CouldNotCheckException> aside,
      Emission<T, R> emission) {
    return Flux.deferContextual(
        subscriber -> {
          var context = new LayeredContext(Map.of(), subscriber);
          if (!compiled.waits() && retry == null && aside == null) {
            return events.index(
                (index, event) ->
                    emission.of(index, event, result(check(payload.apply(event), context))));
          }
          Dispatcher dispatcher = Dispatcher.forStream();
          int ready = concurrency / READY_SHARE;
          return events
              .doOnTerminate(dispatcher::endOfStream)
              .index()
              // Errors of the source are delayed, so that the events before them are not lost.
              .flatMapSequentialDelayError(
                  indexed -> {
                    T event = indexed.getT2();
                    return retrying(
                            Mono.defer(
                                () -> validate(payload.apply(event), context, () -> dispatcher)),
                            retry)
                        .<Supplier<@Nullable R>>map(
                            result -> () -> emission.of(indexed.getT1(), event, result))
                        .onErrorResume(
                            error ->
                                Mono.just(
                                    () -> {
                                      setAside(event, error, aside);
                                      return null;
                                    }));
                  },
                  concurrency - ready,
                  1)
              .transform(checked -> ready == 0 ? checked : checked.limitRate(ready))
              // Each event was mapped to a deferred action. Running it here keeps the actions in
              // the order of the stream.
              .mapNotNull(Supplier::get);
        });
  }

  private static Mono<Result> retrying(Mono<Result> validation, @Nullable Retry retry) {
    if (retry == null) {
      return validation;
    }
    var last = new AtomicReference<Throwable>();
    return validation
        .doOnError(last::set)
        .retryWhen(
            Retry.from(signals -> retry.generateCompanion(signals.doOnNext(Runner::requireOutage))))
        // The Retry's companion may also give up by completing. Signal the last error then, so that
        // the event is not silently dropped.
        .switchIfEmpty(
            Mono.error(
                () ->
                    requireNonNullElse(
                        last.get(),
                        new IllegalStateException("The retry ended before the first attempt"))))
        .onErrorMap(
            Exceptions::isRetryExhausted,
            exhausted -> requireNonNullElse(exhausted.getCause(), exhausted));
  }

  private static void requireOutage(Retry.RetrySignal signal) {
    if (!(signal.failure() instanceof CouldNotCheckException)) {
      throw Exceptions.propagate(signal.failure());
    }
  }

  private static void setAside(
      Object event, Throwable error, @Nullable BiConsumer<Object, CouldNotCheckException> aside) {
    if (aside == null || !(error instanceof CouldNotCheckException outage)) {
      throw Exceptions.propagate(error);
    }
    aside.accept(event, outage);
  }

  private Mono<Result> validate(
      @Nullable Object input, Map<String, ?> context, Supplier<Dispatcher> dispatcher) {
    Object outcome = check(input, context);
    if (!(outcome instanceof Pending pending)) {
      return Mono.just(result(outcome));
    }
    return new Settlement(registry, dispatcher.get(), concurrency)
        .of(pending)
        .onErrorResume(this::afterError)
        .map(this::result);
  }

  private Mono<Object> afterError(Throwable error) {
    if (error instanceof CouldNotCheckException) {
      observer.couldNotCheck(title);
    }
    return error instanceof LimitException exceeded
        ? Mono.just(Failure.of(exceeded))
        : Mono.error(error);
  }

  private Object check(@Nullable Object input, Map<String, ?> context) {
    try {
      return compiled.check(input, context);
    } catch (CouldNotCheckException outage) {
      observer.couldNotCheck(title);
      throw outage;
    }
  }

  private Result result(Object outcome) {
    Result result = compiled.result(outcome);
    observer.validated(title, result);
    return result;
  }
}

package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.reactor.internal.sources.Observer;
import dev.sluice.reactor.internal.sources.Registry;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.publisher.Operators;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;
import reactor.util.context.ContextView;
import reactor.util.retry.Retry;

/** Runs a compiled schema on one value as a {@code Mono}, or on many as a {@code Flux}. */
public final class Runner {
  /** Makes what a stream emits for an event. */
  public interface Emission<T, R> {
    R of(long index, T event, Result result);
  }

  /**
   * How a stream treats its events.
   *
   * @param payload picks the part of an event to check
   * @param retry repeats a validation after an outage; null for none
   * @param aside takes an event that could not be checked; null to end the stream there
   */
  public record Events<T, R>(
      Function<? super T, ? extends @Nullable Object> payload,
      @Nullable Retry retry,
      @Nullable BiConsumer<Object, CouldNotCheckException> aside,
      Emission<T, R> emission) {}

  /** Validating a larger document on an event loop would delay its other connections too long. */
  private static final int LARGEST_ON_EVENT_LOOP = 64 << 10;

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

  Registry registry() {
    return registry;
  }

  int concurrency() {
    return concurrency;
  }

  public Mono<Result> validate(@Nullable Object input, Map<String, ?> context) {
    requireNonNull(context);
    Mono<Result> result =
        compiled.waits() || compiled.readsContext()
            ? Mono.create(
                sink ->
                    start(
                        input,
                        compiled.readsContext()
                            ? new LayeredContext(context, sink.contextView())
                            : context,
                        Dispatcher.forOneValue(),
                        sink))
            : Mono.fromSupplier(() -> checkNow(input, context));
    return offEventLoop(input, result);
  }

  public <T, R> Flux<R> validateEach(Flux<T> source, Events<T, R> events) {
    if (compiled.waits() || events.retry != null || events.aside != null) {
      return Flux.create(
          sink -> source.subscribe(new StreamWindow<>(this, events, sink)),
          FluxSink.OverflowStrategy.ERROR);
    }
    return Flux.deferContextual(
        subscriber -> {
          var context = new LayeredContext(Map.of(), subscriber);
          return source.index(
              (index, event) -> {
                try {
                  return events.emission.of(
                      index, event, checkNow(events.payload.apply(event), context));
                } catch (Throwable thrown) {
                  Operators.onDiscard(event, Context.of(subscriber));
                  if (Exceptions.isFatal(thrown)) {
                    throw signal(thrown);
                  }
                  throw thrown;
                }
              });
        });
  }

  /**
   * Moves the work on a large document to {@code boundedElastic}, if it is subscribed to on a
   * non-blocking thread.
   */
  public static <T> Mono<T> offEventLoop(@Nullable Object input, Mono<T> work) {
    return input instanceof Carrier document && document.size() > LARGEST_ON_EVENT_LOOP
        ? Mono.defer(
            () ->
                Schedulers.isInNonBlockingThread()
                    ? work.subscribeOn(Schedulers.boundedElastic())
                    : work)
        : work;
  }

  /** Returns a validation that begins with a turn of the dispatcher. */
  Mono<Result> validation(@Nullable Object input, Map<String, ?> context, Dispatcher dispatcher) {
    return Mono.create(sink -> start(input, context, dispatcher, sink));
  }

  private void start(
      @Nullable Object input,
      Map<String, ?> context,
      Dispatcher dispatcher,
      MonoSink<Result> sink) {
    var validation =
        new Validation(this, dispatcher) {
          @Override
          public ContextView context() {
            return sink.contextView();
          }

          @Override
          void onResult(Result result) {
            sink.success(result);
          }

          @Override
          void onError(Throwable error) {
            sink.error(error);
          }
        };
    sink.onCancel(validation);
    dispatcher.turn(() -> validation.start(input, context));
  }

  Settlement settlement(Dispatcher dispatcher) {
    return new Settlement(registry, dispatcher, concurrency);
  }

  Result result(Object outcome) {
    Result result = compiled.result(outcome);
    observer.validated(title, result);
    return result;
  }

  /**
   * Wraps a throwable, if necessary, so that it can be an error signal. Reactor rethrows fatal
   * errors instead of signalling them, which would leave the subscriber waiting for ever.
   */
  public static RuntimeException signal(Throwable thrown) {
    return thrown instanceof RuntimeException plain && !Exceptions.isFatal(plain)
        ? plain
        : new CouldNotCheckException(
            "the check", "failed with " + thrown.getClass().getSimpleName(), thrown);
  }

  /** Does work that may call the user's code, and throws only what can be signalled. */
  static <T> T signalling(Supplier<T> work) {
    try {
      return work.get();
    } catch (Throwable thrown) {
      throw signal(thrown);
    }
  }

  /** Tells the observer if an error is an outage. */
  <E extends Throwable> E counted(E error) {
    if (error instanceof CouldNotCheckException) {
      observer.couldNotCheck(title);
    }
    return error;
  }

  private Result checkNow(@Nullable Object input, Map<String, ?> context) {
    try {
      return result(compiled.check(input, context));
    } catch (Throwable thrown) {
      throw counted(signal(thrown));
    }
  }
}

package dev.sluice.reactor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.InvalidDataException;
import dev.sluice.Result;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.JsonBytes;
import dev.sluice.reactor.internal.waiting.BoundResult;
import dev.sluice.reactor.internal.waiting.Runner;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A compiled schema, which validates single values and streams. It is thread-safe and never
 * modifies its input.
 *
 * <p>Nothing runs before subscription, and each subscription validates again. Invalid data is never
 * an error signal: it is emitted as a {@link Result} with violations. If a lookup, rule or source
 * fails or times out (an <em>outage</em>), the error signal is a {@link CouldNotCheckException}.
 * Cancelling cancels the calls to sources that no other validation shares.
 *
 * <p>A schema without asynchronous checks emits on the subscribing thread, and any other schema on
 * the thread that delivers its last answer. The validation of a single JSON document or {@code
 * RawRecord} of more than 64 KiB moves from a non-blocking thread to {@code
 * Schedulers.boundedElastic()}.
 *
 * <p>The stream operators are for use with {@link Flux#transform}. They preserve the order of
 * events, honour backpressure and cancellation, and batch lookups across events. An event is any
 * value that {@link #apply(Object)} accepts. To fill its batches, an operator may request up to
 * {@link Sluice.Builder#concurrency(int)} events ahead of the subscriber's demand. An error from
 * upstream is signalled after the events that preceded it.
 *
 * <p><strong>Discard support:</strong> the stream operators discard the events that they have read
 * ahead but not emitted, upon cancellation or error.
 */
public final class Validator implements Function<@Nullable Object, Mono<Result>> {

  private static final byte[] NO_BODY = {};

  private final Runner runner;
  private final OutagePolicy outages;

  Validator(Runner runner) {
    this(runner, OutagePolicy.stop());
  }

  private Validator(Runner runner, OutagePolicy outages) {
    this.runner = runner;
    this.outages = outages;
  }

  CompiledSchema compiled() {
    return runner.compiled();
  }

  /** Checks a map, list, scalar, {@code JsonNode}, record, bean or decoded {@code RawRecord}. */
  @Override
  public Mono<Result> apply(@Nullable Object value) {
    return apply(value, Map.of());
  }

  /**
   * Checks a value with a context. A {@code context://} reference is looked up in the map first,
   * and then among the {@code String} keys of the subscriber's Reactor {@code Context}.
   */
  public Mono<Result> apply(@Nullable Object value, Map<String, ?> context) {
    return runner.validate(value, context);
  }

  /**
   * Checks a JSON document while parsing it, without building a tree of the input first. Malformed
   * JSON results in a violation with line and column. The array is not copied, and must not be
   * modified until the result has been emitted.
   */
  public Mono<Result> applyJson(byte[] json) {
    return applyJson(json, Map.of());
  }

  /** Checks a JSON document, with a context as in {@link #apply(Object, Map)}. */
  public Mono<Result> applyJson(byte[] json, Map<String, ?> context) {
    return runner.validate(new JsonBytes(json), context);
  }

  /**
   * Returns a validator whose stream operators apply the given policy to an event that could not be
   * checked. The default is {@link OutagePolicy#stop()}. The policy does not affect single values.
   */
  public Validator onOutage(OutagePolicy policy) {
    return new Validator(runner, requireNonNull(policy));
  }

  /** Returns an operator that emits each event with its index and its result, valid or not. */
  public <T> Function<Flux<T>, Flux<Checked<T>>> checked() {
    return checked(event -> event);
  }

  /**
   * Returns an operator that checks a part of each event, such as a message's body, and emits the
   * whole event with its index and the result.
   */
  public <T> Function<Flux<T>, Flux<Checked<T>>> checked(
      Function<? super T, ? extends @Nullable Object> payload) {
    return events ->
        runner.validateEach(
            events,
            new Runner.Events<T, Checked<T>>(
                payload, outages.retry(), outages.aside(), Checked::new));
  }

  /**
   * Like {@link #checked(Function)}, for events that each carry one JSON document as bytes, such as
   * messages. A body that is malformed, empty or null results in a violation with the code {@code
   * malformed}, and the stream continues. The array must not be modified until its event has been
   * emitted.
   */
  public <T> Function<Flux<T>, Flux<Checked<T>>> checkedJson(
      Function<? super T, byte @Nullable []> body) {
    requireNonNull(body);
    return checked(event -> new JsonBytes(requireNonNullElse(body.apply(event), NO_BODY)));
  }

  /** Returns an operator that emits the result for each event, valid or not. */
  public <T> Function<Flux<T>, Flux<Result>> results() {
    return events -> events.transform(checked()).map(Checked::result);
  }

  /**
   * Returns an operator that emits the cleaned value of each valid event, and passes each invalid
   * event to {@code rejects}. A valid event whose value is null emits nothing.
   *
   * <p>{@code rejects} must not block. If it throws, the source is cancelled and the stream ends
   * with an error.
   */
  public <T> Function<Flux<T>, Flux<Object>> validValues(Consumer<? super Checked<T>> rejects) {
    return events ->
        events
            .transform(checked())
            .mapNotNull(
                checked -> {
                  if (!checked.result().isValid()) {
                    reject(checked, rejects);
                  }
                  return checked.result().value();
                });
  }

  /**
   * Returns an operator that emits the cleaned value of each valid event, bound to a class as by
   * {@link Result#as}, and passes each invalid event to {@code rejects}. An event whose value is
   * null or cannot be bound is rejected too. An event that is a {@code byte[]} is parsed as a JSON
   * document.
   *
   * <p>{@code rejects} must not block. If it throws, the source is cancelled and the stream ends
   * with an error.
   *
   * @throws IllegalArgumentException if Jackson cannot deserialize the class at all
   */
  public <T, V> Function<Flux<T>, Flux<V>> validValues(
      Class<V> type, Consumer<? super Checked<T>> rejects) {
    Binder binder = compiled().binder(type);
    Function<Flux<T>, Flux<Checked<T>>> checking =
        checked(event -> event instanceof byte[] json ? new JsonBytes(json) : event);
    return events ->
        events
            .transform(checking)
            .mapNotNull(
                checked -> {
                  BoundResult<V> typed = BoundResult.of(checked.result(), binder, compiled());
                  if (typed.value() == null) {
                    reject(
                        new Checked<>(checked.index(), checked.event(), typed.result()), rejects);
                  }
                  return typed.value();
                });
  }

  private static <T> void reject(Checked<T> checked, Consumer<? super Checked<T>> rejects) {
    try {
      rejects.accept(checked);
    } catch (Throwable thrown) {
      if (Exceptions.isFatal(thrown)) {
        throw Runner.signal(thrown);
      }
      throw thrown;
    }
  }

  /**
   * Returns an operator that emits cleaned values up to the first invalid event, and then cancels
   * the source and signals {@link InvalidDataException}.
   */
  public <T> Function<Flux<T>, Flux<Object>> validUntilReject() {
    return validValues(
        reject -> {
          throw new InvalidDataException(
              "The event at index " + reject.index(), reject.result().violations());
        });
  }
}

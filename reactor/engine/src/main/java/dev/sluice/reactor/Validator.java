package dev.sluice.reactor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.InvalidDataException;
import dev.sluice.Result;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.JsonBytes;
import dev.sluice.reactor.internal.waiting.Runner;
import dev.sluice.reactor.internal.waiting.Typing;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A compiled schema. It is thread-safe and never changes its input.
 *
 * <p>Nothing runs before subscription, and each subscription validates anew. Wrong data is never an
 * error signal but a {@link Result} with violations. The error signal is {@link
 * CouldNotCheckException}: a source is down or late. Cancelling reaches the sources. A schema that
 * waits for nothing answers on the subscribing thread, any other on the thread of its last answer.
 *
 * <p>The stream operators are for {@link Flux#transform}. They keep the order, honour backpressure
 * and cancellation, and batch lookups across events. An event is any value that {@link
 * #apply(Object)} takes.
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
   * Checks a value. {@code context} references look in the map first, and then among the text keys
   * of the subscriber's Reactor {@code Context}.
   */
  public Mono<Result> apply(@Nullable Object value, Map<String, ?> context) {
    return runner.validate(value, context);
  }

  /**
   * Checks a JSON document, reading its tokens straight into the result. Bytes that are not JSON
   * give a violation with line and column. The array must not change until the result is there.
   */
  public Mono<Result> applyJson(byte[] json) {
    return applyJson(json, Map.of());
  }

  /** Checks a JSON document, with a context as in {@link #apply(Object, Map)}. */
  public Mono<Result> applyJson(byte[] json, Map<String, ?> context) {
    return runner.validate(new JsonBytes(json), context);
  }

  /** Returns a validator whose stream operators treat an outage this way, instead of stopping. */
  public Validator onOutage(OutagePolicy policy) {
    return new Validator(runner, requireNonNull(policy));
  }

  /** Emits each event with its index and its result. */
  public <T> Function<Flux<T>, Flux<Checked<T>>> checked() {
    return checked(event -> event);
  }

  /** Emits each event with its index and the result for its payload, such as a message's body. */
  public <T> Function<Flux<T>, Flux<Checked<T>>> checked(
      Function<? super T, ? extends @Nullable Object> payload) {
    return events ->
        runner.validateEach(
            events,
            new Runner.Events<T, Checked<T>>(
                payload, outages.retry(), outages.aside(), Checked::new));
  }

  /**
   * Like {@link #checked(Function)}, for events that each have one JSON document as bytes, such as
   * messages. A body that is broken, empty or null gives a result with the code {@code malformed},
   * and the stream goes on. The array must not change until its event has been emitted.
   */
  public <T> Function<Flux<T>, Flux<Checked<T>>> checkedJson(
      Function<? super T, byte @Nullable []> body) {
    requireNonNull(body);
    return checked(event -> new JsonBytes(requireNonNullElse(body.apply(event), NO_BODY)));
  }

  /** Emits the result for each event. */
  public <T> Function<Flux<T>, Flux<Result>> results() {
    return events -> events.transform(checked()).map(Checked::result);
  }

  /**
   * Emits the cleaned value of each valid event, and hands the others to {@code rejects}, which
   * must not block. A valid event whose value is null emits nothing.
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
   * Emits the cleaned value of each valid event as an object of a class, as {@link Result#as} makes
   * it, and hands the others to {@code rejects}, which must not block. A value that is null or does
   * not fit the class is a reject too. An event that is a {@code byte[]} is read as a JSON
   * document.
   *
   * @throws IllegalArgumentException if Jackson cannot read the class at all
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
                  Typing<V> typed = Typing.of(checked.result(), binder, compiled());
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
   * Emits cleaned values up to the first invalid event, then cancels the source and signals {@link
   * InvalidDataException}.
   */
  public <T> Function<Flux<T>, Flux<Object>> validUntilReject() {
    return validValues(
        reject -> {
          throw new InvalidDataException(
              "The event at index " + reject.index(), reject.result().violations());
        });
  }
}

package dev.sluice.kafka;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.SchemaException;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.report.ValidResult;
import dev.sluice.internal.run.Failure;
import dev.sluice.reactor.OutagePolicy;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.waiting.ValidatorAccess;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Runs the validator on records. A reference to a key or header that the record lacks is a
 * violation and not an outage, since no retry can fix it.
 *
 * @param decoding null if the records are JSON
 */
record RecordChecks(Validator validator, boolean readsPrefix, @Nullable Decoding decoding) {
  private static final String CONTEXT = "context://";

  IncomingRecord read(Position position, RecordContent message) {
    return new IncomingRecord(position, message, readsPrefix);
  }

  Mono<Result> one(IncomingRecord record) {
    return guarded(() -> Mono.defer(() -> decoded(record)).flatMap(validator))
        .onErrorResume(
            CouldNotCheckException.class,
            outage -> blamesRecord(outage) ? Mono.just(refusal(outage)) : Mono.error(outage));
  }

  /**
   * Checks records as a batch, and passes each result to the callback, or null if the record could
   * not be checked. If the deserializer has an outage, the callback is not called for that record
   * or any later one. Subscribing may block.
   */
  <T> Mono<Void> all(
      List<T> records,
      Function<T, IncomingRecord> content,
      BiConsumer<T, @Nullable Result> callback) {
    @SuppressWarnings("unchecked") // The handler gets the events of this stream.
    OutagePolicy goOn =
        OutagePolicy.setAside(
            (record, outage) ->
                callback.accept((T) record, blamesRecord(outage) ? refusal(outage) : null));
    return guarded(
        () -> {
          IdentityHashMap<T, Carrier> inputs = inputs(records, content);
          return Flux.fromIterable(records)
              .takeWhile(inputs::containsKey)
              .transform(validator.onOutage(goOn).checked(inputs::get))
              .doOnNext(checked -> callback.accept(checked.event(), checked.result()))
              .then();
        });
  }

  /** Returns the value to forward for a valid record. */
  byte[] cleaned(IncomingRecord record, Result result) {
    return decoding == null
        ? record.withPrefix(Json.utf8(ValidResult.spelled(result)))
        : record.value();
  }

  /**
   * Decodes off non-blocking threads: a retry starts on one, and a deserializer may block on a
   * schema registry.
   */
  private Mono<Carrier> decoded(IncomingRecord record) {
    Mono<Carrier> input = Mono.fromSupplier(() -> input(record));
    return decoding != null && Schedulers.isInNonBlockingThread()
        ? input.subscribeOn(Schedulers.boundedElastic())
        : input;
  }

  /** Decodes up to the first outage, since each further record might wait for the same time-out. */
  private <T> IdentityHashMap<T, Carrier> inputs(
      List<T> records, Function<T, IncomingRecord> content) {
    IdentityHashMap<T, Carrier> inputs = new IdentityHashMap<>();
    try {
      records.forEach(record -> inputs.put(record, input(content.apply(record))));
    } catch (CouldNotCheckException outage) {
      // The outage recurs, and is handled, when the processor checks that record individually.
    }
    return inputs;
  }

  private Carrier input(IncomingRecord record) {
    return decoding == null
        ? record
        : decoding.decode(record, ValidatorAccess.of(validator).settings().limits());
  }

  /**
   * Maps every error except a {@link SchemaException} to an outage, since a Streams exception
   * handler could otherwise skip the record. This includes the fatal errors that Reactor throws
   * instead of signalling, which would leave the subscriber waiting for ever.
   */
  private static <T> Mono<T> guarded(Supplier<Mono<T>> validation) {
    return Mono.<T>create(
            sink -> {
              try {
                sink.onCancel(
                    validation.get().subscribe(sink::success, sink::error, sink::success));
              } catch (Throwable thrown) {
                sink.error(thrown);
              }
            })
        .onErrorMap(
            error -> !(error instanceof CouldNotCheckException || error instanceof SchemaException),
            // Report only the exception's class, since its message may contain record data.
            error ->
                new CouldNotCheckException(
                    "the validator", "failed with " + error.getClass().getSimpleName(), error));
  }

  private static boolean blamesRecord(CouldNotCheckException outage) {
    return Stream.of(outage.source().split(", "))
        .allMatch(
            source ->
                source.startsWith(CONTEXT + IncomingRecord.KEY)
                    || source.startsWith(CONTEXT + IncomingRecord.HEADER + "/"));
  }

  private Result refusal(CouldNotCheckException outage) {
    return ValidatorAccess.of(validator)
        .result(
            Failure.of("reference.request")
                .with("reference", outage.source().replace(CONTEXT, "")));
  }
}

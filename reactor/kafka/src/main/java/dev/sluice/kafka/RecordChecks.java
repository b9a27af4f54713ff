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
 * Runs the validator on records. What a reference misses in a record itself is a violation, since
 * no retry will bring it.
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
   * Checks records together, and tells a callback of each. It gets null for one that could not be
   * checked, and does not hear of those from the first that could not be decoded. Subscribing may
   * block.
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

  /** Returns the value with which a valid record goes on. */
  byte[] cleaned(IncomingRecord record, Result result) {
    return decoding == null
        ? record.withPrefix(Json.utf8(ValidResult.spelled(result)))
        : record.value();
  }

  /** A retry starts on a thread that must not block, and a deserializer may ask a registry. */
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
      // It shows again when the step checks that record alone.
    }
    return inputs;
  }

  private Carrier input(IncomingRecord record) {
    return decoding == null
        ? record
        : decoding.decode(record, ValidatorAccess.of(validator).settings().limits());
  }

  /**
   * Makes an outage of whatever is thrown, except a fault of the schema. Reactor throws some errors
   * past the subscriber, who would wait for ever, and an exception handler could skip the record.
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
            // Only the class, since a message may hold data.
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

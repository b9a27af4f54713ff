package dev.sluice.kafka;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.SchemaException;
import dev.sluice.internal.run.Failure;
import dev.sluice.reactor.OutagePolicy;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.waiting.ValidatorAccess;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Runs the validator on records. What a reference misses in a record itself is a violation, since
 * no retry will bring it.
 */
record RecordChecks(Validator validator, boolean readsPrefix) {
  private static final String CONTEXT = "context://";

  IncomingRecord read(Position position, RecordContent message) {
    return new IncomingRecord(position, message, readsPrefix);
  }

  Mono<Result> one(IncomingRecord record) {
    return guarded(() -> validator.apply(record))
        .onErrorResume(
            CouldNotCheckException.class,
            outage -> blamesRecord(outage) ? Mono.just(refusal(outage)) : Mono.error(outage));
  }

  /**
   * Checks records together, and tells a callback of each. It gets null for one that could not be
   * checked.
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
        () ->
            Flux.fromIterable(records)
                .transform(validator.onOutage(goOn).checked(content))
                .doOnNext(checked -> callback.accept(checked.event(), checked.result()))
                .then());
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

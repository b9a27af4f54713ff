package dev.sluice.reactor.internal.http;

import dev.sluice.CouldNotCheckException;
import dev.sluice.LimitException;
import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.run.Failure;
import dev.sluice.reactor.Checked;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.http.Outcome;
import dev.sluice.reactor.http.ProblemException;
import dev.sluice.reactor.internal.waiting.BoundResult;
import dev.sluice.reactor.internal.waiting.Runner;
import dev.sluice.reactor.internal.waiting.ValidatorAccess;
import dev.sluice.reactor.records.RawRecord;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads a part of an HTTP message, checks it and binds it. All that can be wrong with a request is
 * signalled as a {@link ProblemException}.
 *
 * @param <T> the type that cleaned values are bound to
 */
public final class RequestPipeline<T> {
  /** A value, or what is wrong with it. */
  private record Verdict<T>(long index, @Nullable T value, List<Violation> violations) {}

  /** What a pipeline does only if it is asked to. */
  public enum Extra {
    /**
     * Reads parameters as Spring does: a single query value is split at commas for a list, and a
     * declared name with brackets is rejected instead of treated as an unknown key.
     */
    SPRING_PARAMETERS,
    /** Violations hold the values that they are about. */
    REJECTED_VALUES
  }

  private final Validator validator;
  private final Binder binder;
  private final int maxViolations;
  private final boolean readsContext;
  private final Problems problems;
  private final Bodies bodies;
  private final Parameters parameters;
  private final boolean readsAsSpring;
  private final @Nullable RejectedValues rejectedValues;

  /** Throws {@link IllegalArgumentException} if the mapper cannot read the type at all. */
  public RequestPipeline(Validator validator, Type type, Set<Extra> extras) {
    CompiledSchema compiled = ValidatorAccess.of(validator);
    this.validator = validator;
    this.binder = compiled.binder(type);
    this.maxViolations = compiled.settings().maxViolations();
    this.readsContext = compiled.readsContext();
    this.problems = new Problems(compiled);
    this.bodies = new Bodies(compiled.settings().limits(), problems);
    this.parameters = new Parameters(compiled.root());
    this.readsAsSpring = extras.contains(Extra.SPRING_PARAMETERS);
    this.rejectedValues =
        extras.contains(Extra.REJECTED_VALUES) ? new RejectedValues(compiled) : null;
  }

  public Mono<T> body(HttpMessage message) {
    return single(Mono.defer(() -> bodies.json(message)), message);
  }

  public Mono<T> query(HttpMessage message) {
    return parameters(Mono.fromSupplier(message::query), readsAsSpring, message);
  }

  public Mono<T> form(HttpMessage message) {
    return parameters(Mono.defer(() -> bodies.form(message)), false, message);
  }

  /** Checks a value that has been taken from the message, such as one parameter. */
  public Mono<T> value(Object input, HttpMessage message) {
    return single(Mono.just(input), message);
  }

  /** Emits the violations of a value, which is not bound. */
  public Mono<List<Violation>> violations(Object input, HttpMessage message) {
    return result(input, message)
        .map(Result::violations)
        .onErrorMap(error -> worded(error, message));
  }

  /** Like {@link #violations}, with the lookups of several values in one batch. */
  public <V> Flux<Checked<V>> checked(Flux<V> inputs, HttpMessage message) {
    return context(message)
        .flatMapMany(
            context ->
                inputs
                    .transform(validator.<V>checked())
                    .contextWrite(subscriber -> subscriber.putAllMap(context)))
        .onErrorMap(error -> worded(error, message));
  }

  public Problems problems() {
    return problems;
  }

  /** Reads on after an invalid record, to report as many violations as one result may have. */
  public Mono<List<T>> allRecords(HttpMessage message, int maxRecords) {
    return Mono.defer(
        () -> {
          List<T> values = new ArrayList<>();
          List<Violation> violations = new ArrayList<>();
          return verdicts(message, true)
              .doOnNext(
                  verdict -> {
                    if (verdict.index() >= maxRecords) {
                      Failure tooMany = Failure.of("too_long.array").with("max", maxRecords);
                      throw problems.tooLarge(tooMany, message);
                    } else if (verdict.value() != null) {
                      values.add(verdict.value());
                    }
                    int room = maxViolations - violations.size();
                    verdict.violations().stream().limit(room).forEach(violations::add);
                  })
              .takeUntil(verdict -> violations.size() >= maxViolations)
              .then(Mono.fromSupplier(() -> accept(new Verdict<>(0, values, violations), message)));
        });
  }

  public Flux<T> recordsUntilInvalid(HttpMessage message) {
    return verdicts(message, false).map(verdict -> accept(verdict, message));
  }

  public Flux<Outcome<T>> outcomes(HttpMessage message) {
    return verdicts(message, false)
        .map(
            verdict ->
                new Outcome<>(
                    verdict.index(),
                    verdict.value(),
                    problems.entries(verdict.violations(), message)));
  }

  private Mono<T> parameters(
      Mono<Map<String, List<String>>> decoded, boolean hasCommaLists, HttpMessage message) {
    return single(
        decoded
            .onErrorMap(
                IllegalArgumentException.class,
                undecodable -> problems.invalid(Failure.of("malformed.parameters"), message))
            .doOnNext(all -> parameters.refuseBrackets(readsAsSpring ? all.keySet() : Set.of()))
            .map(all -> parameters.toObject(all, hasCommaLists)),
        message);
  }

  private Mono<T> single(Mono<?> input, HttpMessage message) {
    return input
        .flatMap(
            value ->
                result(value, message)
                    .map(result -> accept(verdict(result, value, message), message)))
        .onErrorMap(error -> worded(error, message));
  }

  private Mono<Result> result(Object input, HttpMessage message) {
    return readsContext
        ? context(message).flatMap(context -> validator.apply(input, context))
        : validator.apply(input, Map.of());
  }

  private Flux<Verdict<T>> verdicts(HttpMessage message, boolean bounded) {
    Flux<RawRecord> records =
        Flux.defer(() -> bodies.records(message, bounded))
            .concatMap(record -> Runner.offEventLoop(record, Mono.just(record)), 0);
    return checked(records, message).map(checked -> ofRecord(checked, message));
  }

  private Mono<Map<String, Object>> context(HttpMessage message) {
    return readsContext ? Mono.defer(message::context) : Mono.just(Map.of());
  }

  private Verdict<T> ofRecord(Checked<RawRecord> checked, HttpMessage message) {
    Verdict<T> verdict = verdict(checked.result(), checked.event(), message);
    return new Verdict<>(
        checked.index(),
        verdict.value(),
        verdict.violations().stream()
            .<Violation>map(
                each -> PlacedViolation.of(each).below(Long.toString(checked.index()), null))
            .toList());
  }

  private Verdict<T> verdict(Result result, Object input, HttpMessage message) {
    BoundResult<T> typed = BoundResult.of(result, binder, ValidatorAccess.of(validator));
    T value = typed.value();
    List<Violation> violations =
        value == null ? typed.result().violations() : message.objections(value);
    return violations.isEmpty()
        ? new Verdict<>(0, value, violations)
        : new Verdict<>(
            0, null, rejectedValues == null ? violations : rejectedValues.addTo(violations, input));
  }

  private <V> V accept(Verdict<V> verdict, HttpMessage message) {
    V value = verdict.value();
    if (value == null || !verdict.violations().isEmpty()) {
      throw problems.invalid(verdict.violations(), message);
    }
    return value;
  }

  private Throwable worded(Throwable error, HttpMessage message) {
    if (error instanceof CouldNotCheckException outage) {
      return problems.unchecked(outage, message);
    } else if (error instanceof MalformedException malformed) {
      return problems.invalid(Failure.of(malformed), message);
    } else if (error instanceof LimitException exceeded) {
      return problems.invalid(Failure.of(exceeded), message);
    }
    return error;
  }
}

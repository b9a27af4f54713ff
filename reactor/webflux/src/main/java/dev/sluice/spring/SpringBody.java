package dev.sluice.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Violation;
import dev.sluice.internal.classes.BoundValue;
import dev.sluice.internal.classes.BoundValue.Finding;
import dev.sluice.internal.data.Carrier;
import dev.sluice.reactor.internal.http.RequestPipeline;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A body that Spring reads and validates as it always has. With {@code replace-valid}, Sluice then
 * judges the same object, and adds its errors to Spring's.
 */
final class SpringBody implements Content {
  /** A decoded object, and Spring's validation errors for it, if any. */
  private record Read(BoundValue value, @Nullable BindingResult errors) implements Carrier {
    @Override
    public Object content() {
      return value.content();
    }
  }

  private final HandlerParameter parameter;
  private final HandlerMethodArgumentResolver reader;
  private final @Nullable RequestPipeline<Object> judge;

  /** Whether Spring runs the constraints, of the default group, only when it calls the handler. */
  private final boolean isValidatedLater;

  SpringBody(
      HandlerParameter parameter,
      HandlerMethodArgumentResolver reader,
      @Nullable RequestPipeline<Object> judge,
      boolean isValidatedLater) {
    this.parameter = parameter;
    this.reader = reader;
    this.judge = judge;
    this.isValidatedLater = isValidatedLater;
  }

  @Override
  public HandlerParameter parameter() {
    return parameter;
  }

  @Override
  public Mono<Object> argument(HandlerCall call) {
    Mono<Object> read =
        Mono.defer(
            () -> reader.resolveArgument(parameter.spring(), call.binding(), call.exchange()));
    ReactiveAdapter publisher = parameter.publisher();
    if (judge == null) {
      return read;
    } else if (publisher == null) {
      return one(read, judge, call);
    }
    return read.map(publisher::toPublisher)
        .flatMap(
            values ->
                parameter.argumentOf(
                    parameter.isStream()
                        ? each(values, judge, call)
                        : one(Mono.from(values), judge, call)));
  }

  @Override
  public Mono<Void> faults(HandlerCall call) {
    return argument(call)
        .flatMap(parameter::single)
        .filter(value -> isValidatedLater)
        .map(value -> validated(value, call))
        .filter(Errors::hasErrors)
        .flatMap(errors -> Mono.error(new WebExchangeBindException(parameter.spring(), errors)));
  }

  private Mono<Object> one(Mono<Object> value, RequestPipeline<Object> judge, HandlerCall call) {
    return WebValidator.refusing(
        withErrors(value)
            .singleOrEmpty()
            .flatMap(
                read ->
                    judge
                        .violations(read, call.message())
                        .map(violations -> accepted(read, violations, call))));
  }

  private Flux<Object> each(
      Publisher<Object> values, RequestPipeline<Object> judge, HandlerCall call) {
    return WebValidator.refusing(
        judge
            .checked(withErrors(values), call.message())
            .map(checked -> accepted(checked.event(), checked.result().violations(), call)));
  }

  /**
   * Recovers an object that Spring has rejected, so that Sluice can add its own errors to Spring's.
   */
  private static Flux<Read> withErrors(Publisher<Object> values) {
    return Flux.from(values)
        .map(value -> new Read(new BoundValue(value, List.of()), null))
        .onErrorResume(
            WebExchangeBindException.class,
            refusal ->
                Mono.just(
                    new Read(
                        new BoundValue(refusal.getTarget(), BindErrors.fields(refusal)),
                        refusal.getBindingResult())));
  }

  private Object accepted(Read read, List<Violation> violations, HandlerCall call) {
    Object value = requireNonNull(read.value.value());
    if (read.errors == null && violations.isEmpty()) {
      return value;
    }
    BindingResult errors = read.errors;
    if (errors == null) {
      errors = isValidatedLater ? validated(value, call) : binder(value, call).getBindingResult();
    }
    List<String> faulty = BindErrors.fields(errors);
    List<Finding> findings =
        read.value.findings(violations).stream()
            .filter(each -> !faulty.contains(each.field()))
            .toList();
    if (read.errors == null && findings.isEmpty()) {
      // Sluice found no further errors, so any rejection is left to Spring's method validation.
      return value;
    }
    throw BindErrors.exception(parameter.spring(), errors, findings, call);
  }

  /** Runs all of the binder's validators on a value, or on each entry of a list. */
  BindingResult validated(Object value, HandlerCall call) {
    DataBinder binder = binder(value, call);
    Object[] groups = requireNonNullElse(parameter.validatedGroups(), List.of()).toArray();
    call.inLocale(() -> binder.validate(groups));
    List<?> entries = isValidatedLater && value instanceof List<?> list ? list : List.of();
    for (int index = 0; index < entries.size(); index++) {
      if (entries.get(index) != null) {
        addOfEntry(entries.get(index), "[" + index + "]", binder, call);
      }
    }
    return binder.getBindingResult();
  }

  private static void addOfEntry(Object entry, String place, DataBinder binder, HandlerCall call) {
    var errors = new BeanPropertyBindingResult(entry, binder.getObjectName());
    binder.getValidators().stream()
        .filter(each -> each.supports(entry.getClass()))
        .forEach(each -> call.inLocale(() -> each.validate(entry, errors)));
    for (ObjectError error : errors.getAllErrors()) {
      FieldError at = error instanceof FieldError field ? field : null;
      binder
          .getBindingResult()
          .addError(
              new FieldError(
                  error.getObjectName(),
                  at == null ? place : place + "." + at.getField(),
                  at == null ? entry : at.getRejectedValue(),
                  false,
                  error.getCodes(),
                  error.getArguments(),
                  error.getDefaultMessage()));
    }
  }

  private DataBinder binder(Object value, HandlerCall call) {
    return call.binding().createDataBinder(call.exchange(), value, parameter.objectName());
  }
}

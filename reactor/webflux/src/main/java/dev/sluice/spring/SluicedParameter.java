package dev.sluice.spring;

import static dev.sluice.spring.HandlerParameter.mistake;
import static java.util.Objects.requireNonNull;

import dev.sluice.reactor.http.Outcome;
import dev.sluice.spring.Sluiced.From;
import java.util.List;
import java.util.function.Function;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Decides once how a {@link Sluiced} parameter gets its argument. */
final class SluicedParameter implements Content {
  private final HandlerParameter parameter;
  private final Sluiced sluiced;
  private final Contract contract;
  private final InitBinderSettings habits;
  private final Function<ExchangeMessage, Mono<Object>> reading;

  /** Throws {@link SchemaException} if the schema is unknown, or the parameter cannot be served. */
  SluicedParameter(HandlerParameter parameter, Validators validators) {
    this.parameter = parameter;
    this.sluiced = requireNonNull(parameter.spring().getParameterAnnotation(Sluiced.class));
    this.contract = SluicedContract.of(parameter, sluiced, validators);
    refuseWrongShape();
    validators.compare(contract, servesPatch());
    WebValidator<Object> validator = validators.web(contract, sluiced.partial());
    this.reading = parameter.isStream() ? records(validator) : value(validator);
    this.habits = new InitBinderSettings(parameter.objectName(), contract, validators);
  }

  @Override
  public HandlerParameter parameter() {
    return parameter;
  }

  Contract contract() {
    return contract;
  }

  @Override
  public Mono<Object> argument(HandlerCall call) {
    return reading.apply(call.message().with(habits.in(call)));
  }

  private Function<ExchangeMessage, Mono<Object>> value(WebValidator<Object> validator) {
    return request ->
        parameter.argumentOf(
            switch (sluiced.from()) {
              case BODY -> validator.body(request);
              case QUERY -> validator.query(request);
              case FORM -> validator.form(request);
            });
  }

  private Function<ExchangeMessage, Mono<Object>> records(WebValidator<Object> validator) {
    if (takesOutcomes()) {
      return request -> parameter.argumentOf(validator.outcomes(request));
    }
    return sluiced.records() == Sluiced.Records.UNTIL_INVALID
        ? request -> parameter.argumentOf(validator.recordsUntilInvalid(request))
        : request ->
            validator.allRecords(request).map(Flux::fromIterable).flatMap(parameter::argumentOf);
  }

  private boolean takesOutcomes() {
    return parameter.value().toClass() == Outcome.class;
  }

  private void refuseWrongShape() {
    boolean streams = sluiced.records() == Sluiced.Records.UNTIL_INVALID;
    if (streams && !parameter.isStream()) {
      throw mistake("records applies to a Flux only");
    } else if (parameter.isStream() && sluiced.from() != From.BODY) {
      throw mistake("a query or form is one object, so it cannot be a Flux");
    } else if (streams && takesOutcomes()) {
      throw mistake("a Flux of Outcome goes on after an invalid record; remove UNTIL_INVALID");
    }
  }

  private boolean servesPatch() {
    RequestMapping mapping =
        AnnotatedElementUtils.findMergedAnnotation(
            parameter.spring().getExecutable(), RequestMapping.class);
    boolean isPatch =
        mapping != null
            && List.of(mapping.method()).contains(RequestMethod.PATCH)
            && sluiced.from() != From.QUERY;
    return sluiced.partial() == Sluiced.Partial.ALWAYS
        || (sluiced.partial() == Sluiced.Partial.ON_PATCH && isPatch);
  }
}

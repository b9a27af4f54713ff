package dev.sluice.spring;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonView;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.classes.Annotated;
import dev.sluice.reactor.http.Outcome;
import dev.sluice.spring.Sluiced.From;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Decides once how a {@link Sluiced} parameter gets its argument. */
final class SluicedParameter {
  /** Spring would serve a parameter with one of these itself, or they would have no effect. */
  private static final Pattern RIVAL_ANNOTATIONS =
      Pattern.compile(
          "org\\.springframework\\.(web\\.bind|validation)\\.annotation\\..*|jakarta\\.validation\\.Valid");

  private final MethodParameter parameter;
  private final Sluiced sluiced;
  private final Validators validators;

  private SluicedParameter(MethodParameter parameter, Validators validators) {
    this.parameter = parameter;
    this.sluiced = requireNonNull(parameter.getParameterAnnotation(Sluiced.class));
    this.validators = validators;
  }

  /**
   * Returns what makes the argument for a request.
   *
   * @throws SchemaException if the schema is unknown, or the parameter cannot be served
   */
  static Function<ExchangeMessage, Mono<?>> plan(MethodParameter parameter, Validators validators) {
    return new SluicedParameter(parameter, validators).plan();
  }

  /** Returns the whole schema of the parameter's value or of one of its records, as for JSON. */
  static Schema schemaOf(MethodParameter parameter, Validators validators) {
    return validators.schema(
        new SluicedParameter(parameter, validators).contract().in(Medium.JSON));
  }

  static String place(MethodParameter parameter) {
    return parameter.getContainingClass().getSimpleName()
        + "."
        + parameter.getExecutable().getName()
        + ", parameter "
        + (parameter.getParameterIndex() + 1);
  }

  private Function<ExchangeMessage, Mono<?>> plan() {
    refuseRivals();
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    ReactiveAdapter adapter =
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(type.toClass());
    if (adapter != null && adapter.isMultiValue()) {
      return records(type.getGeneric(), adapter);
    } else if (sluiced.records() != Sluiced.Records.ALL_OR_NONE) {
      throw mistake("records applies to a Flux only");
    }
    WebValidator<Object> validator = validator();
    Function<ExchangeMessage, Mono<?>> value =
        switch (sluiced.from()) {
          case BODY -> validator::body;
          case QUERY -> validator::query;
          case FORM -> validator::form;
        };
    return adapter == null
        ? value
        : request -> Mono.just(adapter.fromPublisher(value.apply(request)));
  }

  private Function<ExchangeMessage, Mono<?>> records(ResolvableType type, ReactiveAdapter adapter) {
    if (sluiced.from() != From.BODY) {
      throw mistake("a query or form is one object, so it cannot be a Flux");
    }
    boolean streams = sluiced.records() == Sluiced.Records.UNTIL_INVALID;
    if (type.toClass() == Outcome.class) {
      if (streams) {
        throw mistake("a Flux of Outcome goes on after an invalid record; remove UNTIL_INVALID");
      }
      WebValidator<Object> validator = validator();
      return request -> Mono.just(adapter.fromPublisher(validator.outcomes(request)));
    }
    WebValidator<Object> validator = validator();
    return streams
        ? request -> Mono.just(adapter.fromPublisher(validator.recordsUntilInvalid(request)))
        : request ->
            validator.allRecords(request).map(Flux::fromIterable).map(adapter::fromPublisher);
  }

  private WebValidator<Object> validator() {
    Contract contract = contract();
    validators.compare(contract, servesPatch());
    return validators.web(contract, sluiced.partial());
  }

  private Contract contract() {
    JsonView view = parameter.getParameterAnnotation(JsonView.class);
    if (view != null && view.value().length != 1) {
      throw mistake("@JsonView must name one class");
    } else if (sluiced.groups().length > 0 && !sluiced.value().isEmpty()) {
      throw mistake("groups apply to the schema of a class, and not to one with a name");
    }
    ResolvableType declared = ResolvableType.forMethodParameter(parameter);
    int wrappers = wrappers(declared);
    Annotated onUse = Annotated.of(parameter.getParameter(), wrappers);
    if (onUse.hasOwn() && !sluiced.value().isEmpty()) {
      throw mistake(
          "Sluice's annotations apply to the schema of a class; write them as options in the named one");
    }
    return new Contract(
        sluiced.value(),
        valueType(wrappers == 0 ? declared : declared.getGeneric(new int[wrappers])),
        onUse,
        view == null ? null : view.value()[0],
        List.of(sluiced.groups()),
        sluiced.from() == From.BODY ? Medium.JSON : Medium.TEXT);
  }

  /** Counts the publisher and the {@code Outcome} around the value, or around one record. */
  private static int wrappers(ResolvableType type) {
    ReactiveAdapter adapter =
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(type.toClass());
    return adapter == null
        ? 0
        : adapter.isMultiValue() && type.getGeneric().toClass() == Outcome.class ? 2 : 1;
  }

  private java.lang.reflect.Type valueType(ResolvableType type) {
    if (type.toClass() == Outcome.class || HttpEntity.class.isAssignableFrom(type.toClass())) {
      throw mistake("it must be a T, a Mono<T>, a Flux<T> or a Flux<Outcome<T>>");
    }
    return type.equals(ResolvableType.NONE)
        ? Object.class
        : GenericTypeResolver.resolveType(type.getType(), parameter.getContainingClass());
  }

  private boolean servesPatch() {
    RequestMapping mapping =
        AnnotatedElementUtils.findMergedAnnotation(parameter.getExecutable(), RequestMapping.class);
    boolean isPatch =
        mapping != null
            && List.of(mapping.method()).contains(RequestMethod.PATCH)
            && sluiced.from() != From.QUERY;
    return sluiced.partial() == Sluiced.Partial.ALWAYS
        || (sluiced.partial() == Sluiced.Partial.ON_PATCH && isPatch);
  }

  private void refuseRivals() {
    for (Annotation annotation : parameter.getParameterAnnotations()) {
      Class<?> kind = annotation.annotationType();
      if (RIVAL_ANNOTATIONS.matcher(kind.getName()).matches()) {
        throw mistake(
            "@Sluiced takes the place of @"
                + kind.getSimpleName()
                + "; remove that"
                + (kind == Validated.class ? ", and name its groups in @Sluiced" : ""));
      }
    }
    Class<?>[] all = parameter.getExecutable().getParameterTypes();
    int next = parameter.getParameterIndex() + 1;
    if (next < all.length && Errors.class.isAssignableFrom(all[next])) {
      throw mistake("no BindingResult can follow @Sluiced; handle RequestRefusedException instead");
    }
  }

  private static SchemaException mistake(String message) {
    return new SchemaException(List.of(new SchemaException.Mistake(null, 0, "", message)));
  }
}

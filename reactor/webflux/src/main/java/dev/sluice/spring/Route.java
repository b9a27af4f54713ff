package dev.sluice.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import dev.sluice.internal.classes.Annotated;
import dev.sluice.internal.classes.BoundSchema;
import dev.sluice.internal.classes.BoundSchema.Extent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.AbstractMessageReaderArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ModelAttributeMethodArgumentResolver;
import reactor.core.publisher.Mono;

/** Decides once which arguments of a handler Sluice makes, and how. */
final class Route {
  private static final Log LOG = LogFactory.getLog(Route.class);

  private final HandlerMethod handler;
  private final Validators validators;
  private final Function<MethodParameter, HandlerMethodArgumentResolver> readers;
  private final MethodValidation validation;
  private final List<HandlerParameter> parameters;
  private final Map<HandlerParameter, Content> contents = new LinkedHashMap<>();
  private final Map<HandlerParameter, NamedParameter> named = new LinkedHashMap<>();
  private final List<Mistake> mistakes = new ArrayList<>();
  private final boolean replacesValidation;
  private final Map<Integer, Function<HandlerCall, Mono<Object>>> arguments = new HashMap<>();

  /**
   * Throws {@link SchemaException} with all parameters that cannot be served.
   *
   * @param readers returns the resolver that Spring would use for a parameter
   * @param breaksProvider whether a handler of the same controller has a constraint inside a
   *     publisher, which makes the Bean Validation provider reject the whole class
   */
  Route(
      HandlerMethod handler,
      MethodValidation validation,
      Function<MethodParameter, HandlerMethodArgumentResolver> readers,
      boolean breaksProvider,
      Validators validators) {
    this.handler = handler;
    this.validation = validation;
    this.readers = readers;
    this.validators = validators;
    this.parameters = Stream.of(handler.getMethodParameters()).map(HandlerParameter::new).toList();
    plan(each -> each.has(Sluiced.class), this::sluiced);
    boolean hasSluiced = !contents.isEmpty();
    boolean isInTheWay =
        validation.isOn()
            && (breaksProvider || contents.keySet().stream().anyMatch(this::conflictsWithSpring));
    boolean hasLookups =
        parameters.stream().anyMatch(each -> isNamed(each) && each.annotations().hasOwn());
    plan(each -> isNamed(each) && (hasLookups || isInTheWay), this::named);
    plan(each -> isBody(each) && (hasLookups || isTakenOver(each)), this::body);
    this.replacesValidation =
        isInTheWay && !validation.concernsMethod() && parameters.stream().allMatch(this::isCovered);
    if (breaksProvider && isInTheWay && !replacesValidation && mistakes.isEmpty()) {
      mistakes.add(
          new Mistake(
              handler.getBeanType().getSimpleName() + "." + handler.getMethod().getName(),
              0,
              "",
              "its constraints need a provider of Bean Validation, and none takes a controller that has a constraint inside a Mono or Flux; move one of the two handlers to another controller"));
    }
    plan(each -> !isChecked(each), this::warn);
    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes);
    }
    if (!hasLookups && !replacesValidation) {
      named.clear();
    }
    connect(
        hasSluiced || replacesValidation
            ? Gate.Others.SLUICE
            : validation.refusesViolations() ? Gate.Others.SPRING : Gate.Others.SPRING_CONVERTS);
  }

  /** Returns what makes the argument for a parameter, or null if that is left to Spring. */
  @Nullable Function<HandlerCall, Mono<Object>> argument(MethodParameter parameter) {
    return arguments.get(parameter.getParameterIndex());
  }

  /** Returns Spring's validation of the method, if Sluice does its work and it must not run. */
  @Nullable MethodValidation replacedValidation() {
    return replacesValidation ? validation : null;
  }

  private void plan(Predicate<HandlerParameter> test, Consumer<HandlerParameter> planning) {
    for (HandlerParameter parameter : parameters) {
      try {
        if (test.test(parameter)) {
          planning.accept(parameter);
        }
      } catch (SchemaException wrong) {
        mistakes.addAll(
            SchemaCatalog.locate(wrong.mistakes(), HandlerParameter.place(parameter.spring())));
      }
    }
  }

  private void connect(Gate.Others others) {
    if (named.isEmpty() && contents.size() < 2) {
      contents.forEach(
          (parameter, content) ->
              arguments.put(parameter.spring().getParameterIndex(), content::argument));
      return;
    }
    var gate =
        new Gate(List.copyOf(named.values()), List.copyOf(contents.values()), others, validators);
    Stream.concat(named.keySet().stream(), contents.keySet().stream())
        .map(HandlerParameter::spring)
        .forEach(
            parameter ->
                arguments.put(
                    parameter.getParameterIndex(), call -> gate.argument(parameter, call)));
  }

  private void sluiced(HandlerParameter parameter) {
    var sluiced = new SluicedParameter(parameter, validators);
    contents.put(parameter, sluiced);
    log(parameter, sluiced.contract());
  }

  private void named(HandlerParameter parameter) {
    named.put(
        parameter,
        new NamedParameter(
            parameter, readers.apply(parameter.spring()), validation.groups(), validators));
    if (parameter.annotations().hasOwn()) {
      log(parameter, contract(parameter).in(Medium.TEXT));
    }
  }

  private void body(HandlerParameter parameter) {
    HandlerMethodArgumentResolver reader = readers.apply(parameter.spring());
    boolean isValidatedLater =
        validation.refusesViolations()
            && parameter.publisher() == null
            && parameter.annotations().hasValid()
            && validation.groups().isEmpty()
            && requireNonNullElse(parameter.validatedGroups(), List.of()).isEmpty()
            && (handler.shouldValidateArguments()
                || Collection.class.isAssignableFrom(parameter.value().toClass()));
    var plain = new SpringBody(parameter, reader, null, isValidatedLater);
    if (!isTakenOver(parameter)) {
      contents.put(parameter, plain);
      return;
    }
    Contract contract = contract(parameter);
    BoundSchema schema =
        validators.bound(
            contract, validators.hasProvider() ? Extent.BODY_BESIDE_PROVIDER : Extent.BODY);
    contents.put(
        parameter,
        validators.ownIn(contract).hasOptions() || !schema.isComplete()
            ? new CleanedBody(plain, contract, validators)
            : new SpringBody(
                parameter, reader, validators.judge(schema, contract.view()), isValidatedLater));
    log(parameter, contract);
  }

  /**
   * Returns a parameter's contract, with the parameter's validation groups. If it has none, Spring
   * validates with the default group and the method's groups.
   */
  private Contract contract(HandlerParameter parameter) {
    List<Class<?>> groups = requireNonNullElse(parameter.validatedGroups(), List.of());
    if (groups.isEmpty() && validation.refusesViolations() && !validation.groups().isEmpty()) {
      groups =
          Stream.concat(
                  validation.groups().stream(),
                  Stream.of(ClassUtils.resolveClassName("jakarta.validation.groups.Default", null)))
              .toList();
    }
    Annotated onUse = parameter.onValue();
    return new Contract(
        "",
        parameter.valueType(),
        validators.hasProvider() ? onUse.own() : onUse,
        parameter.view(),
        groups,
        Medium.JSON);
  }

  private boolean isNamed(HandlerParameter parameter) {
    return !parameter.has(Sluiced.class)
        && NamedParameter.isReadBy(readers.apply(parameter.spring()));
  }

  private static boolean isBody(HandlerParameter parameter) {
    return parameter.has(RequestBody.class) && !parameter.has(Sluiced.class);
  }

  private boolean isTakenOver(HandlerParameter parameter) {
    return validators.properties().replaceValid()
        && isBody(parameter)
        && (parameter.validatedGroups() != null || parameter.annotations().hasValid());
  }

  /**
   * Whether Spring would fail on a {@link Sluiced} parameter, or check it by other rules than its
   * schema.
   */
  private boolean conflictsWithSpring(HandlerParameter parameter) {
    Annotated annotations = parameter.annotations();
    return parameter.validatedGroups() != null
        || (annotations.hasJakartas()
            && (parameter.publisher() != null || !validators.hasProvider()));
  }

  /** Whether nothing about a parameter goes unchecked without Spring's validation of the method. */
  private boolean isCovered(HandlerParameter parameter) {
    Annotated annotations = parameter.annotations();
    if (contents.get(parameter) instanceof SluicedParameter sluiced) {
      return SluicedContract.coversConstraints(
              sluiced.contract().with(parameter.onValue()), validators)
          || parameter.publisher() != null;
    } else if (named.containsKey(parameter)) {
      return requireNonNull(named.get(parameter)).coversConstraints();
    }
    // The binder validates a single object itself.
    ResolvableType type = parameter.value();
    boolean isSingle =
        !type.hasGenerics()
            && !type.isArray()
            && (parameter.has(RequestBody.class)
                || parameter.has(RequestPart.class)
                || readers.apply(parameter.spring())
                    instanceof ModelAttributeMethodArgumentResolver);
    return annotations.constraints().isEmpty() && (isSingle || !annotations.hasValid());
  }

  private boolean isChecked(HandlerParameter parameter) {
    return parameter.has(Sluiced.class) || named.containsKey(parameter) || isTakenOver(parameter);
  }

  private void warn(HandlerParameter parameter) {
    HandlerMethodArgumentResolver reader = readers.apply(parameter.spring());
    boolean isBound =
        reader instanceof AbstractMessageReaderArgumentResolver
            || reader instanceof ModelAttributeMethodArgumentResolver;
    if (parameter.annotations().hasOwn()
        || (isBound && validators.ownIn(contract(parameter)).hasOwn())) {
      String remedy =
          isBody(parameter)
              ? "write @Sluiced in place of @RequestBody, or have @Valid there and set sluice.replace-valid=true"
              : "they are checked with @Sluiced, on a @Valid @RequestBody under sluice.replace-valid, and on a single value of the path, query or headers";
      validators
          .warnings()
          .report(
              List.of(
                  new Mistake(
                      HandlerParameter.place(parameter.spring()),
                      0,
                      "",
                      "nothing checks Sluice's annotations on this "
                          + parameter.value().toClass().getSimpleName()
                          + "; "
                          + remedy)));
    }
  }

  private void log(HandlerParameter parameter, Contract contract) {
    if (LOG.isDebugEnabled()) {
      LOG.debug(
          HandlerParameter.place(parameter.spring())
              + " has the schema\n"
              + validators.shown(contract));
    }
  }
}

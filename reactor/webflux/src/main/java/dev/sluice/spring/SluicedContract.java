package dev.sluice.spring;

import static dev.sluice.spring.HandlerParameter.mistake;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.classes.Annotated;
import dev.sluice.internal.classes.BoundSchema;
import dev.sluice.reactor.http.Outcome;
import dev.sluice.spring.Sluiced.From;
import java.lang.annotation.Annotation;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.Validated;

/**
 * Builds the {@link Contract} of a {@link Sluiced} parameter, and rejects conflicting declarations.
 */
final class SluicedContract {
  /**
   * Annotations that conflict with {@code Sluiced}: either Spring would resolve the parameter
   * itself, or they would have no effect.
   */
  private static final Pattern RIVALS =
      Pattern.compile(
          "org\\.springframework\\.(web\\.bind|validation)\\.annotation\\..*|jakarta\\.validation\\.Valid");

  /**
   * The conflicting annotations that are allowed on an overridden method, if the override has
   * {@code Sluiced}.
   */
  private static final Set<String> REPLACEABLE =
      Set.of("RequestBody", "ModelAttribute", "Valid", "Validated");

  private SluicedContract() {}

  /** Throws {@link SchemaException} if the parameter cannot be served. */
  static Contract of(HandlerParameter parameter, Sluiced sluiced, Validators validators) {
    refuseRivals(parameter);
    boolean isNamed = !sluiced.value().isEmpty();
    if (sluiced.groups().length > 0 && isNamed) {
      throw mistake("groups apply to the schema of a class, and not to one with a name");
    }
    Annotated onUse = parameter.onValue();
    ResolvableType value = parameter.value();
    if (parameter.isStream() && value.toClass() == Outcome.class) {
      onUse = onUse.unwrapped();
      value = value.getGeneric();
    }
    if (value.toClass() == Outcome.class || HttpEntity.class.isAssignableFrom(value.toClass())) {
      throw mistake("it must be a T, a Mono<T>, a Flux<T> or a Flux<Outcome<T>>");
    } else if (parameter.isStream()
        && constrains(new Annotated(parameter.annotations().here(), List.of()))) {
      throw mistake(
          "a constraint on a stream itself cannot be checked; put it on the type of the records, or take a List");
    } else if (isNamed
        && (onUse.hasOwn() || (parameter.publisher() != null && constrains(onUse)))) {
      throw mistake(
          (onUse.hasOwn() ? "Sluice's annotations" : "constraints in a publisher")
              + " apply to the schema of a class; write them as options in the named one");
    }
    List<Class<?>> groups =
        sluiced.groups().length > 0 || isNamed
            ? List.of(sluiced.groups())
            : requireNonNullElse(parameter.validatedGroups(), List.of());
    var contract =
        new Contract(
            sluiced.value(),
            parameter.resolved(value),
            onUse,
            parameter.view(),
            groups,
            sluiced.from() == From.BODY ? Medium.JSON : Medium.TEXT);
    // Constraints that no schema option can express are left to Spring's method validation.
    boolean isLeftToSpring =
        parameter.publisher() == null
            && validators.hasProvider()
            && !coversConstraints(contract, validators);
    return isLeftToSpring ? contract.with(onUse.withoutConstraints()) : contract;
  }

  /** Whether the schema has all the constraints that stand on the parameter. */
  static boolean coversConstraints(Contract contract, Validators validators) {
    return !constrains(contract.onUse())
        || (contract.isDerived()
            && validators
                .bound(contract.with(contract.onUse().constraints()), BoundSchema.Extent.PARAMETER)
                .isComplete());
  }

  /**
   * Whether there is any constraint to check. {@code NotNull} on the parameter itself does not
   * count, since the argument is never null.
   */
  private static boolean constrains(Annotated place) {
    return !place.withoutConstraints().constraints().isEmpty()
        || place.constraints().here().stream()
            .anyMatch(
                each ->
                    !each.annotation()
                        .annotationType()
                        .getName()
                        .equals("jakarta.validation.constraints.NotNull"));
  }

  private static void refuseRivals(HandlerParameter parameter) {
    boolean isOverridden = false;
    for (Parameter declaration : parameter.declarations()) {
      for (Annotation annotation : declaration.getAnnotations()) {
        Class<?> kind = annotation.annotationType();
        if (RIVALS.matcher(kind.getName()).matches()
            && !(isOverridden && REPLACEABLE.contains(kind.getSimpleName()))) {
          throw mistake(
              "@Sluiced takes the place of @"
                  + kind.getSimpleName()
                  + "; remove that"
                  + (kind == Validated.class ? ", and name its groups in @Sluiced" : ""));
        }
      }
      isOverridden |= declaration.isAnnotationPresent(Sluiced.class);
    }
    Class<?>[] all = parameter.spring().getExecutable().getParameterTypes();
    int next = parameter.spring().getParameterIndex() + 1;
    if (next < all.length && Errors.class.isAssignableFrom(all[next])) {
      throw mistake("no BindingResult can follow @Sluiced; handle RequestRefusedException instead");
    }
  }
}

package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Failure;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * Lets a provider of Bean Validation judge the object that a value binds to. Loading this class
 * takes Jakarta's API.
 */
public final class BeanValidation {
  private static @Nullable ValidatorFactory defaultProvider;

  private final Binder binder;
  private final Validator provider;

  /** Null if the application has a validator, but no factory for others like it. */
  private final @Nullable ValidatorFactory factory;

  private final Class<?>[] groups;

  /**
   * Throws {@link IllegalArgumentException} if there is no provider, or it objects to the class.
   */
  public BeanValidation(JavaType type, List<Class<?>> groups, Mapping mapping) {
    this.binder = new Binder(type, mapping, null);
    Object found = provider(mapping);
    this.factory = found instanceof ValidatorFactory maker ? maker : null;
    this.provider =
        found instanceof Validator ready ? ready : ((ValidatorFactory) found).getValidator();
    this.groups = groups.toArray(Class<?>[]::new);
    try {
      // The provider reads the class now, and not during a validation.
      provider.getConstraintsForClass(type.getRawClass());
    } catch (ValidationException wrong) {
      throw new IllegalArgumentException(
          "is refused by the provider: " + wrong.getMessage(), wrong);
    }
  }

  /** Throws {@link IllegalArgumentException} if there is no provider. */
  public static void requireProvider(Mapping mapping) {
    provider(mapping);
  }

  /**
   * Adds the provider's violations to the outcome of a schema. It reports none where the schema has
   * a fault already.
   */
  public Object judge(Object input, Object outcome, boolean isPatch) {
    Failure failed = outcome instanceof Failure failure ? failure : null;
    if (outcome instanceof Nothing || (failed != null && failed.isUndecided())) {
      return outcome;
    }
    Object value = Views.shown(cleanedAsFarAsValid(input, outcome));
    Object bean;
    try {
      bean = binder.bind(value);
    } catch (MappingException mismatch) {
      return failed == null ? mismatch.failure() : failed;
    }
    Set<String> faulty =
        failed == null
            ? Set.of()
            : failed.faults().stream().map(fault -> fault.pointer("")).collect(Collectors.toSet());
    return violations(
            bean,
            isPatch && factory != null
                ? factory
                    .usingContext()
                    .traversableResolver(new SentProperties(value))
                    .getValidator()
                : provider)
        .stream()
        .flatMap(
            violation ->
                Stream.ofNullable(
                        PropertyPath.of(violation.getPropertyPath(), binder.model(), value))
                    .filter(path -> !(isPatch && path.isMissing()) && !path.isAmong(faulty))
                    .map(
                        path ->
                            Map.entry(
                                path.pointer() + " " + violation.getMessage(),
                                path.locate(failure(violation)))))
        // A provider's violations come in no fixed order.
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .reduce(Failure::and)
        .<Object>map(found -> failed == null ? found : failed.and(found))
        .orElse(outcome);
  }

  private Set<ConstraintViolation<Object>> violations(@Nullable Object bean, Validator validator) {
    try {
      return bean == null ? Set.of() : validator.validate(bean, groups);
    } catch (Throwable e) {
      throw new CouldNotCheckException(
          "the constraints of " + binder.model().rawType().getSimpleName(), "failed", e);
    }
  }

  private static Failure failure(ConstraintViolation<?> violation) {
    String name =
        violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName();
    return Failure.of("check." + name).with("rule", name).withOwnText(violation.getMessage());
  }

  /** Returns the cleaned value, with the input in the place of each invalid part. */
  private static Object cleanedAsFarAsValid(Object input, Object outcome) {
    if (!(outcome instanceof Failure failure)) {
      return outcome;
    }
    if (failure.remains() instanceof Map<?, ?> members) {
      Map<String, @Nullable Object> merged = new LinkedHashMap<>();
      Values.asMap(members)
          .forEach(
              (key, member) -> {
                Object part = cleanedAsFarAsValid(Nothing.child(input, key), Nothing.wrap(member));
                if (part != Nothing.MISSING) {
                  merged.put(key, Nothing.unwrap(part));
                }
              });
      return merged;
    } else if (failure.remains() instanceof List<?> entries
        && input instanceof List<?> given
        && given.size() == entries.size()) {
      return IntStream.range(0, entries.size())
          .mapToObj(
              index ->
                  Nothing.unwrap(
                      cleanedAsFarAsValid(
                          Nothing.entry(given, index), Nothing.entry(entries, index))))
          .toList();
    }
    return input;
  }

  /** Returns a validator, or a factory of such. */
  private static synchronized Object provider(Mapping mapping) {
    Object given = mapping.provider() == null ? null : mapping.provider().get();
    try {
      if (given == null && defaultProvider == null) {
        defaultProvider = Validation.buildDefaultValidatorFactory();
      }
      return given == null ? requireNonNull(defaultProvider) : given;
    } catch (ValidationException unavailable) {
      throw new IllegalArgumentException(
          "needs a provider of Bean Validation, such as Hibernate Validator: "
              + unavailable.getMessage(),
          unavailable);
    }
  }

  /**
   * Hides what a patch leaves out. A violation there would end a sequence of groups before its
   * later ones have run.
   */
  private final class SentProperties implements TraversableResolver {
    private final Object patch;

    SentProperties(Object patch) {
      this.patch = patch;
    }

    @Override
    public boolean isReachable(
        Object bean, Path.Node property, Class<?> root, Path toBean, ElementType kind) {
      List<Path.Node> nodes = new ArrayList<>();
      toBean.forEach(nodes::add);
      nodes.add(property);
      PropertyPath path = PropertyPath.of(nodes, binder.model(), patch);
      return path != null && !path.isMissing();
    }

    @Override
    public boolean isCascadable(
        Object bean, Path.Node property, Class<?> root, Path toBean, ElementType kind) {
      return true;
    }
  }
}

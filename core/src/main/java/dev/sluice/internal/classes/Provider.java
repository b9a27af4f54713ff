package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.bind.InputPlace;
import dev.sluice.internal.run.Failure;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.metadata.BeanDescriptor;
import java.lang.annotation.ElementType;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Wraps a Bean Validation provider. Loading this class requires Jakarta's API. */
final class Provider {
  /** Each class loader can have its own {@code validation.xml}. */
  private static final Map<ClassLoader, SoftReference<ValidatorFactory>> DEFAULTS =
      new WeakHashMap<>();

  private final Validator validator;

  /** Null if the application supplied a validator and no factory. */
  private final @Nullable ValidatorFactory factory;

  /** {@code given} is the application's validator or validator factory, or null. */
  Provider(@Nullable Object given) {
    Object found = given == null ? byDefault() : given;
    this.factory = found instanceof ValidatorFactory maker ? maker : null;
    this.validator =
        found instanceof Validator ready ? ready : ((ValidatorFactory) found).getValidator();
  }

  /** Whether a validator works. Without a provider, Spring offers one that always throws. */
  static boolean isBehind(Object given) {
    try {
      new Provider(given).describe(Object.class);
      return true;
    } catch (IllegalStateException hollow) {
      return false;
    }
  }

  private static synchronized ValidatorFactory byDefault() {
    SoftReference<ValidatorFactory> kept = DEFAULTS.get(ClassNames.loader());
    ValidatorFactory known = kept == null ? null : kept.get();
    try {
      if (known == null) {
        known = Validation.buildDefaultValidatorFactory();
        DEFAULTS.put(ClassNames.loader(), new SoftReference<>(known));
      }
      return known;
    } catch (ValidationException unavailable) {
      throw new IllegalArgumentException(
          "needs a provider of Bean Validation, such as Hibernate Validator: "
              + unavailable.getMessage(),
          unavailable);
    }
  }

  /** Loads a class's constraints now. Throws {@link IllegalArgumentException} for invalid ones. */
  void prepare(Class<?> type) {
    describe(type);
  }

  Providers.Agreement agreement(Class<?> type) {
    return ProvidedConstraints.compare(describe(type), ClassAnnotations.of(type));
  }

  private BeanDescriptor describe(Class<?> type) {
    try {
      return validator.getConstraintsForClass(type);
    } catch (ValidationException wrong) {
      throw new IllegalArgumentException(
          type.getSimpleName() + " is refused by the provider: " + wrong.getMessage(), wrong);
    }
  }

  /** Returns the violations of an object that a walk has been through, each at its path. */
  List<Failure> violations(Object bean, Set<Class<?>> groups, ObjectWalk walk) {
    Set<ConstraintViolation<Object>> violations;
    try {
      Validator reaching =
          factory != null && walk.hasSkipped()
              ? factory.usingContext().traversableResolver(new Unskipped(walk)).getValidator()
              : validator;
      violations = reaching.validate(bean, groups.toArray(Class<?>[]::new));
    } catch (Throwable e) {
      throw new CouldNotCheckException(
          "the constraints of " + bean.getClass().getSimpleName(), "failed", e);
    }
    record Located(List<String> path, ConstraintViolation<?> violation) {}
    List<Located> found = new ArrayList<>();
    for (ConstraintViolation<Object> violation : violations) {
      InputPlace place = place(violation, bean, walk);
      if (place != null) {
        found.add(new Located(place.path(), violation));
      }
    }
    // A provider's violations come in no fixed order.
    return found.stream()
        .sorted(
            Comparator.comparing(
                    (Located each) -> each.path.toArray(String[]::new), Arrays::compare)
                .thenComparing(each -> each.violation.getMessage()))
        .map(each -> failure(each.violation).below(each.path))
        .toList();
  }

  /** Returns null for a property that the walk has skipped. */
  private static @Nullable InputPlace place(
      ConstraintViolation<?> violation, Object root, ObjectWalk walk) {
    InputPlace top = requireNonNull(walk.placeOf(root));
    Object leaf = violation.getLeafBean();
    InputPlace ofLeaf = walk.placeOf(leaf);
    InputPlace place = ofLeaf == null ? top : ofLeaf;
    int ahead = place.properties() - top.properties();
    boolean isAtLeaf = ofLeaf != null;
    for (Path.Node node : violation.getPropertyPath()) {
      boolean isProperty = node.getKind() == ElementKind.PROPERTY;
      if (ahead > 0 || (isAtLeaf && !isProperty)) {
        ahead -= isProperty ? 1 : 0;
        continue;
      } else if (isAtLeaf && walk.hasSkipped(leaf, node.getName())) {
        return null;
      } else if (!isAtLeaf && node.isInIterable()) {
        Object key = node.getIndex() != null ? node.getIndex() : node.getKey();
        // A provider does not tell which entry of a set it means.
        place =
            key != null
                ? place.opened(null).entry(key.toString())
                : place
                    .opened(null)
                    .entries(
                        Collections.singletonList(violation.getInvalidValue()),
                        false,
                        walk.limits())
                    .get(0);
      }
      if (isProperty) {
        place =
            isAtLeaf
                ? walk.property(leaf, node.getName())
                : place.opened(null).property(node.getName());
      }
      isAtLeaf = false;
    }
    return place;
  }

  private static Failure failure(ConstraintViolation<?> violation) {
    String name =
        violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName();
    return Failure.of("check." + name).with("rule", name).withOwnText(violation.getMessage());
  }

  /**
   * Hides from the provider the properties that a patch omits. A violation on one of them would
   * stop a group sequence before its later groups have run.
   */
  private record Unskipped(ObjectWalk walk) implements TraversableResolver {
    @Override
    public boolean isReachable(
        Object bean, Path.Node property, Class<?> root, Path toBean, ElementType kind) {
      return !walk.hasSkipped(bean, property.getName());
    }

    @Override
    public boolean isCascadable(
        Object bean, Path.Node property, Class<?> root, Path toBean, ElementType kind) {
      return true;
    }
  }
}

package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A built-in constraint of Jakarta or Hibernate Validator.
 *
 * @param name the simple name of its annotation
 * @param worded the attributes for its message: its own, or those of the enclosing constraint that
 *     has {@code ReportAsSingleViolation}
 */
record BeanConstraint(String name, Map<String, Object> attributes, Map<String, Object> worded) {
  private static final String STANDARD = AnnotationKinds.JAKARTA + "constraints.";
  private static final String LENGTH = AnnotationKinds.HIBERNATE + "constraints.Length";
  private static final String RANGE = AnnotationKinds.HIBERNATE + "constraints.Range";

  /** Expands an annotation into built-in constraints. Null if it needs a custom validator. */
  static @Nullable List<BeanConstraint> partsOf(Annotation annotation) {
    Map<String, Object> attributes = AnnotationKinds.attributes(annotation);
    boolean unwraps =
        Stream.of((Class<?>[]) attributes.getOrDefault("payload", new Class<?>[0]))
            .anyMatch(payload -> payload.getName().startsWith(AnnotationKinds.JAKARTA));
    List<BeanConstraint> parts = new ArrayList<>();
    return !unwraps && expand(annotation.annotationType(), attributes, null, parts) ? parts : null;
  }

  Object get(String attribute) {
    return requireNonNull(attributes.get(attribute));
  }

  private static boolean expand(
      Class<?> type,
      Map<String, Object> attributes,
      @Nullable Map<String, Object> reporter,
      List<BeanConstraint> parts) {
    String name = type.getName();
    if (name.startsWith(STANDARD) || name.equals(LENGTH) || name.equals(RANGE)) {
      return parts.add(
          new BeanConstraint(
              type.getSimpleName(), attributes, requireNonNullElse(reporter, attributes)));
    }
    List<Annotation> composing =
        AnnotationKinds.on(type).filter(AnnotationKinds::isConstraint).toList();
    if (composing.isEmpty() || hasOwnLogic(type)) {
      return false;
    }
    boolean reports =
        reporter == null
            && AnnotationKinds.has(type, AnnotationKinds.JAKARTA + "ReportAsSingleViolation");
    Map<Class<?>, Integer> seen = new HashMap<>();
    return composing.stream()
        .allMatch(
            part -> {
              int index = seen.merge(part.annotationType(), 1, Integer::sum) - 1;
              return expand(
                  part.annotationType(),
                  overridden(part, index, type, attributes),
                  reports ? attributes : reporter,
                  parts);
            });
  }

  /** Hibernate Validator's own constraints do not name their validators. */
  private static boolean hasOwnLogic(Class<?> type) {
    return type.getName().startsWith(AnnotationKinds.HIBERNATE)
        || AnnotationKinds.has(
            type, AnnotationKinds.HIBERNATE + "constraints.ConstraintComposition")
        || AnnotationKinds.named(type, AnnotationKinds.JAKARTA + "Constraint")
            .anyMatch(
                each -> ((Class<?>[]) AnnotationKinds.attribute(each, "validatedBy")).length > 0);
  }

  /**
   * Returns the attributes of a part, which is the {@code index}th of its type in the composed
   * constraint.
   */
  private static Map<String, Object> overridden(
      Annotation part, int index, Class<?> composed, Map<String, Object> outer) {
    Map<String, Object> attributes = AnnotationKinds.attributes(part);
    for (Method attribute : composed.getDeclaredMethods()) {
      AnnotationKinds.named(attribute, AnnotationKinds.JAKARTA + "OverridesAttribute")
          .map(AnnotationKinds::attributes)
          .filter(
              target ->
                  part.annotationType().equals(target.get("constraint"))
                      && List.of(-1, index).contains(target.get("constraintIndex")))
          .map(target -> String.valueOf(target.get("name")))
          .forEach(
              name ->
                  attributes.put(
                      name.isEmpty() ? attribute.getName() : name,
                      requireNonNull(outer.get(attribute.getName()))));
    }
    return attributes;
  }
}

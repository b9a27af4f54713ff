package dev.sluice.internal.classes;

import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Compares what a provider knows of a class with its annotations. A mapping in code or XML can add
 * constraints, switch annotations off, reorder groups or replace a validator.
 */
final class ProvidedConstraints {
  private static final Pattern OWN_VALIDATORS =
      Pattern.compile("org\\.(hibernate\\.validator|apache\\.bval)\\..*");

  private final Set<List<Object>> facts = new HashSet<>();
  private boolean isRedefined;

  private ProvidedConstraints() {}

  static Providers.Agreement compare(BeanDescriptor bean, ClassAnnotations declared) {
    var provided = new ProvidedConstraints();
    provided.add("", bean);
    bean.getConstrainedProperties()
        .forEach(property -> provided.add(property.getPropertyName(), property));
    Set<List<Object>> annotated = new HashSet<>(facts("", declared.onClass()));
    declared.accessors().stream()
        .filter(Accessor::isSeenByProvider)
        .forEach(accessor -> annotated.addAll(facts(accessor.property(), accessor.annotations())));
    if (provided.isRedefined || !provided.facts.containsAll(annotated)) {
      return Providers.Agreement.OTHER;
    }
    provided.facts.removeAll(annotated);
    // An additional group conversion can keep an annotated constraint from running.
    return provided.facts.isEmpty()
        ? Providers.Agreement.SAME
        : provided.facts.stream().anyMatch(fact -> fact.contains(AnnotationKinds.CONVERT_GROUP))
            ? Providers.Agreement.OTHER
            : Providers.Agreement.MORE;
  }

  private static List<List<Object>> facts(String property, Annotated place) {
    return place
        .all()
        .filter(each -> !AnnotationKinds.isOwn(each))
        .map(each -> fact(property, each))
        .toList();
  }

  /** Returns a comparable form, since a provider's annotation proxies may not equal the JVM's. */
  private static List<Object> fact(String property, Annotation annotation) {
    Map<String, Object> attributes = AnnotationKinds.attributes(annotation);
    attributes.replaceAll((name, value) -> Arrays.deepToString(new Object[] {value}));
    return List.of(property, annotation.annotationType().getName(), attributes);
  }

  private void add(String property, ElementDescriptor element) {
    Set<ConstraintDescriptor<?>> byDefault =
        element
            .findConstraints()
            .unorderedAndMatchingGroups(Default.class)
            .getConstraintDescriptors();
    for (ConstraintDescriptor<?> constraint : element.getConstraintDescriptors()) {
      facts.add(fact(property, constraint.getAnnotation()));
      isRedefined |=
          byDefault.contains(constraint) != constraint.getGroups().contains(Default.class)
              || (BeanConstraint.partsOf(constraint.getAnnotation()) != null
                  && hasOtherValidator(constraint));
    }
    if (element instanceof CascadableDescriptor cascade && cascade.isCascaded()) {
      facts.add(List.of(property, AnnotationKinds.VALID, Map.of()));
      cascade
          .getGroupConversions()
          .forEach(
              rule ->
                  facts.add(
                      List.of(
                          property,
                          AnnotationKinds.CONVERT_GROUP,
                          Map.of(
                              "from",
                              List.of(rule.getFrom()).toString(),
                              "to",
                              List.of(rule.getTo()).toString()))));
    }
    if (element instanceof ContainerDescriptor container) {
      container.getConstrainedContainerElementTypes().forEach(inner -> add(property, inner));
    }
  }

  private static boolean hasOtherValidator(ConstraintDescriptor<?> constraint) {
    return constraint.getConstraintValidatorClasses().stream()
            .anyMatch(validator -> !OWN_VALIDATORS.matcher(validator.getName()).matches())
        || constraint.getComposingConstraints().stream()
            .anyMatch(ProvidedConstraints::hasOtherValidator);
  }
}

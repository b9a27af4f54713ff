package dev.sluice.internal.classes;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a derivation cannot put into options. Nothing of it may be dropped in silence. */
final class ClassFindings {
  final Set<String> mistakes = new LinkedHashSet<>();
  final Set<String> warnings = new LinkedHashSet<>();

  /** What has to run through a provider of Bean Validation. */
  final Set<String> forProvider = new LinkedHashSet<>();

  /** Constraints that stand on a parameter alone, where a provider does not look. */
  final Set<Annotation> onParameters = new HashSet<>();

  void mistake(ClassSite site, String message) {
    mistakes.add(site.label() + ": " + message);
  }

  /** Leaves an annotation to the provider. */
  void leave(Annotation annotation, ClassSite site) {
    String label = AnnotationKinds.label(annotation);
    if (AnnotationKinds.isOwn(annotation)) {
      mistake(site, label + " cannot run, because the schema does not see that value as a member");
    } else if (onParameters.contains(annotation)) {
      mistake(
          site,
          label
              + " has no option in Sluice, and a provider does not look at a parameter; put it on a field (in Kotlin, @field:)");
    } else {
      forProvider.add(site.label() + ": " + label + " has no option in Sluice");
    }
  }

  /** Deals with the annotations of a place that has no schema. */
  void leaveAll(Annotated place, ClassSite site) {
    place.annotations().filter(AnnotationKinds::isOwn).forEach(own -> leave(own, site));
    selected(place, site).forEach(constraint -> leave(constraint, site));
    if (place.cascades() && site.constraints() == ClassSite.Constraints.DERIVED) {
      forProvider.add(site.label() + ": @Valid leads to a value that has no schema");
    }
    place.arguments().forEach(argument -> leaveAll(argument, site));
  }

  /**
   * Returns the constraints at a place that are to become options, and notes why others are not.
   */
  List<Annotation> selected(Annotated place, ClassSite site) {
    List<Annotation> selected = new ArrayList<>();
    for (Annotated.Declared declared : place.only(AnnotationKinds::isConstraint).here()) {
      Annotation constraint = declared.annotation();
      if (AnnotationKinds.isOfJavax(constraint)) {
        mistake(
            site,
            AnnotationKinds.label(constraint)
                + " is of javax.validation; use that of jakarta.validation");
      } else if (site.constraints() == ClassSite.Constraints.PROVIDED) {
        if (onParameters.contains(constraint)) {
          leave(constraint, site);
        }
      } else if (site.selects(declared) && site.constraints() == ClassSite.Constraints.DERIVED) {
        selected.add(constraint);
      } else if (site.selects(declared)) {
        warnings.add(
            site.label()
                + ": "
                + AnnotationKinds.label(constraint)
                + " will not run, because no @Valid leads to it");
      }
    }
    return selected;
  }
}

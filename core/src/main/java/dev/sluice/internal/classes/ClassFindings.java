package dev.sluice.internal.classes;

import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.data.Mapping;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the annotations that cannot become options, so that none is silently ignored. */
final class ClassFindings {
  final Set<String> mistakes = new LinkedHashSet<>();
  final Set<String> warnings = new LinkedHashSet<>();

  /** Checks left to a later stage: by a schema to the object, by a plan to the provider. */
  final Set<String> leftOver = new LinkedHashSet<>();

  void mistake(ClassSite site, String message) {
    mistakes.add(site.label() + ": " + message);
  }

  /** Returns the options that Sluice's annotations at a place ask for. */
  Map<String, Object> options(Annotated place, ClassSite site) {
    try {
      return OwnAnnotations.options(
          new Annotated(place.here().stream().filter(site::selectsOwn).toList(), List.of()));
    } catch (IllegalArgumentException unreadable) {
      mistake(site, String.valueOf(unreadable.getMessage()));
      return Map.of();
    }
  }

  void leave(ClassSite site, String what) {
    if (site.timing() == Timing.OUTSIDE || site.timing() == Timing.ONLY_JSON) {
      mistake(
          site,
          what
              + ", and a provider does not look at a parameter; put it on a field (in Kotlin, @field:)");
    } else {
      leftOver.add(site.label() + ": " + what);
    }
  }

  void leave(Annotation annotation, ClassSite site) {
    String label = AnnotationKinds.label(annotation);
    if (!AnnotationKinds.isOwn(annotation)) {
      leave(site, label + " has no option in Sluice");
    } else if (OwnAnnotations.reads(annotation)
        || site.timing() == Timing.OUTSIDE
        || site.timing() == Timing.ONLY_JSON) {
      refuse(annotation, site);
    } else {
      leftOver.add(site.label() + ": " + label);
    }
  }

  void refuse(Annotation own, ClassSite site) {
    mistake(
        site,
        AnnotationKinds.label(own)
            + " cannot run, because the schema does not see that value as a member");
  }

  /** Records each annotation of a place without a schema as left over or as a mistake. */
  void leaveAll(Annotated place, ClassSite site) {
    place.annotations().filter(AnnotationKinds::isOwn).forEach(own -> leave(own, site));
    selected(place, site).forEach(constraint -> leave(constraint, site));
    if (place.cascades() && site.constraints() == Constraints.DERIVED) {
      leave(site, "@Valid leads to a value that has no schema");
    }
    place.arguments().forEach(argument -> leaveAll(argument, site));
  }

  /**
   * Returns the site of a class's members. All their constraints go to the provider if a group
   * sequence or its configuration decides which of them run.
   */
  ClassSite within(Class<?> type, ClassSite outer, Mapping mapping) {
    ClassAnnotations declared = ClassAnnotations.of(type);
    if (outer.constraints() != Constraints.IGNORED) {
      declared
          .onSettersAlone()
          .forEach(
              (setter, constraint) -> refuseOnSetter(constraint, outer.at(type, "." + setter)));
    }
    if (declared.hasOwnInMixIn(mapping)) {
      mistake(
          outer.at(type, ""),
          "Sluice's annotations are not read from a mix-in; put them on the class");
    }
    if (declared.redefinesDefaultGroup()
        && ClassAnnotations.within(type).stream()
            .anyMatch(each -> !OwnAnnotations.groups(each).isEmpty())) {
      mistake(
          outer.at(type, ""),
          "Sluice's annotations cannot name groups in a class that redefines the default group");
    }
    if (outer.constraints() != Constraints.DERIVED) {
      return outer;
    }
    ClassSite site = outer.at(type, "");
    if (outer.hasSequence() || declared.redefinesDefaultGroup()) {
      leave(site, "a sequence of groups has no option in Sluice");
      return outer.with(Constraints.PROVIDED);
    }
    Providers.Agreement agreement = Providers.agreement(type, mapping);
    if (agreement != Providers.Agreement.SAME) {
      leave(site, "the provider has other constraints than the annotations");
    }
    return agreement == Providers.Agreement.OTHER ? outer.with(Constraints.PROVIDED) : outer;
  }

  void refuseOnSetter(Annotation constraint, ClassSite site) {
    mistake(
        site,
        AnnotationKinds.label(constraint)
            + " on a setter is about calls of that method, and would not run; put it on the field or getter");
  }

  /**
   * Returns the constraints at a place that are to become options, and notes why others are not.
   */
  List<Annotation> selected(Annotated place, ClassSite site) {
    List<Annotation> selected = new ArrayList<>();
    if (site.constraints() == Constraints.IGNORED) {
      return selected;
    }
    for (Annotated.Declared declared : place.only(AnnotationKinds::isConstraint).here()) {
      Annotation constraint = declared.annotation();
      if (AnnotationKinds.isOfJavax(constraint)) {
        mistake(
            site,
            AnnotationKinds.label(constraint)
                + " is of javax.validation; use that of jakarta.validation");
      } else if (site.constraints() == Constraints.PROVIDED) {
        if (site.timing() == Timing.ONLY_JSON) {
          leave(constraint, site);
        }
      } else if (site.selects(declared) && site.constraints() == Constraints.DERIVED) {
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

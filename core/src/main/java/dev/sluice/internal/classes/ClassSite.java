package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.bind.PropertyModel;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/**
 * A place in a class, with the validation settings that apply there.
 *
 * @param label names the place in messages
 * @param property the property's name for {@code readAs} if its Jackson annotations affect
 *     deserialization, or else null
 * @param groups the groups of constraints that apply
 */
record ClassSite(
    String label,
    @Nullable String property,
    Constraints constraints,
    Set<Class<?>> groups,
    Timing timing) {
  private static final String DEFAULT_GROUP = AnnotationKinds.JAKARTA + "groups.Default";

  private static final String SEQUENCE = AnnotationKinds.JAKARTA + "GroupSequence";

  /** What becomes of Jakarta's constraints. */
  enum Constraints {
    /** They become options, where that is possible. */
    DERIVED,
    /** They are all left to the provider, which alone knows them or their order. */
    PROVIDED,
    /** They do not run, since no {@code Valid} leads here. */
    NOT_REACHED,
    /** Sluice skips them, since a framework runs them. */
    IGNORED
  }

  /** When the annotations of a place are checked. */
  enum Timing {
    /** Outside of all objects, as on a handler's parameter: on the JSON alone. */
    OUTSIDE,
    /** On the object, and on the JSON only if none can be built. */
    OBJECT,
    /** On the JSON, and again on the object if the class is not plain. */
    JSON,
    /** On the JSON alone, since no field or getter exposes the value. */
    ONLY_JSON
  }

  static ClassSite root(String label, Collection<Class<?>> groups) {
    return new ClassSite(
        label, null, Constraints.DERIVED, new LinkedHashSet<>(groups), Timing.OUTSIDE);
  }

  ClassSite at(ClassModel owner, PropertyModel member) {
    boolean hasSay =
        Stream.of(JsonFormat.class, JsonDeserialize.class).anyMatch(member.member()::hasAnnotation);
    return named(
        owner.rawType().getSimpleName() + "." + member.javaName(),
        hasSay ? ClassNames.of(owner, member) : null);
  }

  ClassSite at(Class<?> owner, String suffix) {
    return named(owner.getSimpleName() + suffix, null);
  }

  ClassSite content() {
    return named(label, property == null ? null : ClassNames.content(property));
  }

  ClassSite named(String otherLabel, @Nullable String otherProperty) {
    return new ClassSite(otherLabel, otherProperty, constraints, groups, timing);
  }

  ClassSite with(Constraints other) {
    return new ClassSite(label, property, other, groups, timing);
  }

  /** Returns the site with another timing. A member is never checked later than its parent. */
  ClassSite with(Timing other) {
    return new ClassSite(
        label, property, constraints, groups, other.compareTo(timing) > 0 ? other : timing);
  }

  /** Returns the site of a value's members. {@code cascades} is whether {@code Valid} applies. */
  ClassSite inside(Annotated place, boolean cascades) {
    return cascades || constraints != Constraints.DERIVED
        ? converted(place)
        : with(Constraints.NOT_REACHED);
  }

  /** Returns the site with its groups mapped by {@code ConvertGroup}. */
  private ClassSite converted(Annotated place) {

    Set<Class<?>> converted = new LinkedHashSet<>();
    List<Map<String, Object>> rules =
        place
            .annotations()
            .filter(each -> AnnotationKinds.is(each, AnnotationKinds.CONVERT_GROUP))
            .map(AnnotationKinds::attributes)
            .toList();
    for (Class<?> group :
        groups.isEmpty() && !rules.isEmpty()
            ? Set.<Class<?>>of(ClassNames.load(DEFAULT_GROUP))
            : groups) {
      converted.add(
          rules.stream()
              .filter(rule -> group.equals(rule.get("from")))
              .<Class<?>>map(rule -> (Class<?>) requireNonNull(rule.get("to")))
              .findFirst()
              .orElse(group));
    }
    return new ClassSite(label, property, constraints, converted, timing);
  }

  boolean hasSequence() {
    return groups.stream().anyMatch(group -> AnnotationKinds.has(group, SEQUENCE));
  }

  /**
   * Whether a constraint is in an active group. A default-group constraint that is declared on an
   * interface also belongs to the group of that interface.
   */
  boolean selects(Annotated.Declared constraint) {
    List<Class<?>> own =
        List.of((Class<?>[]) AnnotationKinds.attribute(constraint.annotation(), "groups"));
    boolean isDefault =
        own.isEmpty() || own.stream().anyMatch(group -> group.getName().equals(DEFAULT_GROUP));
    return groups.isEmpty()
        ? isDefault
        : groups.stream()
            .anyMatch(
                group ->
                    own.stream().anyMatch(each -> each.isAssignableFrom(group))
                        || (isDefault
                            && (extendsDefault(group)
                                || (constraint.host().isInterface()
                                    && constraint.host().isAssignableFrom(group)))));
  }

  /** Whether one of Sluice's annotations applies. A group sequence counts as a plain set. */
  boolean selectsOwn(Annotated.Declared own) {
    List<Class<?>> named = OwnAnnotations.groups(own.annotation());
    if (named.isEmpty()) {
      return true;
    }
    boolean isDefault =
        groups.isEmpty()
            || groups.stream().flatMap(ClassSite::steps).anyMatch(ClassSite::extendsDefault);

    return (isDefault && named.stream().anyMatch(group -> group.getName().equals(DEFAULT_GROUP)))
        || groups.stream()
            .flatMap(ClassSite::steps)
            .anyMatch(group -> named.stream().anyMatch(each -> each.isAssignableFrom(group)));
  }

  /** Returns a group and, if it is a sequence, all the groups in it. */
  private static Stream<Class<?>> steps(Class<?> group) {
    return Stream.concat(
        Stream.of(group),
        AnnotationKinds.named(group, SEQUENCE)
            .flatMap(
                sequence -> Stream.of((Class<?>[]) AnnotationKinds.attribute(sequence, "value")))
            .flatMap(ClassSite::steps));
  }

  private static boolean extendsDefault(Class<?> group) {
    return group.getName().equals(DEFAULT_GROUP)
        || Stream.of(group.getInterfaces()).anyMatch(ClassSite::extendsDefault);
  }
}

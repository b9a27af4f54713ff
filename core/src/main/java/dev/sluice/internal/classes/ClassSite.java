package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.bind.PropertyModel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/**
 * A place in a class, and what holds there.
 *
 * @param label names it in messages
 * @param property what {@code readAs} calls it if the property's annotations have a say in reading
 *     it, or else null
 * @param groups the groups of constraints that apply
 */
record ClassSite(
    String label, @Nullable String property, Constraints constraints, Set<Class<?>> groups) {
  private static final String DEFAULT_GROUP = AnnotationKinds.JAKARTA + "groups.Default";

  /** What becomes of Jakarta's constraints. */
  enum Constraints {
    /** They become options, where that is possible. */
    DERIVED,
    /** They are all left to the provider, since their order matters. */
    PROVIDED,
    /** They do not run, since no {@code Valid} leads here. */
    NOT_REACHED
  }

  ClassSite at(ClassModel owner, PropertyModel member) {
    boolean hasSay =
        Stream.of(JsonFormat.class, JsonDeserialize.class).anyMatch(member.member()::hasAnnotation);
    return new ClassSite(
        owner.rawType().getSimpleName() + "." + member.javaName(),
        hasSay ? ClassNames.of(owner, member) : null,
        constraints,
        groups);
  }

  ClassSite at(ClassModel owner, String suffix) {
    return new ClassSite(owner.rawType().getSimpleName() + suffix, null, constraints, groups);
  }

  ClassSite content() {
    return new ClassSite(
        label, property == null ? null : ClassNames.content(property), constraints, groups);
  }

  ClassSite with(Constraints other) {
    return new ClassSite(label, property, other, groups);
  }

  /** Returns the site with the groups that {@code ConvertGroup} makes of its own. */
  ClassSite converted(Annotated place) {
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
    return new ClassSite(label, property, constraints, converted);
  }

  boolean hasSequence() {
    return groups.stream()
        .anyMatch(group -> AnnotationKinds.has(group, AnnotationKinds.JAKARTA + "GroupSequence"));
  }

  /**
   * Whether a constraint is in one of the groups. One of the default group is also in that of its
   * interface.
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

  private static boolean extendsDefault(Class<?> group) {
    return group.getName().equals(DEFAULT_GROUP)
        || Stream.of(group.getInterfaces()).anyMatch(ClassSite::extendsDefault);
  }
}

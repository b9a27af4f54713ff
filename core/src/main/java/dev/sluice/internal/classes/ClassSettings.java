package dev.sluice.internal.classes;

import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassModels;
import dev.sluice.internal.data.Mapping;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings for deriving a schema from a class.
 *
 * @param groups the groups of constraints that apply; empty for the default group
 * @param fromText whether the values are strings from a query or form
 */
public record ClassSettings(Mapping mapping, List<Class<?>> groups, boolean fromText) {
  /** Whether a Bean Validation provider is available. */
  public boolean hasProvider() {
    return Providers.lack(mapping) == null;
  }

  /** Returns Sluice's annotations in a type and in all types that it is known to contain. */
  public Annotated ownIn(Type type) {
    Set<Annotation> found = new LinkedHashSet<>(ClassAnnotations.within(type));
    ClassModel model = modelOf(type);
    if (model != null) {
      model.reaches(
          each -> {
            found.addAll(ClassAnnotations.within(each.rawType()));
            return false;
          });
    }
    return new Annotated(
        found.stream()
            .filter(AnnotationKinds::isOwn)
            .map(each -> new Annotated.Declared(each, Object.class))
            .toList(),
        List.of());
  }

  /** Returns null if the mapper cannot read the type, which another decoder may. */
  @Nullable ClassModel modelOf(Type type) {
    try {
      return ClassModels.of(type, mapping);
    } catch (IllegalArgumentException unreadable) {
      return null;
    }
  }
}

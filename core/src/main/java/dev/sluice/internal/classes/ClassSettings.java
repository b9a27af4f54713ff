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
 * What a schema is derived with.
 *
 * @param groups the groups of constraints that apply; none for the default one
 * @param fromText whether the values are the texts of a query or form
 */
public record ClassSettings(Mapping mapping, List<Class<?>> groups, boolean fromText) {
  /** Whether the constraints of Bean Validation have a provider that could run them. */
  public boolean hasProvider() {
    return Providers.lack(mapping) == null;
  }

  /**
   * Returns Sluice's annotations in a type and in all that it can hold, as far as that can be told.
   */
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

package dev.sluice.spring;

import dev.sluice.internal.classes.Annotated;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a handler or client asks for: values of a type, checked by a schema.
 *
 * @param name the schema's name, or empty to derive the schema from the type
 * @param onUse the annotations on the parameter and in its type
 * @param view the class of a {@code JsonView}, or null
 */
record Contract(
    String name,
    Type type,
    Annotated onUse,
    @Nullable Class<?> view,
    List<Class<?>> groups,
    Medium medium) {
  Contract(String name, Type type, List<Class<?>> groups) {
    this(name, type, Annotated.NONE, null, groups, Medium.JSON);
  }

  boolean isDerived() {
    return name.isEmpty();
  }

  Contract with(Annotated other) {
    return new Contract(name, type, other, view, groups, medium);
  }

  Contract in(Medium other) {
    return new Contract(name, type, onUse, view, groups, other);
  }
}

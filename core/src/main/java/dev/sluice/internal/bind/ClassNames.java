package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Texts;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * The names by which a schema refers to a Java type, or to the type of a property: {@code
 * com.acme.Order#days[]}.
 */
public final class ClassNames {
  private static final String PROPERTY = "#";
  private static final String CONTENT = "[]";

  private ClassNames() {}

  public static String of(ClassModel model) {
    return model.declaredType().toCanonical();
  }

  public static String of(ClassModel owner, PropertyModel property) {
    return of(owner) + PROPERTY + property.javaName();
  }

  /** Names what a collection, map or {@code Optional} of this name holds. */
  public static String content(String property) {
    return property + CONTENT;
  }

  public static boolean isOfProperty(String name) {
    return name.contains(PROPERTY);
  }

  public static ClassLoader loader() {
    return requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), ClassNames.class.getClassLoader());
  }

  /** Throws {@link IllegalArgumentException} if there is no such class. */
  public static Class<?> load(String name) {
    try {
      return Class.forName(name, false, loader());
    } catch (ClassNotFoundException absent) {
      throw notFound(name, absent);
    }
  }

  /** Throws {@link IllegalArgumentException} if there is no such class. */
  public static JavaType type(String name, Mapping mapping) {
    try {
      return mapping.mapper().getTypeFactory().constructFromCanonical(name);
    } catch (IllegalArgumentException absent) {
      throw notFound(name, absent);
    }
  }

  /** Throws {@link IllegalArgumentException} if there is no such class or property. */
  public static ClassModel model(String name, Mapping mapping) {
    int mark = name.indexOf(PROPERTY);
    if (mark < 0) {
      return ClassModels.of(type(name, mapping), mapping);
    }
    ClassModel model;
    if (name.endsWith(CONTENT)) {
      model = model(name.substring(0, name.length() - CONTENT.length()), mapping).content;
    } else {
      ClassModel owner = model(name.substring(0, mark), mapping);
      model =
          Stream.concat(Stream.of(owner), owner.variants.values().stream())
              .filter(bean -> bean.rawType() == owner.rawType())
              .map(bean -> bean.byJavaName(name.substring(mark + 1)))
              .filter(Objects::nonNull)
              .map(PropertyModel::value)
              .findFirst()
              .orElse(null);
    }
    if (model == null) {
      throw notFound(name, null);
    }
    return model;
  }

  private static IllegalArgumentException notFound(String name, @Nullable Exception cause) {
    return new IllegalArgumentException(
        "names " + Texts.quote(name) + ", which is not on the class path", cause);
  }
}

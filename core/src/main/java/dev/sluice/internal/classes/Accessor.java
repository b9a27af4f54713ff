package dev.sluice.internal.classes;

import dev.sluice.CouldNotCheckException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * A field or getter, with the annotations that stand on it. A constraint judges what its own one
 * gives, so a property can have several.
 */
record Accessor(String property, Member member, Annotated annotations) {

  Accessor and(Annotated more) {
    return new Accessor(property, member, annotations.and(more));
  }

  Class<?> rawType() {
    return member instanceof Field field ? field.getType() : ((Method) member).getReturnType();
  }

  Type genericType() {
    return member instanceof Field field
        ? field.getGenericType()
        : ((Method) member).getGenericReturnType();
  }

  boolean isAnnotated() {
    return annotations.all().findAny().isPresent();
  }

  /** Bean Validation reads fields and getters, but not the accessors of a record. */
  boolean isSeenByProvider() {
    return member instanceof Field || !member.getName().equals(property);
  }

  /** Returns whether it can be read, which a module may forbid. */
  boolean open() {
    return ((AccessibleObject) member).trySetAccessible();
  }

  /** Throws {@link CouldNotCheckException} if a getter throws. */
  @Nullable Object read(Object bean) {
    try {
      return member instanceof Field field ? field.get(bean) : ((Method) member).invoke(bean);
    } catch (ReflectiveOperationException e) {
      throw new CouldNotCheckException(
          member.getDeclaringClass().getSimpleName() + "." + member.getName(),
          "failed",
          e instanceof InvocationTargetException ? e.getCause() : e);
    }
  }
}

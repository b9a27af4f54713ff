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
 * A field or getter with its annotations. A constraint checks the value of the member that it is
 * declared on, so a property can have several accessors.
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

  /** Makes the member accessible, and returns false if its module forbids that. */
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

package dev.sluice.internal.bind;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records that can be built without Jackson, since nothing tells it to treat them
 * specially.
 */
final class PlainRecords {
  private static final ClassValue<Optional<Constructor<?>>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Optional<Constructor<?>> computeValue(Class<?> type) {
          return type.isRecord()
              ? Optional.<Constructor<?>>of(canonical(type)).filter(PlainRecords::isPlain)
              : Optional.empty();
        }
      };

  private PlainRecords() {}

  /** Returns the canonical constructor of such a record, or null for any other class. */
  static @Nullable Constructor<?> constructor(Class<?> type) {
    return CONSTRUCTORS.get(type).orElse(null);
  }

  static Object construct(Constructor<?> constructor, @Nullable Object[] arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw MappingException.refusedBy(
          constructor.getDeclaringClass(),
          e instanceof InvocationTargetException ? e.getCause() : e);
    }
  }

  private static boolean isPlain(Constructor<?> constructor) {
    Class<?> type = constructor.getDeclaringClass();
    return constructor.trySetAccessible()
        && Stream.<AnnotatedElement[]>of(
                new AnnotatedElement[] {type},
                type.getInterfaces(),
                type.getDeclaredConstructors(),
                constructor.getParameters(),
                type.getDeclaredFields(),
                type.getDeclaredMethods())
            .flatMap(Stream::of)
            .flatMap(element -> Stream.of(element.getAnnotations()))
            .noneMatch(annotation -> annotation.annotationType().getName().contains(".jackson."));
  }

  private static Constructor<?> canonical(Class<?> type) {
    try {
      return type.getDeclaredConstructor(
          Stream.of(type.getRecordComponents())
              .map(RecordComponent::getType)
              .toArray(Class<?>[]::new));
    } catch (NoSuchMethodException impossible) {
      throw new AssertionError(impossible);
    }
  }
}

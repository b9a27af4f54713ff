package dev.sluice.internal.bind;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the records that can be built directly, since no Jackson annotation affects them. */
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

  /** On a class, these annotations only affect which subtype is selected. */
  private static final Set<Class<?>> TAGGING =
      Set.of(JsonTypeInfo.class, JsonSubTypes.class, JsonTypeName.class);

  private PlainRecords() {}

  /** Returns the canonical constructor of a plain record, or null for any other class. */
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
                withInterfaces(type).toArray(AnnotatedElement[]::new),
                type.getDeclaredConstructors(),
                constructor.getParameters(),
                type.getDeclaredFields())
            .flatMap(Stream::of)
            .noneMatch(PlainRecords::isSpecial);
  }

  private static boolean isSpecial(AnnotatedElement element) {
    return Stream.of(element.getAnnotations())
        .map(Annotation::annotationType)
        .anyMatch(
            kind ->
                kind.getName().contains(".jackson.")
                    && !(element instanceof Class && TAGGING.contains(kind)));
  }

  /** Returns a class, its methods, and the same of all its interfaces. */
  private static Stream<AnnotatedElement> withInterfaces(Class<?> type) {
    return Stream.concat(
        Stream.concat(Stream.of(type), Stream.of(type.getDeclaredMethods())),
        Stream.of(type.getInterfaces()).flatMap(PlainRecords::withInterfaces));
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

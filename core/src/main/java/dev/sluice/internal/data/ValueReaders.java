package dev.sluice.internal.data;

import dev.sluice.spi.ValueReader;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the {@link ValueReader} of a class. */
public final class ValueReaders {
  /** As beans, these would show their library's bookkeeping in place of the data. */
  private static final Map<String, String> REMEDIES =
      Map.of(
          "org.apache.avro.generic.GenericContainer",
              "add dev.sluice:sluice-avro to the class path",
          "com.google.protobuf.MessageOrBuilder",
              "add dev.sluice:sluice-protobuf to the class path",
          "com.google.protobuf.MessageLiteOrBuilder",
              "the lite runtime of Protobuf has no names for its fields");

  private static final ClassValue<Optional<ValueReader>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<ValueReader> computeValue(Class<?> type) {
          return Bean.isPlatform(type)
              ? Optional.empty()
              : Stream.of(ValueReader.class, type)
                  .map(Class::getClassLoader)
                  .distinct()
                  .flatMap(loader -> ServiceLoader.load(ValueReader.class, loader).stream())
                  .map(ServiceLoader.Provider::get)
                  .filter(reader -> reader.reads(type))
                  .findFirst();
        }
      };

  private ValueReaders() {}

  static @Nullable ValueReader of(Class<?> type) {
    return BY_CLASS.get(type).orElse(null);
  }

  /**
   * Whether a mapper that takes a class for a bean would leave some of its fields empty without a
   * word: all of those of Protobuf, and those that Avro has renamed.
   */
  public static boolean isNoBean(Class<?> type) {
    String remedy = remedy(type);
    return remedy != null
        && (!remedy.contains("avro")
            || Stream.of(type.getDeclaredFields())
                .anyMatch(
                    field ->
                        !Modifier.isStatic(field.getModifiers()) && field.getName().endsWith("$")));
  }

  /** Returns what a class that has no reader lacks, or null if it can be read as a bean. */
  static @Nullable String remedy(@Nullable Class<?> type) {
    if (type == null) {
      return null;
    }
    return REMEDIES.containsKey(type.getName())
        ? REMEDIES.get(type.getName())
        : Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
            .map(ValueReaders::remedy)
            .filter(Objects::nonNull)
            // A full message is a lite one too.
            .min(Comparator.naturalOrder())
            .orElse(null);
  }
}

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
  /** Advice by type name. Read as beans, these types would expose internals, not their data. */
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
   * Whether deserializing the class as a bean would silently leave fields empty: all fields of a
   * Protobuf message, or the fields that Avro has renamed.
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

  /** Returns advice for a class that needs a {@link ValueReader}, or null for a normal bean. */
  static @Nullable String remedy(@Nullable Class<?> type) {
    if (type == null) {
      return null;
    }
    return REMEDIES.containsKey(type.getName())
        ? REMEDIES.get(type.getName())
        : Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
            .map(ValueReaders::remedy)
            .filter(Objects::nonNull)
            // A full Protobuf message is also a lite one; its advice ("add ...") sorts first.
            .min(Comparator.naturalOrder())
            .orElse(null);
  }
}

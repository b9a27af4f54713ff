package dev.sluice.spi;

import org.jspecify.annotations.Nullable;

/**
 * Lets Sluice read the objects of a library that are neither maps nor beans, such as the records of
 * Avro. Implementations are found with {@link java.util.ServiceLoader}, and must be thread-safe.
 */
public interface ValueReader {
  /**
   * Whether it reads the objects of a class. It is asked once for each class, except for maps,
   * records and those of the JDK.
   */
  boolean reads(Class<?> type);

  /**
   * Returns what an object stands for: a map, a list, a single value or null. Sluice reads the
   * members in turn, so they may be further objects of the library.
   *
   * @throws IllegalArgumentException if the object holds something that has no meaning. That makes
   *     the input a reject with the code {@code malformed} and this message, which must not quote
   *     the data
   */
  @Nullable Object read(Object value);
}

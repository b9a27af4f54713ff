package dev.sluice.spi;

import org.jspecify.annotations.Nullable;

/**
 * Lets Sluice read the objects of a library that are neither maps nor beans, such as the records of
 * Avro. Implementations are found with {@link java.util.ServiceLoader}, and must be thread-safe.
 */
public interface ValueReader {
  /**
   * Returns whether this reader handles instances of the class. It is called once per class, and
   * never for maps, records or JDK classes.
   */
  boolean reads(Class<?> type);

  /**
   * Converts an object to a map, a list, a scalar or null. Sluice reads the members in turn, so
   * they may be further objects of the library.
   *
   * @throws IllegalArgumentException if the object's content cannot be interpreted. The input is
   *     then rejected with the code {@code malformed} and the exception's message, which must not
   *     quote the data
   */
  @Nullable Object read(Object value);
}

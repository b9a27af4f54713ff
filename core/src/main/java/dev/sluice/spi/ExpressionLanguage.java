package dev.sluice.spi;

import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the rules of the option {@code assert}. Implementations are found by {@link
 * java.util.ServiceLoader}; {@code sluice-cel} provides one.
 */
public interface ExpressionLanguage {
  /** The static type of a value, as its schema declares it. */
  interface Declared {
    /**
     * Returns {@code Boolean}, {@code BigDecimal}, {@code String}, {@code Instant}, {@code
     * Duration}, {@code List}, {@code Map}, or else {@code Object}.
     */
    Class<?> kind();

    /** Returns the keys that are declared by name. */
    Set<String> keys();

    /** Returns the type of a property or, for null, of any element or undeclared property. */
    Declared member(@Nullable String key);
  }

  /** A compiled rule. It must be thread-safe. */
  @FunctionalInterface
  interface Test {
    /**
     * Returns whether the rule holds.
     *
     * @param self a value of one of the {@linkplain Declared#kind() kinds}, whose members are also
     *     of those kinds or null
     * @param work must be called with the work done, in steps of about 10 ns. If it throws, the
     *     evaluation must end with that exception
     * @throws IllegalArgumentException if it cannot be evaluated, with a reason that shows no value
     */
    boolean holds(Object self, LongConsumer work);
  }

  /**
   * Compiles a rule about a value.
   *
   * @throws IllegalArgumentException if the rule is invalid, with the reason
   */
  Test compile(String rule, Declared self);
}

package dev.sluice.spi;

import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the rules of the option {@code assert}. It is found by {@link java.util.ServiceLoader},
 * and {@code sluice-cel} has one.
 */
public interface ExpressionLanguage {
  /** What a schema declares of a value. */
  interface Declared {
    /**
     * Returns {@code Boolean}, {@code BigDecimal}, {@code String}, {@code Instant}, {@code
     * Duration}, {@code List}, {@code Map}, or else {@code Object}.
     */
    Class<?> kind();

    /** Returns the keys that are declared by name. */
    Set<String> keys();

    /** Returns what is declared of a key, or with null of any entry or other key. */
    Declared member(@Nullable String key);
  }

  /** A compiled rule. It must be thread-safe. */
  @FunctionalInterface
  interface Test {
    /**
     * Returns whether the rule holds.
     *
     * @param self a value of one of the {@linkplain Declared#kind() kinds}, with such members or
     *     nulls
     * @param work is told of the work in steps of about 10 ns. Once it throws, the evaluation must
     *     end with that exception
     * @throws IllegalArgumentException if it cannot be evaluated, with a reason that shows no value
     */
    boolean holds(Object self, LongConsumer work);
  }

  /**
   * Compiles a rule about a value.
   *
   * @throws IllegalArgumentException if the rule is wrong, with the reason
   */
  Test compile(String rule, Declared self);
}

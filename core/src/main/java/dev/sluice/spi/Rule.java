package dev.sluice.spi;

/**
 * What an option does to a value. A rule must be thread-safe, must not block and must not change
 * the value that it is given.
 *
 * @param <V> the value
 * @param <A> the option's argument
 */
@FunctionalInterface
public interface Rule<V, A> {
  /** Returns the value for the next rule, or a {@link Rejection} if the value is invalid. */
  Object apply(V value, A argument, Arguments arguments);
}

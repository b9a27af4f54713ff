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
  /** Returns the value to go on with, or a {@link Rejection}. */
  Object apply(V value, A argument, Arguments arguments);
}

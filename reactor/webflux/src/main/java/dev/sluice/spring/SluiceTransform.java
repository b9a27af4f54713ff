package dev.sluice.spring;

import reactor.core.publisher.Mono;

/**
 * An asynchronous function for the option {@code transform}, registered under its bean name.
 *
 * @param <T> the class that the value is bound to
 */
@FunctionalInterface
public interface SluiceTransform<T> {
  /**
   * Emits the replacement for a valid value. An empty {@code Mono} makes the value invalid, and an
   * error means that it could not be checked. This method must not block.
   */
  Mono<?> apply(T value);
}

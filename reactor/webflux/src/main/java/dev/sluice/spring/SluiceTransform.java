package dev.sluice.spring;

import reactor.core.publisher.Mono;

/**
 * A bean that answers {@code transform} under its bean name.
 *
 * @param <T> the class that the value is bound to
 */
@FunctionalInterface
public interface SluiceTransform<T> {
  /** Gives what takes the place of a valid value; empty refuses it. It must not block. */
  Mono<?> apply(T value);
}

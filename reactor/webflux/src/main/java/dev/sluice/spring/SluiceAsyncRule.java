package dev.sluice.spring;

import reactor.core.publisher.Mono;

/** An asynchronous rule for the option {@code check}, registered under its bean name. */
@FunctionalInterface
public interface SluiceAsyncRule {
  /**
   * Emits whether a cleaned value is valid. An empty {@code Mono} counts as false, and an error
   * means that the value could not be checked. This method must not block.
   */
  Mono<Boolean> test(Object value);
}

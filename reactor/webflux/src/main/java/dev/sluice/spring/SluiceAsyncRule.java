package dev.sluice.spring;

import reactor.core.publisher.Mono;

/** A bean that answers {@code check} under its bean name, and has to wait for the answer. */
@FunctionalInterface
public interface SluiceAsyncRule {
  /** Whether a cleaned value is acceptable; empty means no. It must not block. */
  Mono<Boolean> test(Object value);
}

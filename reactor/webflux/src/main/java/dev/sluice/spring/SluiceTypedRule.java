package dev.sluice.spring;

import dev.sluice.RuleContext;
import dev.sluice.spi.Rejection;
import org.reactivestreams.Publisher;

/**
 * An asynchronous rule for {@code check} and {@code checkKeys} that reports its own violations,
 * registered under its bean name.
 *
 * @param <T> the class that the value is bound to
 */
@FunctionalInterface
public interface SluiceTypedRule<T> {
  /**
   * Emits the violations of a cleaned value, or completes empty if it is valid. An error means that
   * the value could not be checked. This method must not block.
   */
  Publisher<Rejection> check(T value, RuleContext context);
}

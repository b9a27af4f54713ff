package dev.sluice.spring;

import dev.sluice.RuleContext;
import dev.sluice.spi.Rejection;
import org.reactivestreams.Publisher;

/**
 * A bean that answers {@code check} and {@code checkKeys} under its bean name, with violations of
 * its own.
 *
 * @param <T> the class that the value is bound to
 */
@FunctionalInterface
public interface SluiceTypedRule<T> {
  /** Publishes what is wrong with a cleaned value: nothing if it passes. It must not block. */
  Publisher<Rejection> check(T value, RuleContext context);
}

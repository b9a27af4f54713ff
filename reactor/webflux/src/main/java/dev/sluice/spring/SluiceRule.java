package dev.sluice.spring;

/** A bean that answers {@code check} under its bean name. */
@FunctionalInterface
public interface SluiceRule {
  /** Whether a cleaned value is acceptable. It must not block. */
  boolean test(Object value);
}

package dev.sluice.spring;

/** A synchronous rule for the option {@code check}, registered under its bean name. */
@FunctionalInterface
public interface SluiceRule {
  /** Returns whether a cleaned value is valid. This method must not block. */
  boolean test(Object value);
}

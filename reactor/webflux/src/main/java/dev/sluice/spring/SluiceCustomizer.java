package dev.sluice.spring;

import dev.sluice.reactor.Sluice;

/**
 * A callback bean for the settings that have no property, such as a loader, a helper or the scope
 * of a cache.
 */
@FunctionalInterface
public interface SluiceCustomizer {
  /** Called once, after the properties and the other beans have been applied. */
  void customize(Sluice.Builder builder);
}

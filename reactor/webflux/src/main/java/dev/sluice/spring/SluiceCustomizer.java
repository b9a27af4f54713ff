package dev.sluice.spring;

import dev.sluice.reactor.Sluice;

/** A bean that sets what properties cannot, such as a loader, a helper or a cache's scope. */
@FunctionalInterface
public interface SluiceCustomizer {
  /** Called once, after the properties and the other beans have been applied. */
  void customize(Sluice.Builder builder);
}

package dev.sluice;

import org.jspecify.annotations.Nullable;

/** What a rule in code can know besides its value. */
public interface RuleContext {
  /**
   * Returns an entry of the context, as a reference to {@code context://path} would, or null if
   * there is none. In WebFlux there are {@code path/NAME}, {@code header/NAME} and {@code
   * principal/name}.
   */
  @Nullable Object get(String path);

  /** Whether the value is part of a patch, which may lack keys that the stored object has. */
  boolean isPatch();

  /** Whether the value is an object that has this key, even if only with null. */
  boolean has(String key);
}

package dev.sluice;

import org.jspecify.annotations.Nullable;

/** The information that a custom rule gets in addition to the value that it validates. */
public interface RuleContext {
  /**
   * Returns an entry of the context, as a reference to {@code context://path} would, or null if
   * there is none. In WebFlux there are {@code path/NAME}, {@code header/NAME} and {@code
   * principal/name}.
   */
  @Nullable Object get(String path);

  /**
   * Returns whether the value is part of a patch, which may lack keys that the stored object has.
   */
  boolean isPatch();

  /** Returns whether the value is an object that has this key, even if it maps to null. */
  boolean has(String key);
}

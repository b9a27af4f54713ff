package dev.sluice.internal.model;

import org.jspecify.annotations.Nullable;

/** A schema that knows where it and each of its options stood in their source. */
public interface Located {
  Origin origin();

  /** Returns where an option stood, or null if the source does not have it. */
  @Nullable Origin origin(String option);
}

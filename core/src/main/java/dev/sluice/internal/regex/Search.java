package dev.sluice.internal.regex;

import org.jspecify.annotations.Nullable;

/** Finds the matches of one pattern in one text. Not thread-safe. */
interface Search {
  /** Returns the first match that starts at {@code from} or later, or null. */
  @Nullable Match find(int from);
}

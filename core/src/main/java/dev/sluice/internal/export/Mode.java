package dev.sluice.internal.export;

/** What a node inherits from the schemas around it, and which side of it is described. */
public record Mode(boolean output, boolean strict, boolean partial, boolean raw) {
  /** Returns the mode for a condition, which sees a complete value and produces no output. */
  public Mode asTest() {
    return new Mode(false, strict, false, raw);
  }

  /**
   * Returns the mode for the entries of a list. They are never partial, because a patch replaces a
   * list as a whole.
   */
  public Mode whole() {
    return new Mode(output, strict, false, raw);
  }
}

package dev.sluice.internal.export;

/** What a node inherits from the schemas around it, and which side of it is described. */
public record Mode(boolean output, boolean strict, boolean partial) {
  /** For a condition, which sees a whole value and returns nothing. */
  public Mode asTest() {
    return new Mode(false, strict, false);
  }

  /** For the entries of a list, which a patch replaces whole. */
  public Mode whole() {
    return new Mode(output, strict, false);
  }
}

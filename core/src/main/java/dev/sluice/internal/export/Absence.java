package dev.sluice.internal.export;

/**
 * What a node does about a value that is missing or null.
 *
 * @param shifts whether a value can appear or vanish, by a default or by being stripped
 */
public record Absence(boolean mayBeMissing, boolean mayBeNull, boolean shifts) {

  /** Returns a copy for an optional member, which may be missing or null. */
  public Absence relaxed() {
    return new Absence(true, true, shifts);
  }
}

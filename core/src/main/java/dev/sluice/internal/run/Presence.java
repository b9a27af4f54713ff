package dev.sluice.internal.run;

import dev.sluice.internal.data.Nothing;
import dev.sluice.spi.Arguments;
import java.util.Map;

/**
 * Whether a value is present, judged by its outcome and so after cleaning. All options that test
 * for a key use this.
 */
public enum Presence {
  /** It has a value, valid or not. */
  GIVEN,

  /** It is null, which in a patch removes the stored value. */
  CLEARED,

  /** It was left out, or the cleaning has emptied it. */
  ABSENT,

  /** A patch says nothing of it, so the stored object may or may not have it. */
  UNKNOWN;

  public static Presence of(Object outcome, boolean inPatch) {
    if (outcome == Nothing.MISSING) {
      return inPatch ? UNKNOWN : ABSENT;
    } else if (outcome == Nothing.NULL) {
      return CLEARED;
    }
    return outcome instanceof Failure failure && failure.isAbsence() ? ABSENT : GIVEN;
  }

  /** Returns the presence of a key in the object that a built-in rule is looking at. */
  public static Presence of(Map<?, ?> object, String key, Arguments arguments) {
    return of(Nothing.memberOrMissing(object, key), Args.is(arguments, Scope.PARTIAL));
  }

  /** Returns the presence of any key that the object lacks: unknown in a patch, or else absent. */
  public static Presence ofUnsentKey(Arguments arguments) {
    return of(Map.of(), "", arguments);
  }

  /** Whether it is certain that there is no value. */
  public boolean isLacking() {
    return this == CLEARED || this == ABSENT;
  }
}

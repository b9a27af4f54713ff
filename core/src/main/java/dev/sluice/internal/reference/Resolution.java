package dev.sluice.internal.reference;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Failure;
import org.jspecify.annotations.Nullable;

/** The result of resolving a reference. */
public sealed interface Resolution {
  /** Returns the resolution for the settled outcome of a field. */
  static Resolution ofField(Object outcome) {
    if (outcome instanceof Failure) {
      return Gap.INVALID;
    }
    return outcome instanceof Nothing ? Gap.UNSET : new Found(outcome, true);
  }

  /**
   * A resolved value. If it is {@code fromData}, an unusable value is blamed on the input rather
   * than on a source.
   */
  record Found(Object value, boolean fromData) implements Resolution {}

  /** The context or an outside source did not give a value. */
  record Outage(String source, String reason, @Nullable CouldNotCheckException failure)
      implements Resolution {
    static Outage notFound(String source) {
      return new Outage(source, "was not found", null);
    }

    public CouldNotCheckException exception() {
      return failure != null ? failure : new CouldNotCheckException(source, reason, null);
    }
  }

  /** A field did not give a value. */
  enum Gap implements Resolution {
    /** It is missing or null. */
    UNSET,
    /** It has violations of its own. */
    INVALID,
    /** It is valid, but a step of the reference cannot process it. */
    UNUSABLE
  }
}

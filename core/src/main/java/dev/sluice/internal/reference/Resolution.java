package dev.sluice.internal.reference;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.Copies;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Presence;
import org.jspecify.annotations.Nullable;

/** The result of resolving a reference. */
public sealed interface Resolution {
  /** Returns the resolution for the settled outcome of a field. */
  static Resolution ofField(Object outcome, boolean inPatch) {
    if (outcome instanceof Failure) {
      return Gap.INVALID;
    }
    return outcome instanceof Nothing
        ? new Absent(Presence.of(outcome, inPatch))
        : new Found(outcome, true);
  }

  /**
   * A resolved value. If it is {@code fromData}, an unusable value is blamed on the input rather
   * than on a source. One that {@code lasts} was made from a source's text alone, and serves all
   * validations that get the same text.
   */
  record Found(Object value, boolean fromData, boolean lasts) implements Resolution {
    Found(Object value, boolean fromData) {
      this(value, fromData, false);
    }

    /** Returns the value, copied if validations share it, for code that may mutate or return it. */
    Object own() {
      return lasts ? Copies.of(value) : value;
    }
  }

  /** The place of the field was reached, and it has no value. Only this leaves an option unset. */
  record Absent(Presence presence) implements Resolution {
    static final Absent NOTHING = new Absent(Presence.ABSENT);
  }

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

  /** The field may have a value, but that value is not available to the option. */
  enum Gap implements Resolution {
    /** It has violations of its own. */
    INVALID,

    /** It is not known yet, since the referring value is checked ahead of its turn. */
    POSTPONED,

    /** It is valid but a step cannot process it, or it depends on the referring value. */
    UNUSABLE
  }
}

package dev.sluice.internal.time;

/** Says why a value is not a valid date, without quoting it. */
public final class DateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public enum Reason {
    /** The value has none of the known forms. */
    UNREADABLE,
    /** The form is known, but the calendar has no such day or time. */
    NONEXISTENT,
    /** Day and month could be swapped. */
    AMBIGUOUS,
    /** The named weekday is not the date's. */
    WRONG_WEEKDAY,
    /** The value is not a pair of dates. */
    NO_RANGE,
    /** The range ends before it starts. */
    BACKWARDS,
    /** A time of day is wanted, and the value names only a day. */
    NO_TIME,
    /** Two times of day are wanted, and the range lasts a day or more. */
    TOO_LONG
  }

  private final Reason reason;

  DateException(Reason reason) {
    super(reason.name(), null, false, false);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}

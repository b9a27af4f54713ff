package dev.sluice.internal.time;

import dev.sluice.internal.time.DateException.Reason;

/** A part of the day, which decides whether an hour is am or pm. */
enum DayPart {
  MORNING(0, 8, 12),
  AFTERNOON(12, 12, 20),
  EVENING(15, 19, 24),
  /** The night that follows a day, as in "friday night". It runs into the next day. */
  NIGHT(17, 20, 30),
  /** "At night" stands for am or pm, and leaves the day alone. */
  AT_NIGHT(17, 20, 30);

  private final int from;
  private final int usual;
  private final int until;

  DayPart(int from, int usual, int until) {
    this.from = from;
    this.usual = usual;
    this.until = until;
  }

  /** Returns the time that the word stands for on its own. */
  long usualTime() {
    return usual * DateFields.HOUR;
  }

  /**
   * Moves a time into this part of the day, and refuses one that cannot lie in it.
   *
   * @param eitherHalf whether the time may be am or pm
   */
  long place(long nanos, boolean eitherHalf) {
    long step = (eitherHalf ? 12 : 24) * DateFields.HOUR;
    long time = from * DateFields.HOUR + Math.floorMod(nanos - from * DateFields.HOUR, step);
    long end = until * DateFields.HOUR;
    // "5 at night" is said of both 05:00 and 17:00.
    if (time >= end || (this == AT_NIGHT && time + step < end)) {
      throw new DateException(Reason.UNREADABLE);
    }
    return this == AT_NIGHT ? time % DateFields.DAY : time;
  }
}

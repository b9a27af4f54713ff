package dev.sluice.internal.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;

/** How much of a date is kept and compared. */
public enum Part {
  DATE,
  TIME,
  DATETIME;

  /** Compares this part of two instants, as they are seen in a zone. */
  public int compare(Instant a, Instant b, ZoneId zone) {
    return switch (this) {
      case DATE -> LocalDate.ofInstant(a, zone).compareTo(LocalDate.ofInstant(b, zone));
      case TIME -> LocalTime.ofInstant(a, zone).compareTo(LocalTime.ofInstant(b, zone));
      case DATETIME -> a.compareTo(b);
    };
  }
}

package dev.sluice.internal.time;

import java.util.Locale;

/** How much of a date is kept and compared. */
public enum Part {
  DATE,
  TIME,
  DATETIME;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

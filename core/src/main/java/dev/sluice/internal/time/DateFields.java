package dev.sluice.internal.time;

import dev.sluice.internal.time.DateException.Reason;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjuster;
import org.jspecify.annotations.Nullable;

/**
 * The fields that a text states, before the missing ones are filled in.
 *
 * @param day a {@link LocalDate}, or an adjuster to apply to today; null for a time alone
 * @param nanos the wall-clock time since 00:00; 24:00 or more for the night after the day
 * @param hasTime false for a day without a time
 * @param offset with a region zone, disambiguates a time that occurs twice
 */
record DateFields(
    @Nullable TemporalAdjuster day,
    long nanos,
    @Nullable ZoneId zone,
    boolean hasTime,
    @Nullable ZoneOffset offset) {
  private static final long SECOND = 1_000_000_000L;
  static final long HOUR = 3600 * SECOND;
  static final long DAY = 24 * HOUR;
  static final int NANO_DIGITS = 9;

  /** RFC 2822 puts two-digit years from here on into the 20th century. */
  private static final int CENTURY_PIVOT = 50;

  DateFields(@Nullable TemporalAdjuster day, long nanos, @Nullable ZoneId zone) {
    this(day, nanos, zone, true, null);
  }

  static DateFields of(ZonedDateTime time) {
    return new DateFields(
        time.toLocalDate(),
        time.toLocalTime().toNanoOfDay(),
        time.getZone(),
        true,
        time.getOffset());
  }

  static DateFields ofDay(@Nullable TemporalAdjuster day, @Nullable ZoneId zone) {
    return new DateFields(day, 0, zone, false, null);
  }

  static long nanos(int hour, int minute, int second, int nano) {
    long nanos = (hour * 3600L + minute * 60L + second) * SECOND + nano;
    if (minute > 59 || second > 59 || nanos > DAY) {
      throw new DateException(Reason.NONEXISTENT);
    }
    return nanos;
  }

  /** Reads the digits after a decimal point as nanoseconds. Finer digits are cut off. */
  static int fraction(String text, int from, int to) {
    int nano = 0;
    for (int at = from; at < from + NANO_DIGITS; at++) {
      nano = nano * 10 + (at < to ? text.charAt(at) - '0' : 0);
    }
    return nano;
  }

  static int hour(int onClockFace, boolean afternoon) {
    if (onClockFace < 1 || onClockFace > 12) {
      throw new DateException(Reason.NONEXISTENT);
    }
    return onClockFace % 12 + (afternoon ? 12 : 0);
  }

  static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  }

  boolean hasWholeDay() {
    return day instanceof LocalDate;
  }

  DateFields orIn(@Nullable ZoneId other) {
    return zone == null ? new DateFields(day, nanos, other, hasTime, null) : this;
  }

  /** Returns the same time and zone on another day. */
  DateFields on(@Nullable TemporalAdjuster other) {
    return new DateFields(other, nanos, zone, hasTime, null);
  }

  /** Resolves a relative day against {@code today}. */
  DateFields seenFrom(LocalDate today) {
    return hasWholeDay() ? this : on(dayFrom(today));
  }

  LocalDate date(ZoneId fallback, InstantSource clock) {
    return day instanceof LocalDate date
        ? date
        : dayFrom(LocalDate.ofInstant(clock.instant(), zone == null ? fallback : zone));
  }

  Instant toInstant(ZoneId fallback, InstantSource clock) {
    LocalDate date = date(fallback, clock);
    ZoneId where = offset != null ? offset : zone == null ? fallback : zone;
    if (where instanceof ZoneOffset fixed) {
      return Instant.ofEpochSecond(date.toEpochDay() * 86_400 - fixed.getTotalSeconds(), nanos);
    }
    return date.atTime(LocalTime.MIDNIGHT).plusNanos(nanos).atZone(where).toInstant();
  }

  ZonedDateTime toZoned(ZoneId fallback, InstantSource clock) {
    return toInstant(fallback, clock).atZone(zone == null ? fallback : zone);
  }

  /** Wraps the result of adding to this date. A day without a time plus whole days has no time. */
  DateFields countedTo(ZonedDateTime result, boolean wholeDays) {
    return !hasTime && wholeDays ? ofDay(result.toLocalDate(), result.getZone()) : of(result);
  }

  private LocalDate dayFrom(LocalDate today) {
    return day == null ? today : today.with(day);
  }
}

package dev.sluice.internal.time;

import dev.sluice.internal.time.DateException.Reason;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/** Reads ISO 8601 in one pass. Most dates come this way, so it uses no formatter or pattern. */
final class IsoScanner {
  private static final int NONE = -1;
  private static final int MAX_YEAR_DIGITS = 6;

  private final String text;
  private int at;

  private IsoScanner(String text) {
    this.text = text;
  }

  /** Returns null unless the whole text has an ISO form. */
  static @Nullable DateFields read(String text) {
    return new IsoScanner(text).dateTime();
  }

  private @Nullable DateFields dateTime() {
    LocalDate date = null;
    boolean timeAlone = skip('T') || (digitsAhead() == 2 && peek(2) == ':');
    if (!timeAlone) {
      date = date();
      if (date == null) {
        return null;
      }
    }
    int start = at;
    boolean hasTime = timeAlone || skip('T') || skip(' ') || skip('t');
    long nanos = hasTime ? time() : 0;
    if (nanos == NONE) {
      return null;
    }
    if (atEnd()) {
      return new DateFields(date, nanos, null, hasTime, null);
    }
    boolean casual = at - start <= " 09:00".length() && peek(0) == '-';
    ZoneOffset offset = skip('Z') || skip('z') ? ZoneOffset.UTC : offset();
    ZoneId zone = peek(0) == '[' && text.endsWith("]") ? region() : offset;
    return zone == null || !atEnd() || (casual && isSpan(nanos, offset, timeAlone))
        ? null
        : new DateFields(date, nanos, zone, hasTime, offset);
  }

  /** Whether "09:00-11:00" is a range. After a date, it is only if no zone has that offset. */
  private boolean isSpan(long nanos, @Nullable ZoneOffset offset, boolean timeAlone) {
    long end = offset == null ? 0 : offset.getTotalSeconds() * -1_000_000_000L;
    return end > nanos && (timeAlone || end > 12 * DateFields.HOUR) && text.indexOf('T') < 0;
  }

  private @Nullable LocalDate date() {
    int sign = sign();
    int digits = digitsAhead();
    if (sign == 0 && digits == 8) {
      return LocalDate.of(number(4), number(2), number(2));
    }
    if (sign == 0 && digits == 7) {
      return LocalDate.ofYearDay(number(4), number(3));
    }
    if (digits < 4 || digits > (sign == 0 ? 4 : MAX_YEAR_DIGITS)) {
      return null;
    }
    int year = sign < 0 ? -number(digits) : number(digits);
    boolean extended = skip('-');
    if (skip('W')) {
      return weekDate(year, extended);
    }
    if (!extended) {
      return null;
    }
    return switch (digitsAhead()) {
      case 2 -> calendarDate(year);
      case 3 -> LocalDate.ofYearDay(year, number(3));
      default -> null;
    };
  }

  private @Nullable LocalDate calendarDate(int year) {
    int month = number(2);
    if (atEnd()) {
      return LocalDate.of(year, month, 1);
    }
    return skip('-') && digitsAhead() == 2 ? LocalDate.of(year, month, number(2)) : null;
  }

  private @Nullable LocalDate weekDate(int year, boolean extended) {
    int week = number(2);
    int weekday = (extended ? skip('-') : digitsAhead() > 0) ? number(1) : 1;
    if (week == NONE || weekday == NONE) {
      return null;
    }
    LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
    if (!inFirstWeek.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(week)) {
      throw new DateException(Reason.NONEXISTENT);
    }
    return inFirstWeek.plusWeeks(week - 1L).with(ChronoField.DAY_OF_WEEK, weekday);
  }

  private long time() {
    int hour = number(2);
    boolean extended = peek(0) == ':';
    int minute = hasField(extended) ? number(2) : 0;
    boolean hasSeconds = hasField(extended);
    int second = hasSeconds ? number(2) : 0;
    int nano = hasSeconds && (skip('.') || skip(',')) ? fraction() : 0;
    return hour == NONE || minute == NONE || second == NONE || nano == NONE
        ? NONE
        : DateFields.nanos(hour, minute, second, nano);
  }

  private int fraction() {
    int from = at;
    at += digitsAhead();
    return at == from ? NONE : DateFields.fraction(text, from, at);
  }

  private @Nullable ZoneId region() {
    ZoneId region = Zones.find(text.substring(at + 1, text.length() - 1));
    at = text.length();
    return region;
  }

  private @Nullable ZoneOffset offset() {
    int start = at;
    int sign = sign();
    int hours = number(2);
    boolean extended = peek(0) == ':';
    int minutes = hasField(extended) ? number(2) : 0;
    int seconds = extended && skip(':') ? number(2) : 0;
    // After a day alone, "-09" is more likely a stray field than an offset.
    boolean stray = at - start == 3 && start == "2013-02-08".length() && text.charAt(4) == '-';
    if (sign == 0 || hours == NONE || minutes == NONE || seconds == NONE || stray) {
      at = start;
      return null;
    }
    return ZoneOffset.ofHoursMinutesSeconds(sign * hours, sign * minutes, sign * seconds);
  }

  private boolean hasField(boolean extended) {
    return extended ? skip(':') : isDigit(peek(0));
  }

  private int sign() {
    if (skip('+')) {
      return 1;
    }
    return skip('-') || skip('−') ? -1 : 0;
  }

  private int number(int digits) {
    int number = 0;
    for (int i = 0; i < digits; i++) {
      char c = peek(i);
      if (!isDigit(c)) {
        return NONE;
      }
      number = number * 10 + c - '0';
    }
    at += digits;
    return number;
  }

  private int digitsAhead() {
    int count = 0;
    while (isDigit(peek(count))) {
      count++;
    }
    return count;
  }

  private boolean skip(char expected) {
    if (peek(0) != expected) {
      return false;
    }
    at++;
    return true;
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }

  private boolean atEnd() {
    return at == text.length();
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}

package dev.sluice.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The grammar of RFC 3339, which is far narrower than what {@link DateReader} takes. */
public final class Rfc3339 {
  private static final Pattern DATE = Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)");
  private static final Pattern TIME =
      Pattern.compile(
          "([01]\\d|2[0-3]):([0-5]\\d):([0-5]\\d|60)(?:\\.\\d++)?(?:[Zz]|([+-])([01]\\d|2[0-3]):([0-5]\\d))");
  private static final Pattern DURATION =
      Pattern.compile(
          "P(?:nW|(?=.)(?:nY(?:nM(?:nD)?)?|nM(?:nD)?|nD)?(?:T(?:nH(?:nM(?:nS)?)?|nM(?:nS)?|nS))?)"
              .replace("n", "\\d++"));
  private static final int DATE_LENGTH = 10;
  private static final int SECONDS_END = 19;

  private static final int MINUTES_A_DAY = 24 * 60;

  private Rfc3339() {}

  public static boolean isDate(String text) {
    Matcher date = DATE.matcher(text);
    int month = date.matches() ? number(date, 2) : 0;
    return month >= 1
        && month <= 12
        && YearMonth.of(number(date, 1), month).isValidDay(number(date, 3));
  }

  /** A time has an offset, and a leap second is the last of a day in UTC. */
  public static boolean isTime(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return false;
    }
    int offset =
        time.group(4) == null
            ? 0
            : (time.group(4).equals("-") ? -1 : 1) * (60 * number(time, 5) + number(time, 6));
    return number(time, 3) < 60
        || Math.floorMod(60 * number(time, 1) + number(time, 2) - offset, MINUTES_A_DAY)
            == MINUTES_A_DAY - 1;
  }

  public static boolean isDateTime(String text) {
    return (text.startsWith("T", DATE_LENGTH) || text.startsWith("t", DATE_LENGTH))
        && isDate(text.substring(0, DATE_LENGTH))
        && isTime(text.substring(DATE_LENGTH + 1));
  }

  /**
   * Reads a day, or a day and a time with seconds, in the spelling that machines use.
   *
   * @return a {@link LocalDate}, {@link LocalDateTime} or {@link OffsetDateTime}, or null for any
   *     other text
   */
  public static @Nullable Temporal plain(String text) {
    if (!hasShape(text, 0, "1111-11-11") || text.charAt(0) == '0') {
      return null;
    }
    try {
      var day = LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10));
      return text.length() == DATE_LENGTH
          ? day
          : hasShape(text, DATE_LENGTH, "T11:11:11") ? timeOn(day, text) : null;
    } catch (DateTimeException nonexistent) {
      return null;
    }
  }

  private static @Nullable Temporal timeOn(LocalDate day, String text) {
    int end = SECONDS_END;
    if (hasShape(text, end, ".1")) {
      do {
        end++;
      } while (end <= SECONDS_END + DateFields.NANO_DIGITS && hasShape(text, end, "1"));
    }
    LocalDateTime time =
        day.atTime(
            number(text, 11, 13),
            number(text, 14, 16),
            number(text, 17, 19),
            DateFields.fraction(text, SECONDS_END + 1, end));
    String offset = text.substring(end);
    if (offset.isEmpty()) {
      return time;
    }
    boolean isPlain = offset.equals("Z") || (offset.length() == 6 && hasShape(offset, 1, "11:11"));
    return isPlain ? time.atOffset(ZoneOffset.of(offset)) : null;
  }

  /** In a shape, 1 stands for any digit. */
  private static boolean hasShape(String text, int from, String shape) {
    if (from + shape.length() > text.length()) {
      return false;
    }
    for (int at = 0; at < shape.length(); at++) {
      char c = text.charAt(from + at);
      if (shape.charAt(at) == '1' ? c < '0' || c > '9' : c != shape.charAt(at)) {
        return false;
      }
    }
    return true;
  }

  private static int number(String digits, int from, int to) {
    int number = 0;
    for (int at = from; at < to; at++) {
      number = 10 * number + digits.charAt(at) - '0';
    }
    return number;
  }

  public static boolean isDuration(String text) {
    return DURATION.matcher(text).matches();
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }
}

package dev.sluice.internal.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.YearMonth;
import java.time.ZoneOffset;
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

  /** Returns the instant of a text such as 2024-03-13T09:30:26.5Z, or null if it is less plain. */
  public static @Nullable Instant inUtc(String text) {
    boolean isPlain =
        text.length() >= 20
            && text.length() <= 30
            && text.charAt(4) == '-'
            && text.charAt(7) == '-'
            && text.charAt(DATE_LENGTH) == 'T'
            && text.charAt(16) == ':'
            && text.charAt(19) != ','
            && text.endsWith("Z");
    try {
      DateFields fields = isPlain ? IsoScanner.read(text) : null;
      return fields == null ? null : fields.toInstant(ZoneOffset.UTC, InstantSource.system());
    } catch (DateException | DateTimeException nonexistent) {
      return null;
    }
  }

  public static boolean isDuration(String text) {
    return DURATION.matcher(text).matches();
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }
}

package dev.sluice.internal.time;

import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time with its zone, found inside a text in lower case.
 *
 * @param day the text without the time and the zone
 * @param unzoned the text without the zone
 */
record TimeOfDay(long nanos, @Nullable ZoneId zone, String day, String unzoned) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:^(?:at )?|,? at |,? ?@ ?|, ?| |(?<=\\d)t|(?<=/\\d{4}):)"
              + "(?:(?<word>(?:12 )?(?:noon|midday|midnight))"
              + "|(?<hour>\\d\\d?)(?=:\\d\\d|(?:\\.\\d\\d)? ?[ap]\\.?m| o'clock)"
              + "(?:[:.](?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?)?"
              + "(?: o'clock)?(?: ?(?<half>[ap])\\.?m\\b\\.?)?)(?![\\d:])");

  /** JavaScript and mail headers repeat an offset as a name in brackets. */
  private static final Pattern REMARK =
      Pattern.compile("(?<=[+-]\\d\\d:?\\d\\d|gmt) \\([^()]*\\)$");

  private static final Pattern JOINT = Pattern.compile("^,? ?(?:on )?");

  /** Finds the first time. A text without one stands for 00:00, and may end in a zone. */
  static TimeOfDay find(String whole) {
    String text = REMARK.matcher(whole).replaceFirst("");
    Matcher time = TIME.matcher(text);
    if (!time.find()) {
      return startOfDay(text);
    }
    String after = text.substring(time.end());
    ZoneId zone = null;
    for (int end = after.length(); end > 0 && zone == null; end = wordBefore(after, end)) {
      zone = Zones.find(after.substring(0, end).strip());
      after = zone == null ? after : after.substring(end);
    }
    String day = text.substring(0, time.start()) + after;
    return new TimeOfDay(
        nanos(time),
        zone,
        JOINT.matcher(day).replaceFirst(""),
        text.substring(0, time.end()) + after);
  }

  private static TimeOfDay startOfDay(String text) {
    for (int at = text.indexOf(' '); at > 0; at = text.indexOf(' ', at + 1)) {
      ZoneId zone = Zones.find(text.substring(at + 1));
      // A bare signed number after a day is too easily something else.
      if (zone != null && Character.isLetter(text.charAt(at + 1))) {
        return new TimeOfDay(0, zone, text.substring(0, at), text.substring(0, at));
      }
    }
    return new TimeOfDay(0, null, text.startsWith("on ") ? text.substring(3) : text, text);
  }

  private static int wordBefore(String text, int end) {
    return Math.max(text.lastIndexOf(' ', end - 1), text.lastIndexOf(',', end - 1));
  }

  private static long nanos(Matcher time) {
    String word = time.group("word");
    if (word != null) {
      return DateFields.nanos(word.endsWith("midnight") ? 0 : 12, 0, 0, 0);
    }
    int hour = number(time, "hour");
    String half = time.group("half");
    String fraction = time.group("fraction");
    return DateFields.nanos(
        half == null ? hour : DateFields.hour(hour, half.equals("p")),
        number(time, "minute"),
        number(time, "second"),
        fraction == null ? 0 : DateFields.fraction(fraction, 0, fraction.length()));
  }

  private static int number(Matcher time, String group) {
    String digits = time.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}

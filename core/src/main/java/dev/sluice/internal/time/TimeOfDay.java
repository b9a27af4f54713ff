package dev.sluice.internal.time;

import dev.sluice.internal.time.DateException.Reason;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjuster;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time with its zone, found inside a text in lower case.
 *
 * @param given false if the text has no time, and so stands for 00:00
 * @param day the text without the time and the zone
 */
record TimeOfDay(boolean given, long nanos, @Nullable ZoneId zone, String day) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<at>^at |,? at |,? ?@ ?)|^|, ?| |(?<=\\d)t|(?<=/\\d{4}):)"
              + "(?<time>(?<word>(?:12 )?(?:noon|midday|midnight))"
              + "|(?<hour>\\d\\d?)(?:(?<packed>\\d\\d)"
              + "|[:.](?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?)?"
              + "(?: o'clock| ?h(?:ours|rs?)?\\b)?"
              + "(?: ?(?<half>[ap])(?:\\.?m\\b\\.?|(?<=\\d.)\\b))?)(?![\\d:])");

  private static final Pattern PART =
      Pattern.compile(
          "(?:^|,? )(?<lead>in the |at |(?:on )?the |this |last (?=night))?"
              + "(?<to>to(?=night))?(?<part>morning|afternoon|evening|night)\\b(?: of(?= ))?");

  /** A month name without a day before it, so that the number after it is the day. */
  private static final Pattern LONE_MONTH =
      Pattern.compile("(?<!\\d(?:st|nd|rd|th|\\.)? (?:of )?)\\b" + Days.MONTH + "\\.?$");

  /** What may follow an hour. Before anything else, a number is a day or a count. */
  private static final Pattern AFTER_HOUR =
      Pattern.compile("$|,| (?!(?:of|" + Days.MONTH + "|" + DateAmount.UNIT + "s?)\\b)");

  /** JavaScript and mail headers repeat an offset as a name in brackets. */
  private static final Pattern REMARK =
      Pattern.compile("(?<=[+-]\\d\\d:?\\d\\d|gmt) \\([^()]*\\)$");

  /** After a minus, only these are offsets. Anything else ends a span, as in "9am-11". */
  private static final Pattern OFFSET =
      Pattern.compile("-0\\d{3}|(?: |(?<=:\\d\\d:\\d\\d|\\.\\d{1,9}))-(?:0\\d|\\d\\d:?\\d\\d)");

  private static final Pattern JOINT = Pattern.compile("^,? ?(?:on |of )?");

  /** Finds the first time. */
  static TimeOfDay find(String whole) {
    String text = REMARK.matcher(whole).replaceFirst("");
    Matcher part = PART.matcher(text);
    if (!part.find()) {
      return find(text, null, -1, -1);
    }
    String lead = part.group("lead") == null ? "" : part.group("lead");
    String day =
        lead.equals("last ")
            ? " yesterday"
            : lead.equals("this ") || part.group("to") != null ? " today" : "";
    DayPart named = DayPart.valueOf(part.group("part").toUpperCase(Locale.ROOT));
    boolean atNight = named == DayPart.NIGHT && (lead.equals("at ") || lead.equals("in the "));
    return find(
        text.substring(0, part.start()) + day + text.substring(part.end()),
        atNight ? DayPart.AT_NIGHT : named,
        part.start(),
        part.start() + day.length());
  }

  DateFields on(@Nullable TemporalAdjuster date) {
    return new DateFields(date, nanos, zone, given, null);
  }

  /** The part of the day has been cut out between {@code from} and {@code to}. */
  private static TimeOfDay find(String text, @Nullable DayPart part, int from, int to) {
    Matcher time = TIME.matcher(text);
    for (int at = 0; time.find(at); at = time.start("time") + 1) {
      boolean beside = time.end() == from || (time.start() == to && time.end() == text.length());
      if (isTime(time, text, beside)) {
        return withZone(time, text, nanos(time, part));
      }
    }
    return of(part != null, part == null ? 0 : part.usualTime(), text);
  }

  private static boolean isTime(Matcher time, String text, boolean besidePart) {
    String written = time.group("time");
    if (written.contains(":") || written.contains("'") || time.group("half") != null) {
      return true;
    }
    boolean word = time.group("word") != null;
    if (time.group("at") != null) {
      return word || AFTER_HOUR.matcher(text).region(time.end(), text.length()).lookingAt();
    }
    if (word && !written.startsWith("12")) {
      return true;
    }
    return (word || (besidePart && time.group("packed") == null))
        && !LONE_MONTH.matcher(text).region(0, time.start()).find();
  }

  private static TimeOfDay withZone(Matcher time, String text, long nanos) {
    String before = text.substring(0, time.start());
    for (int end = text.length(); end > time.end(); end = wordBefore(text, end)) {
      String name = text.substring(time.end(), end).strip();
      ZoneId zone = Zones.find(name);
      if (zone != null) {
        if (name.startsWith("-")
            && !OFFSET.matcher(text).region(time.end(), end).useTransparentBounds(true).matches()) {
          throw new DateException(Reason.UNREADABLE);
        }
        return new TimeOfDay(true, nanos, zone, withoutJoint(before + text.substring(end)));
      }
    }
    return of(true, nanos, before + text.substring(time.end()));
  }

  /** Splits a trailing zone, if there is one, off the day. */
  private static TimeOfDay of(boolean given, long nanos, String rest) {
    String day = given || rest.startsWith("on ") ? withoutJoint(rest) : rest;
    for (int at = day.indexOf(' '); at > 0; at = day.indexOf(' ', at + 1)) {
      // Only named zones count here: a signed number after a day is too ambiguous.
      String name = day.substring(at + 1);
      ZoneId zone = !name.isEmpty() && Character.isLetter(name.charAt(0)) ? Zones.find(name) : null;
      if (zone != null) {
        return new TimeOfDay(given, nanos, zone, day.substring(0, at));
      }
    }
    return new TimeOfDay(given, nanos, null, day);
  }

  private static String withoutJoint(String day) {
    return JOINT.matcher(day).replaceFirst("");
  }

  private static int wordBefore(String text, int end) {
    return Math.max(text.lastIndexOf(' ', end - 1), text.lastIndexOf(',', end - 1));
  }

  private static long nanos(Matcher time, @Nullable DayPart part) {
    String word = time.group("word");
    String half = time.group("half");
    String fraction = time.group("fraction");
    int hour = word == null ? number(time, "hour") : word.endsWith("midnight") ? 0 : 12;
    long nanos =
        DateFields.nanos(
            half == null ? hour : DateFields.hour(hour, half.equals("p")),
            number(time, "minute") + number(time, "packed"),
            number(time, "second"),
            fraction == null ? 0 : DateFields.fraction(fraction, 0, fraction.length()));
    boolean eitherHalf = word == null && half == null && hour >= 1 && hour <= 12;
    return part == null ? nanos : part.place(nanos, eitherHalf);
  }

  private static int number(Matcher time, String group) {
    String digits = time.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}

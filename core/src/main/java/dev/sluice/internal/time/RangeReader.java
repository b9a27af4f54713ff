package dev.sluice.internal.time;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.time.DateException.Reason;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads two dates from one text: an ISO interval, or two dates joined by a dash or a word. */
record RangeReader(TextReader texts, InstantSource clock) {
  private static final Pattern INTERVAL = Pattern.compile("(.+?)(?:/(?![^\\[]*])|--)(.+)");
  private static final Pattern DURATION = Pattern.compile("P(?=.)([\\dYMWD]*)(T[\\d.,HMS]+)?");

  /** In order of preference, as a bare hyphen also stands inside dates and offsets. */
  private static final List<Pattern> JOINTS =
      List.of(
          Pattern.compile(" (?:-|/|to|until|till?|through|thru) | ?(?:[–—]|--|\\.\\.+) ?"),
          Pattern.compile("-"));

  private static final Pattern BETWEEN = Pattern.compile("\\bbetween (.+) and ");
  private static final Pattern FROM =
      Pattern.compile("^from | from (?=\\d\\d?(?:$|:| ?[ap]\\.?m)|noon|midnight)");

  private static final Pattern STRETCH = Pattern.compile("(?:the )?(?:last|past|next) .+");

  private static final String DAY = "\\d\\d?(?:st|nd|rd|th|\\.)?";
  private static final Pattern BARE_DAY = Pattern.compile("(?:the )?" + DAY);
  private static final Pattern DAY_THEN_MONTH =
      Pattern.compile("(?:the )?" + DAY + "((?: of)? " + Days.MONTH + ".*|(?<=\\.)\\d\\d?\\.\\d+)");
  private static final Pattern MONTH_THEN_DAY = Pattern.compile("(" + Days.MONTH + "\\.? )" + DAY);
  private static final Pattern DAY_THEN_YEAR = Pattern.compile(DAY + "(?:,? \\d{4})?");
  private static final Pattern ENDS_IN_HOUR = Pattern.compile("(?:^| )(\\d\\d?)(?::\\d\\d)?$");
  private static final Pattern HOUR_WITH_HALF =
      Pattern.compile("(\\d\\d?)(?::\\d\\d)? ?([ap])\\.?m");

  List<Instant> read(String whole) {
    String text = Texts.trim(whole);
    if (text.length() > 2 * TextReader.SPELLED_LENGTH) {
      texts.requirePhraseLength(text);
    }
    Matcher halves = INTERVAL.matcher(text);
    List<Instant> interval = halves.matches() ? interval(halves.group(1), halves.group(2)) : null;
    if (interval != null) {
      return interval;
    }
    if (text.indexOf('T') > 0 && IsoScanner.read(text) != null) {
      // The hyphen of 2021-06-05T07:00-08:00 starts an offset.
      throw new DateException(Reason.NO_RANGE);
    }
    return joined(TextReader.simplified(text));
  }

  private @Nullable List<Instant> interval(String first, String second) {
    DateFields start = IsoScanner.read(first);
    Matcher length = DURATION.matcher(start == null ? first : second);
    if (length.matches()) {
      DateFields fixed = start == null ? IsoScanner.read(second) : start;
      return fixed == null ? null : lasting(length, fixed, start != null);
    }
    DateFields end = start == null ? null : IsoScanner.read(completed(second, first));
    return start == null || end == null ? null : both(start, end.orIn(start.zone()));
  }

  /** An interval's end may leave out leading fields: {@code 2013-02-08/10}. */
  private static String completed(String end, String start) {
    int time = end.indexOf('T');
    int dayLength = time < 0 ? end.length() : time;
    int full = "2013-02-08".length();
    boolean shortened = (dayLength == 2 || dayLength == 5) && end.lastIndexOf(':', dayLength) < 0;
    if (!shortened || start.length() < full || start.charAt(4) != '-') {
      return end;
    }
    boolean bareHour = end.length() == 2 && start.length() > full;
    return bareHour ? "T" + end : start.substring(0, full - dayLength) + end;
  }

  private List<Instant> lasting(Matcher length, DateFields fixed, boolean forwards) {
    try {
      Period days = length.group(1).isEmpty() ? Period.ZERO : Period.parse("P" + length.group(1));
      Duration time =
          length.group(2) == null ? Duration.ZERO : Duration.parse("P" + length.group(2));
      ZoneId zone = fixed.zone() == null ? texts.zone() : fixed.zone();
      ZonedDateTime known = fixed.toInstant(zone, clock).atZone(zone);
      return forwards
          ? List.of(known.toInstant(), known.plus(days).plus(time).toInstant())
          : List.of(known.minus(time).minus(days).toInstant(), known.toInstant());
    } catch (DateTimeParseException noDuration) {
      throw new DateException(Reason.NO_RANGE);
    }
  }

  private List<Instant> joined(String phrase) {
    String text = BETWEEN.matcher(phrase).replaceFirst("from $1 to ");
    for (Pattern joints : JOINTS) {
      Matcher joint = joints.matcher(text);
      while (joint.find()) {
        try {
          return sides(text.substring(0, joint.start()), text.substring(joint.end()));
        } catch (DateException notHere) {
          if (notHere.reason() != Reason.UNREADABLE) {
            throw notHere;
          }
        }
      }
    }
    return stretch(text);
  }

  /** Reads "last 5 days" and the like, whose ends natty gives starting from now. */
  private List<Instant> stretch(String text) {
    List<DateFields> ends =
        STRETCH.matcher(text).matches() ? texts.readAll(text, clock) : List.of();
    if (ends.size() != 2) {
      throw new DateException(Reason.NO_RANGE);
    }
    return both(ends.get(0), ends.get(1)).stream().sorted().toList();
  }

  /** Each side takes from the other what it leaves out: the month, or am and pm. */
  private List<Instant> sides(String first, String second) {
    String left = FROM.matcher(first).replaceFirst(from -> from.start() == 0 ? "" : " at ");
    String right = second;
    Matcher monthAtEnd = DAY_THEN_MONTH.matcher(right);
    Matcher monthAtStart = MONTH_THEN_DAY.matcher(left);
    Matcher startHour = ENDS_IN_HOUR.matcher(left);
    Matcher endHour = HOUR_WITH_HALF.matcher(right);
    if (BARE_DAY.matcher(left).matches() && monthAtEnd.matches()) {
      left += monthAtEnd.group(1);
    } else if (monthAtStart.matches() && DAY_THEN_YEAR.matcher(right).matches()) {
      right = monthAtStart.group(1) + right;
    } else if (endHour.lookingAt() && startHour.find() && !monthAtStart.matches()) {
      left += half(startHour.group(1), endHour);
    }
    DateFields start = texts.read(left, clock);
    DateFields end = texts.read(right, clock);
    return both(
        start.orIn(end.hasWholeDay() && start.hasWholeDay() ? null : end.zone()),
        end.orIn(end.hasWholeDay() ? null : start.zone()));
  }

  /** "1 - 3pm" starts at 1pm, and "11 - 3pm" at 11am. */
  private static String half(String startHour, Matcher end) {
    int start = Integer.parseInt(startHour);
    if (start > 12 || startHour.startsWith("0")) {
      return "";
    }
    boolean sameHalf = start % 12 <= Integer.parseInt(end.group(1)) % 12;
    return sameHalf && end.group(2).equals("p") ? "pm" : "am";
  }

  /** The side that says less about its day sees it from the other's. */
  private List<Instant> both(DateFields start, DateFields end) {
    ZoneId zone = texts.zone();
    boolean endLeads =
        end.day() != null && (start.day() == null || (start.lacksYear() && end.hasWholeDay()));
    DateFields from = endLeads ? start.seenFrom(end.date(zone, clock)) : start;
    DateFields to = endLeads ? end : end.seenFrom(start.date(zone, clock));
    return List.of(from.toInstant(zone, clock), to.toInstant(zone, clock));
  }
}

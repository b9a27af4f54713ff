package dev.sluice.internal.time;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.time.DateException.Reason;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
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
  /** The cost of retrying: each separator that fails makes the whole text be parsed again. */
  private static final int RETRY_STEPS_PER_CHARACTER = 30;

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

  private static final Pattern STRETCH =
      Pattern.compile("(?:the )?(last|past|next) (?=\\S+ |\\d)(.+)");

  private static final String DAY = "\\d\\d?(?:st|nd|rd|th|\\.)?";
  private static final Pattern BARE_DAY = Pattern.compile("(?:the )?" + DAY);
  private static final Pattern DAY_THEN_MONTH =
      Pattern.compile("(?:the )?" + DAY + "((?: of)? " + Days.MONTH + ".*|(?<=\\.)\\d\\d?\\.\\d+)");
  private static final Pattern MONTH_THEN_DAY = Pattern.compile("(" + Days.MONTH + "\\.? )" + DAY);
  private static final Pattern DAY_THEN_YEAR = Pattern.compile(DAY + "(?:,? \\d{4})?");
  private static final Pattern ENDS_IN_HOUR = Pattern.compile("(?:^| )(\\d\\d?)(?::\\d\\d)?$");
  private static final Pattern HOUR_WITH_HALF =
      Pattern.compile("(\\d\\d?)(?::\\d\\d)? ?([ap])\\.?m");
  private static final Pattern MONTH = Pattern.compile(Days.MONTH + "\\.?");
  private static final Pattern MONTH_THEN_YEAR = Pattern.compile(MONTH + ",? \\d{4}");
  private static final Pattern WEEKDAY = Pattern.compile(Days.WEEKDAY_NAME);
  private static final Pattern IN_WEEK = Pattern.compile(" (?:next|last|this) week$");
  private static final Pattern NAMES_HALF =
      Pattern.compile("\\d ?[ap]\\.?m|\\d[ap]\\b|noon|midday|morning|evening|\\b(?:to|mid)?night");

  /** An hour without am or pm. Without minutes, what follows must show that it is no day. */
  private static final Pattern OPEN_HOUR =
      Pattern.compile(
          "(\\d\\d?)(?::(\\d\\d)(?::\\d\\d)?(?![\\d:])|(?=$| (?:on |today|tomorrow|utc$|"
              + WEEKDAY
              + "|(?!oct|sept)[a-z]{1,3}t$)))");

  List<DateFields> read(String whole) {
    String text = Texts.trim(whole);
    if (text.length() > 2 * TextReader.SPELLED_LENGTH) {
      texts.requirePhraseLength(text);
    }
    Matcher halves = INTERVAL.matcher(text);
    List<DateFields> interval =
        halves.matches() ? interval(halves.group(1), halves.group(2)) : null;
    if (interval != null) {
      return interval;
    }
    if (text.indexOf('T') > 0 && IsoScanner.read(text) != null) {
      // The hyphen of 2021-06-05T07:00-08:00 starts an offset.
      throw new DateException(Reason.NO_RANGE);
    }
    if (DateSum.mayCountMonths(text)) {
      throw new DateException(Reason.NO_RANGE);
    }
    return joined(TextReader.simplified(text));
  }

  private @Nullable List<DateFields> interval(String first, String second) {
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

  private List<DateFields> lasting(Matcher length, DateFields fixed, boolean forwards) {
    try {
      Period days = length.group(1).isEmpty() ? Period.ZERO : Period.parse("P" + length.group(1));
      Duration time =
          length.group(2) == null ? Duration.ZERO : Duration.parse("P" + length.group(2));
      ZonedDateTime known = texts.origin(fixed, clock);
      return forwards
          ? List.of(fixed, fixed.countedTo(known.plus(days).plus(time), time.isZero()))
          : List.of(fixed.countedTo(known.minus(time).minus(days), time.isZero()), fixed);
    } catch (DateTimeParseException noDuration) {
      throw new DateException(Reason.NO_RANGE);
    }
  }

  private List<DateFields> joined(String phrase) {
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
          WorkBudget.spend(texts.limits(), (long) RETRY_STEPS_PER_CHARACTER * text.length());
        }
      }
    }
    return stretch(text);
  }

  /** Reads "last 5 days" and the like. */
  private List<DateFields> stretch(String text) {
    Matcher stretch = STRETCH.matcher(text);
    DateAmount length = stretch.matches() ? DateAmount.read(stretch.group(2)) : null;
    if (length == null) {
      throw new DateException(Reason.NO_RANGE);
    }
    texts.requirePhraseLength(text);
    ZonedDateTime now = clock.instant().atZone(texts.zone());
    return stretch.group(1).equals("next")
        ? List.of(DateFields.of(now), DateFields.of(length.from(now, 1)))
        : List.of(DateFields.of(length.from(now, -1)), DateFields.of(now));
  }

  /** Each side takes from the other what it leaves out: the year, month or week, or am and pm. */
  private List<DateFields> sides(String first, String second) {
    String left = FROM.matcher(first).replaceFirst(from -> from.start() == 0 ? "" : " at ");
    String right = second;
    Matcher monthAtEnd = DAY_THEN_MONTH.matcher(right);
    Matcher monthAtStart = MONTH_THEN_DAY.matcher(left);
    Matcher startHour = ENDS_IN_HOUR.matcher(left);
    Matcher endHour = HOUR_WITH_HALF.matcher(right);
    Matcher week = IN_WEEK.matcher(right);
    if (BARE_DAY.matcher(left).matches() && monthAtEnd.matches()) {
      left += monthAtEnd.group(1);
    } else if (monthAtStart.matches() && DAY_THEN_YEAR.matcher(right).matches()) {
      right = monthAtStart.group(1) + right;
    } else if (MONTH.matcher(left).matches() && MONTH_THEN_YEAR.matcher(right).matches()) {
      left = "1 " + left;
    } else if (WEEKDAY.matcher(left).matches() && week.find()) {
      left += week.group();
    } else if (endHour.lookingAt() && startHour.find() && !monthAtStart.matches()) {
      left += half(startHour.group(1), endHour);
    }
    DateFields start = texts.read(left, clock);
    right = withHalf(right, left, start.nanos());
    DateFields end = texts.read(right, clock);
    var phrases = new PhraseReader(texts, clock);
    // A sum is evaluated immediately, so it cannot take its day from the other side.
    PhraseReader.require(!phrases.isOpenSum(left) && !phrases.isOpenSum(right));
    Holidays.Yearly opening = phrases.holiday(left, start);
    if (start.day() != null && phrases.holiday(right, end) != null) {
      end = readOn(start.date(texts.zone(), clock), right);
    } else if (opening != null && end.hasWholeDay()) {
      start = readOn(opening.lastUpTo(end.date(texts.zone(), clock)), left);
    }
    DateFields from = start.orIn(end.hasWholeDay() && start.hasWholeDay() ? null : end.zone());
    DateFields to = end.orIn(end.hasWholeDay() ? null : start.zone());
    List<DateFields> ends = both(from, to);
    Instant begins = ends.get(0).toInstant(texts.zone(), clock);
    return ends.get(1).toInstant(texts.zone(), clock).isBefore(begins)
            && isOvernight(from, to, right)
        ? both(from, new DateFields(null, to.nanos() + DateFields.DAY, to.zone()))
        : ends;
  }

  /** Reads one side of the range with {@code day} as today. */
  private DateFields readOn(LocalDate day, String side) {
    Instant noon = day.atTime(LocalTime.NOON).atZone(texts.zone()).toInstant();
    return texts.read(side, InstantSource.fixed(noon)).seenFrom(day);
  }

  /** "10pm - 1am" and "9am - 2am" are overnight; "3pm - 1pm" and "9:00 - 5:00" are mistakes. */
  private static boolean isOvernight(DateFields start, DateFields end, String written) {
    long hour = end.nanos() / DateFields.HOUR;
    boolean smallHour = hour < 6 && (written.startsWith("0") || NAMES_HALF.matcher(written).find());
    return end.day() == null && (smallHour || (hour < 12 && start.nanos() >= 13 * DateFields.HOUR));
  }

  /** "2pm - 4" ends at 4pm, and "11am - 1" at 1pm. */
  private static String withHalf(String end, String start, long startNanos) {
    Matcher open = OPEN_HOUR.matcher(end);
    if (!open.lookingAt() || NAMES_HALF.matcher(end).find()) {
      return end;
    }
    int hour = Integer.parseInt(open.group(1));
    String minute = open.group(2);
    long from = Duration.ofNanos(startNanos % DateFields.DAY).toMinutes();
    String added = "";
    if (NAMES_HALF.matcher(start).find() && hour <= 12 && !end.startsWith("0")) {
      int morning = hour % 12 * 60 + (minute == null ? 0 : Integer.parseInt(minute));
      added = morning <= from && from < morning + 12 * 60 ? "pm" : "am";
    } else if (minute == null && from > 0 && hour * 60L > from && !start.matches(".*:.*:.*")) {
      added = ":00";
    }
    return open.group() + added + end.substring(open.end());
  }

  /** "1 - 3pm" starts at 1pm, and "11 - 3pm" at 11am. */
  private static String half(String startHour, Matcher end) {
    int start = Integer.parseInt(startHour);
    if (start > 12 || startHour.startsWith("0")) {
      return "";
    }
    boolean sameHalf = start % 12 <= Integer.parseInt(end.group(1)) % 12;
    return sameHalf == end.group(2).equals("p") ? "pm" : "am";
  }

  /** Resolves the side with the less specific day relative to the other side. */
  private List<DateFields> both(DateFields start, DateFields end) {
    ZoneId zone = texts.zone();
    DateFields from = start;
    DateFields to;
    if (end.day() != null && start.day() == null) {
      from = start.seenFrom(end.date(zone, clock));
      to = end;
    } else if (start.day() instanceof Days.InAnyYear open && end.day() instanceof LocalDate last) {
      // "Dec 28 - Jan 3, 2025" starts in the year before.
      boolean overNewYear = open.day().getMonthValue() > last.getMonthValue();
      from = start.seenFrom(last.minusYears(overNewYear ? 1 : 0));
      to = end;
    } else {
      LocalDate first = start.date(zone, clock);
      boolean overNewYear =
          end.day() instanceof Days.InAnyYear open
              && open.day().getMonthValue() < first.getMonthValue();
      to = end.seenFrom(first.plusYears(overNewYear ? 1 : 0));
    }
    return List.of(from, to);
  }
}

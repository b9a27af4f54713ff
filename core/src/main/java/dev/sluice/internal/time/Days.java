package dev.sluice.internal.time;

import dev.sluice.internal.time.DateException.Reason;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a day in numbers or with an English month name, from text in lower case. */
final class Days {
  static final String MONTH =
      "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
          + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";

  /** Beside a day, such a number is more likely a time than a year. */
  static final String TIME_OR_YEAR = "(?:0\\d|1[0-4])\\d\\d";

  private static final String NAME = "(?<month>" + MONTH + ")\\.?";
  private static final String DAY = "(?:the )?(?<day>\\d\\d?)(?!\\d)(?:st|nd|rd|th)?\\.?";
  private static final String YEAR = "'?(?<year>\\d{4}|\\d\\d)";
  private static final String LONG_YEAR = "(?<year>\\d{4})";
  private static final String GAP = "(?: of |, ?|[ /-])?";

  private static final List<Pattern> NAMED =
      List.of(
          Pattern.compile(DAY + GAP + NAME + "(?:" + GAP + YEAR + ")?"),
          Pattern.compile(NAME + GAP + DAY + "(?:" + GAP + YEAR + ")?"),
          Pattern.compile(LONG_YEAR + GAP + NAME + GAP + DAY));
  private static final String MONTH_NUMBER = "(?<month>\\d\\d?)";
  private static final List<Pattern> MONTHS =
      List.of(
          Pattern.compile(NAME + GAP + LONG_YEAR),
          Pattern.compile(LONG_YEAR + GAP + NAME),
          Pattern.compile(MONTH_NUMBER + "(?:[/-]|(?<=\\d\\d)\\.)" + LONG_YEAR),
          Pattern.compile(LONG_YEAR + "[/-]" + MONTH_NUMBER));
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([./-])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern DOTTED =
      Pattern.compile("(\\d\\d?)\\. ?(\\d\\d?)\\. ?(\\d{4}|\\d\\d)");
  private static final Pattern SLASHED =
      Pattern.compile("(\\d\\d?)([/-])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
  static final String WEEKDAY_NAME =
      "(mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\b\\.?";
  private static final Pattern WEEKDAY =
      Pattern.compile("^" + WEEKDAY_NAME + ",? ?|,? \\(?" + WEEKDAY_NAME + "\\)?$");

  /** A day that is written without its year. */
  record InAnyYear(MonthDay day, @Nullable DayOfWeek weekday) implements TemporalAdjuster {
    LocalDate in(int year) {
      // MonthDay.atYear would turn 29 February into the 28th.
      var date = LocalDate.of(year, day.getMonth(), day.getDayOfMonth());
      return weekday == null ? date : on(weekday, date);
    }

    @Override
    public Temporal adjustInto(Temporal today) {
      return today.with(in(today.get(ChronoField.YEAR)));
    }
  }

  private Days() {}

  /** Returns the day, or an adjuster to apply to today; null if the text has none of the forms. */
  static @Nullable TemporalAdjuster read(String text, @Nullable DateOrder order) {
    Matcher named = WEEKDAY.matcher(text);
    if (!named.find()) {
      return withoutWeekday(text, order);
    }
    DayOfWeek weekday =
        startingLike(named.group(named.group(1) == null ? 2 : 1), DayOfWeek.values());
    String rest = named.replaceFirst("");
    if (rest.isEmpty()) {
      return TemporalAdjusters.nextOrSame(weekday);
    }
    TemporalAdjuster day = withoutWeekday(rest, order);
    if (day instanceof LocalDate date) {
      return on(weekday, date);
    }
    return day instanceof InAnyYear open ? new InAnyYear(open.day(), weekday) : null;
  }

  static LocalDate on(DayOfWeek weekday, LocalDate date) {
    if (date.getDayOfWeek() != weekday) {
      throw new DateException(Reason.WRONG_WEEKDAY);
    }
    return date;
  }

  private static @Nullable TemporalAdjuster withoutWeekday(String text, @Nullable DateOrder order) {
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      return LocalDate.of(number(date, 1), number(date, 3), number(date, 4));
    }
    if (date.usePattern(DOTTED).matches()) {
      return LocalDate.of(DateFields.year(date.group(3)), number(date, 2), number(date, 1));
    }
    if (date.usePattern(SLASHED).matches()) {
      // "21-06-05" may also start with its year.
      if (order == null && text.matches("\\d\\d-(?:0\\d|1[0-2])-(?:0[1-9]|[12]\\d|3[01])")) {
        throw new DateException(Reason.AMBIGUOUS);
      }
      return slashed(number(date, 1), number(date, 3), DateFields.year(date.group(4)), order);
    }
    for (Pattern form : NAMED) {
      if (date.usePattern(form).matches()) {
        return named(date, text);
      }
    }
    for (Pattern form : MONTHS) {
      if (date.usePattern(form).matches()) {
        return LocalDate.of(DateFields.year(date.group("year")), month(date), 1);
      }
    }
    return null;
  }

  static LocalDate slashed(int first, int second, int year, @Nullable DateOrder order) {
    boolean bothAreMonths = Math.min(first, second) >= 1 && Math.max(first, second) <= 12;
    if (order == null && bothAreMonths && first != second) {
      throw new DateException(Reason.AMBIGUOUS);
    }
    boolean dayFirst = order == null ? first > 12 : order == DateOrder.DMY;
    return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
  }

  private static TemporalAdjuster named(Matcher date, String text) {
    var day = MonthDay.of(month(date), Integer.parseInt(date.group("day")));
    String year = date.group("year");
    PhraseReader.require(
        year == null || !year.matches(TIME_OR_YEAR) || text.matches(".*, ?" + year));
    var open = new InAnyYear(day, null);
    return year == null ? open : open.in(DateFields.year(year));
  }

  private static Month month(Matcher date) {
    String month = date.group("month");
    return month.length() <= 2
        ? Month.of(Integer.parseInt(month))
        : startingLike(month, Month.values());
  }

  private static <E extends Enum<E>> E startingLike(String word, E[] values) {
    String start = word.substring(0, 3).toUpperCase(Locale.ROOT);
    for (E value : values) {
      if (value.name().startsWith(start)) {
        return value;
      }
    }
    throw new DateException(Reason.UNREADABLE);
  }

  private static int number(Matcher date, int group) {
    return Integer.parseInt(date.group(group));
  }
}

package dev.sluice.internal.time;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A length of time in lower case, such as {@code 4h}, {@code 2.5 hours} or {@code a week}. */
record DateAmount(long months, long days, Duration time) {
  private static final List<String> SMALL =
      List.of(
          ("one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
                  + " fifteen sixteen seventeen eighteen nineteen")
              .split(" ", -1));
  private static final List<String> TENS =
      List.of("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety");

  /** A number below 100 in words. */
  static final String SPELLED =
      "(?:(?:%s)(?:[ -](?:%s))?|%s)"
          .formatted(
              String.join("|", TENS),
              String.join("|", SMALL.subList(0, 9)),
              String.join("|", SMALL));

  static final String UNIT = "(?:second|minute|hour|day|week|fortnight|month|year)";

  private static final Pattern TERM =
      Pattern.compile(
          "\\G(?:(?<digits>\\d*\\.?\\d+)|(?<words>(?:a )?half(?: an?)?|an?|"
              + SPELLED
              + ")(?= ))(?<half> and a half)? ?(?<unit>[a-z]+)\\.?(?<more> and a half$)?"
              + "(?:,? (?:and )?(?!$)|(?<!\\.)(?=\\d)|$)");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  /** Returns null unless the whole text is a length of time, which may be a sum. */
  static @Nullable DateAmount read(String text) {
    BigDecimal months = ZERO;
    BigDecimal days = ZERO;
    BigDecimal seconds = ZERO;
    Matcher term = TERM.matcher(text);
    do {
      if (!term.find()) {
        return null;
      }
      BigDecimal count = count(term);
      switch (term.group("unit")) {
        case "s", "sec", "secs", "second", "seconds" -> seconds = seconds.add(count);
        case "m", "min", "mins", "minute", "minutes" -> seconds = seconds.add(times(count, 60));
        case "h", "hr", "hrs", "hour", "hours" -> seconds = seconds.add(times(count, 3600));
        case "d", "day", "days" -> days = days.add(count);
        case "w", "wk", "wks", "week", "weeks" -> days = days.add(times(count, 7));
        case "fortnight", "fortnights" -> days = days.add(times(count, 14));
        case "mo", "mos", "mth", "mths", "month", "months" -> months = months.add(count);
        case "y", "yr", "yrs", "year", "years" -> months = months.add(times(count, 12));
        default -> {
          return null;
        }
      }
    } while (term.end() < text.length());
    // Months differ in length, so a part of one says nothing exact.
    if (months.remainder(ONE).signum() != 0) {
      return null;
    }
    seconds = seconds.add(times(days.remainder(ONE), 86_400));
    return new DateAmount(
        months.longValueExact(),
        days.toBigInteger().longValueExact(),
        Duration.ofSeconds(
            seconds.toBigInteger().longValueExact(),
            seconds.remainder(ONE).movePointRight(9).longValue()));
  }

  boolean hasDays() {
    return months != 0 || days != 0;
  }

  /** Months and days follow the calendar, and the rest is elapsed time. */
  ZonedDateTime from(ZonedDateTime start, int sign) {
    return start.plusMonths(sign * months).plusDays(sign * days).plus(time.multipliedBy(sign));
  }

  private static BigDecimal count(Matcher term) {
    String digits = term.group("digits");
    BigDecimal count = digits == null ? spelled(term.group("words")) : new BigDecimal(digits);
    return term.group("half") == null && term.group("more") == null ? count : count.add(HALF);
  }

  private static BigDecimal spelled(String words) {
    int sum = 0;
    for (String word : words.split("[ -]", -1)) {
      sum += TENS.contains(word) ? 20 + 10 * TENS.indexOf(word) : SMALL.indexOf(word) + 1;
    }
    return words.contains("half") ? HALF : BigDecimal.valueOf(Math.max(sum, 1));
  }

  private static BigDecimal times(BigDecimal count, int factor) {
    return count.multiply(BigDecimal.valueOf(factor));
  }
}

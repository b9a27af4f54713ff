package dev.sluice.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fast path for common non-ISO forms: a complete date in numbers or with an English month, and
 * optionally a time without a zone. It gives the same results as {@link Days} and {@link
 * TimeOfDay}, and leaves all other forms to them.
 */
final class CommonDateScanner {
  private static final int NONE = -1;

  /** Beside a month's name, a smaller number may be a time. */
  private static final int FIRST_YEAR = 1500;

  private static final List<String> MONTHS =
      Stream.of(Month.values()).map(month -> month.name().toLowerCase(Locale.ROOT)).toList();

  private final String text;
  private int at;

  private CommonDateScanner(String text) {
    this.text = text;
  }

  /** Returns null unless the whole text has such a form. */
  static @Nullable DateFields read(String text, @Nullable DateOrder order) {
    var scanner = new CommonDateScanner(text);
    try {
      LocalDate day = scanner.day(order);
      return day == null ? null : scanner.timeOn(day);
    } catch (DateException | DateTimeException refused) {
      // The slower readers will report the cause.
      return null;
    }
  }

  private @Nullable LocalDate day(@Nullable DateOrder order) {
    int first = number(1, 4);
    if (first == NONE) {
      int month = month();
      int day = month != NONE && skip(' ') ? number(1, 2) : NONE;
      skip(',');
      return named(day, month, ' ');
    }
    boolean isYear = at == 4;
    char gap = peek();
    if (at == 3 || !(skip('/') || skip('.') || skip('-') || skip(' '))) {
      return null;
    }
    int second = number(1, 2);
    if (second == NONE) {
      return isYear || gap == '.' ? null : named(first, month(), gap);
    }
    int third = gap == ' ' || !skip(gap) ? NONE : isYear ? number(1, 2) : number(4, 4);
    if (third == NONE) {
      return null;
    } else if (isYear) {
      return LocalDate.of(first, second, third);
    }
    return gap == '.'
        ? LocalDate.of(third, second, first)
        : Days.slashed(first, second, third, order);
  }

  private @Nullable LocalDate named(int day, int month, char gap) {
    int year = day != NONE && month != NONE && skip(gap) ? number(4, 4) : NONE;
    return year < FIRST_YEAR ? null : LocalDate.of(year, month, day);
  }

  private @Nullable DateFields timeOn(LocalDate day) {
    if (at == text.length()) {
      return DateFields.ofDay(day, null);
    }
    int hour = skip(' ') ? number(1, 2) : NONE;
    int minute = skip(':') ? number(2, 2) : NONE;
    int second = skip(':') ? number(2, 2) : 0;
    if (hour == NONE || minute == NONE || second == NONE) {
      return null;
    }
    if (at < text.length()) {
      boolean isAfternoon = takes(" pm");
      if (!(isAfternoon || takes(" am")) || at < text.length()) {
        return null;
      }
      hour = DateFields.hour(hour, isAfternoon);
    }
    return new DateFields(day, DateFields.nanos(hour, minute, second, 0), null);
  }

  /** Reads a name, or its first three letters. */
  private int month() {
    for (int index = 0; index < MONTHS.size(); index++) {
      int length = matching(MONTHS.get(index));
      if (length == 3 || length == MONTHS.get(index).length()) {
        at += length;
        return index + 1;
      }
    }
    return NONE;
  }

  private boolean takes(String word) {
    boolean found = matching(word) == word.length();
    at += found ? word.length() : 0;
    return found;
  }

  /** Returns how many of a word's characters come next, in either case. */
  private int matching(String word) {
    int length = 0;
    while (length < word.length()
        && at + length < text.length()
        && isAlike(text.charAt(at + length), word.charAt(length))) {
      length++;
    }
    return length;
  }

  private static boolean isAlike(char given, char small) {
    return given == small || (small != ' ' && given == small - 'a' + 'A');
  }

  private int number(int fewest, int most) {
    int start = at;
    int number = 0;
    for (; at - start < most && peek() >= '0' && peek() <= '9'; at++) {
      number = 10 * number + peek() - '0';
    }
    return at - start < fewest ? NONE : number;
  }

  private boolean skip(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }
}

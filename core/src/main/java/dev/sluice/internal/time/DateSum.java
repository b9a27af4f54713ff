package dev.sluice.internal.time;

import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A lower-case text that ends in signed durations, such as {@code now + 5 days - 2h}. Each has a
 * unit, which distinguishes it from an offset and from the end of a range.
 *
 * @param start the text before the first term, not yet validated as a date
 */
record DateSum(String start, List<Term> terms) {
  record Term(int sign, DateAmount distance) {}

  /** The hyphens of "2024-05-10" and "forty-five" are no signs. */
  private static final Pattern SIGN = Pattern.compile("\\+|(?<!\\d|ty)-");

  /** "GMT+2h" and "+0200 hrs" may be offsets. */
  private static final Pattern OFFSET =
      Pattern.compile("(?:\\b(?:gmt|utc?) ?[+-] ?|[+-] ?(?=0\\d))[\\d.]+ ?h");

  /** The last number of "9:00 - 11h" and "10 May - 1430 hours" may be a time of day. */
  private static final Pattern CLOCK =
      Pattern.compile("- ?(?:(?:1?\\d|2[0-4])(?:\\.\\d\\d)? ?h(?!our)|[12]\\d[0-5]\\d ?h)");

  /** After one of these, a dash is a minus sign and never introduces a time of day. */
  private static final Pattern PLAIN_START =
      Pattern.compile("now|today|tomorrow|yesterday|\\d{4}-\\S+");

  /** Finds "+ 3M", which other tools read as months but lower-casing would turn into minutes. */
  private static final Pattern CAPITAL_M = Pattern.compile("\\S\\h*+[-+−][^-+−]*\\d\\h*+M\\b");

  /** Returns null unless the text is plainly a sum. */
  static @Nullable DateSum read(String text) {
    List<MatchResult> signs = SIGN.matcher(text).results().toList();
    Deque<Term> terms = new ArrayDeque<>();
    int end = text.length();
    for (int i = signs.size() - 1; i >= 0 && signs.get(i).start() > 0; i--) {
      MatchResult sign = signs.get(i);
      DateAmount distance = DateAmount.read(text.substring(sign.end(), end).strip());
      if (distance == null) {
        break;
      }
      terms.push(new Term(sign.group().equals("+") ? 1 : -1, distance));
      end = sign.start();
    }
    if (terms.isEmpty() || OFFSET.matcher(text).find()) {
      return null;
    }
    String start = text.substring(0, end).strip();
    boolean mayBeTime =
        CLOCK.matcher(text.substring(end)).lookingAt() && !PLAIN_START.matcher(start).matches();
    return mayBeTime ? null : new DateSum(start, List.copyOf(terms));
  }

  /** Takes the original text, before lower-casing. */
  static boolean mayCountMonths(String written) {
    return written.indexOf('M') >= 0 && CAPITAL_M.matcher(written).find();
  }

  boolean hasOnlyWholeDays() {
    return terms.stream().allMatch(term -> term.distance.time().isZero());
  }

  ZonedDateTime from(ZonedDateTime origin) {
    ZonedDateTime result = origin;
    for (Term term : terms) {
      result = term.distance.from(result, term.sign);
    }
    return result;
  }
}

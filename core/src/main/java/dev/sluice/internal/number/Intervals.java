package dev.sluice.internal.number;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lengths of time that have several parts. A sign in front applies to the whole. */
final class Intervals {
  private static final int MAX_TERMS = 10;
  private static final String NUMBER = "(-?\\d++(?:[.,]\\d++)?)";

  /** An ISO 8601 duration without years and months, which have no fixed length. */
  private static final Pattern ISO =
      Pattern.compile(
          "P(?=.)(?:#W)?(?:#D)?(?:T(?=.)(?:#H)?(?:#M)?(?:#S)?)?".replace("#", NUMBER),
          Pattern.CASE_INSENSITIVE);

  private static final Pattern CLOCK =
      Pattern.compile("(\\d++):([0-5]?\\d)(?::([0-5]?\\d(?:[.,]\\d++)?))?");
  private static final Pattern TERM =
      Pattern.compile("(\\d[\\d.,]*+\\h*+\\p{L}++)(?:(?:,|\\h++and)?\\h*+(?=\\d))?");

  private Intervals() {}

  /** Returns the interval in seconds, or null if the text is not an interval. */
  static @Nullable Quantity parse(
      String text, Function<String, @Nullable Quantity> term, Limits limits) {
    boolean negative = text.startsWith("-");
    String unsigned = negative || text.startsWith("+") ? text.substring(1) : text;
    Matcher iso = ISO.matcher(unsigned);
    Matcher clock = CLOCK.matcher(unsigned);
    BigDecimal seconds;
    if (iso.matches()) {
      seconds = sumOfGroups(iso, limits, 604_800, 86_400, 3_600, 60, 1);
    } else if (clock.matches()) {
      seconds = sumOfGroups(clock, limits, 3_600, 60, 1);
    } else {
      seconds = sumOfTerms(unsigned, term);
    }
    return seconds == null
        ? null
        : new Quantity(negative ? seconds.negate() : seconds, Units.get("s"));
  }

  private static BigDecimal sumOfGroups(Matcher groups, Limits limits, int... secondsEach) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < secondsEach.length; i++) {
      String digits = requireNonNullElse(groups.group(i + 1), "0").replace(',', '.');
      BigDecimal amount = requireNonNull(Decimals.parse(digits, limits));
      sum = sum.add(amount.multiply(BigDecimal.valueOf(secondsEach[i])));
    }
    return sum;
  }

  private static @Nullable BigDecimal sumOfTerms(
      String text, Function<String, @Nullable Quantity> reader) {
    BigDecimal sum = BigDecimal.ZERO;
    Matcher term = TERM.matcher(text);
    for (int count = 0; count < MAX_TERMS && term.lookingAt(); count++) {
      Quantity part = reader.apply(term.group(1));
      Number seconds = part == null ? null : part.in(Units.get("s"));
      if (seconds == null) {
        return null;
      }
      sum = sum.add(Decimals.exact(seconds));
      if (term.end() == text.length()) {
        return sum;
      }
      term.region(term.end(), text.length());
    }
    return null;
  }
}

package dev.sluice.internal.number;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Extracts the number from a text such as "about 15 kg". The result may still fail to parse. */
public final class NumberInText {
  private static final Pattern START =
      Pattern.compile("([-+−]?)(?:\\p{Sc} ?)?(?=\\d|(?<![\\p{L}.,])[.,]\\d)");
  private static final Pattern EXPONENT = Pattern.compile("[eE][-+]?\\d++");
  private static final Pattern WORD = Pattern.compile("\\h*+([\\p{L}°%‰‱/²³]++)");

  private NumberInText() {}

  /** Returns the first number with all its separators: cutting "1,5" to "1" would misread it. */
  public static String first(String text, @Nullable LocalNumbers locale) {
    String rest = fromFirstNumber(text);
    int end = Math.max(rest.startsWith("-") ? 1 : 0, locale == null ? 0 : locale.endOfGroups(rest));
    while (isDigit(rest, end)
        || (isDigit(rest, end + 1) && isSeparator(rest.charAt(end), locale))) {
      end++;
    }
    if (locale != null && locale.mayBeTwo(rest.substring(0, end))) {
      return "";
    }
    Matcher exponent = EXPONENT.matcher(rest).region(end, rest.length());
    return rest.substring(0, exponent.lookingAt() ? exponent.end() : end);
  }

  /**
   * Returns the text from the first number to the last, plus the following word if that is a unit.
   */
  public static String withUnits(String text, Measure measure) {
    String rest = fromFirstNumber(text);
    int end = rest.length();
    while (end > 0 && !isDigit(rest, end - 1)) {
      end--;
    }
    Matcher word = WORD.matcher(rest).region(end, rest.length());
    // A unit of the wrong kind stays too, so that it is refused.
    boolean isUnit =
        word.lookingAt()
            && (measure.unit(word.group(1)) != null || Units.find(word.group(1)) != null);
    return rest.substring(0, isUnit ? word.end() : end);
  }

  private static String fromFirstNumber(String text) {
    Matcher start = START.matcher(text);
    if (!start.find()) {
      return "";
    }
    boolean negative = !start.group(1).isEmpty() && !start.group(1).equals("+");
    return (negative ? "-" : "") + text.substring(start.end());
  }

  private static boolean isSeparator(char c, @Nullable LocalNumbers locale) {
    return c == '.' || c == ',' || (locale != null && locale.isSeparator(c));
  }

  static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}

package dev.sluice.internal.data;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Exact decimal arithmetic on any {@link Number}. A double counts as the digits it prints. */
public final class Decimals {
  /** Doubles hold every whole number up to here. */
  private static final long EXACT_IN_DOUBLE = 1L << 53;

  /** Any decimal with this many digits survives the trip through a double. */
  static final int DOUBLE_DIGITS = 15;

  /** Arithmetic on up to this many digits is cheap, and is not charged to the work budget. */
  private static final int MODEST_DIGITS = 50;

  private static final int STEPS_PER_DIGIT = 10;

  private Decimals() {}

  /** Reads decimal notation with ASCII digits, or returns null for anything else. */
  public static @Nullable BigDecimal parse(String text, Limits limits) {
    int at = skipSign(text, 0);
    int end = skipDigits(text, at);
    int digits = end - at;
    if (end < text.length() && text.charAt(end) == '.') {
      at = end + 1;
      end = skipDigits(text, at);
      digits += end - at;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      at = skipSign(text, end + 1);
      end = skipDigits(text, at);
      if (end == at) {
        return null;
      }
    }
    if (digits == 0 || end < text.length()) {
      return null;
    }
    limits.require(Limit.NUMBER_DIGITS, digits);
    try {
      return bounded(new BigDecimal(text), limits);
    } catch (NumberFormatException exponentOverflow) {
      throw new LimitException(Limit.NUMBER_EXPONENT, limits.get(Limit.NUMBER_EXPONENT));
    }
  }

  /**
   * Reads a finite number, or a text that spells one, into its narrowest form: {@code Long}, {@code
   * BigInteger}, {@code Double} or {@code BigDecimal}. Returns null for anything else.
   */
  public static @Nullable Number read(Object value, Limits limits) {
    if (value instanceof Number small && isSmallInteger(small)) {
      return small instanceof Long ? small : (Number) small.longValue();
    }
    BigDecimal number =
        value instanceof Number given && isFinite(given)
            ? bounded(exact(given), limits)
            : value instanceof String text ? parse(Texts.trim(text), limits) : null;
    if (number == null) {
      return null;
    }
    return isWhole(number) ? asInteger(number.toBigInteger()) : asFloat(number);
  }

  /** Refuses a number that would be expensive to round or to write out. */
  public static BigDecimal bounded(BigDecimal number, Limits limits) {
    limits.require(Limit.NUMBER_DIGITS, number.precision());
    limits.require(Limit.NUMBER_EXPONENT, Math.abs(number.precision() - 1L - number.scale()));
    return number;
  }

  /** A quick test for numbers that {@link #spendOn} never charges for. */
  public static boolean isModest(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || (value instanceof Double each
            && (each == 0 || Math.abs(Math.getExponent(each)) < 3 * MODEST_DIGITS));
  }

  /** Charges the budget for dividing or printing a finite number. Even 1e999 has 1,000 digits. */
  public static void spendOn(Number number, Limits work) {
    if (!isModest(number)) {
      BigDecimal value = exact(number);
      long digits = Math.max(value.precision(), Math.abs((long) value.scale()));
      if (digits > MODEST_DIGITS) {
        WorkBudget.spend(work, STEPS_PER_DIGIT * digits);
      }
    }
  }

  /** Like {@link BigDecimal#stripTrailingZeros}, but without one division for each zero. */
  public static BigDecimal stripped(BigDecimal number) {
    if (number.precision() <= MODEST_DIGITS) {
      return number.stripTrailingZeros();
    }
    String digits = number.unscaledValue().toString();
    int end = digits.length();
    while (digits.charAt(end - 1) == '0') {
      end--;
    }
    return number.setScale(number.scale() - (digits.length() - end), RoundingMode.UNNECESSARY);
  }

  public static boolean isFinite(Number number) {
    return !(number instanceof Double || number instanceof Float)
        || Double.isFinite(number.doubleValue());
  }

  /** Returns the decimal value of a finite number. */
  public static BigDecimal exact(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof BigInteger whole) {
      return new BigDecimal(whole);
    }
    if (isSmallInteger(number)) {
      return BigDecimal.valueOf(number.longValue());
    }
    return number instanceof Double each
        ? exact(each.doubleValue())
        : new BigDecimal(number.toString());
  }

  private static BigDecimal exact(double number) {
    // Fast path: most decimals have one or two places, and need no conversion to a string.
    if (Math.abs(number) < 1e7) {
      long cents = Math.round(number * 100);
      if (cents / 100.0 == number) {
        return cents % 10 == 0 ? BigDecimal.valueOf(cents / 10, 1) : BigDecimal.valueOf(cents, 2);
      }
    }
    return new BigDecimal(Json.shortest(number));
  }

  /** Returns a {@code Double}, or the number itself where a double would lose digits. */
  public static Number asFloat(BigDecimal number) {
    double near = number.doubleValue();
    return Double.isFinite(near) && exact(near).compareTo(number) == 0 ? (Number) near : number;
  }

  public static Number asInteger(BigInteger number) {
    return number.bitLength() < Long.SIZE ? (Number) number.longValue() : number;
  }

  public static boolean isWhole(BigDecimal number) {
    return number.scale() <= 0 || number.signum() == 0 || stripped(number).scale() <= 0;
  }

  /** Whether the last decimal place is a zero, as in 10.50. */
  public static boolean hasTrailingZeros(BigDecimal number) {
    return number.scale() > Math.max(0, stripped(number).scale());
  }

  /** Whether the number is a {@code Long} or a narrower integer. */
  public static boolean isSmallInteger(Number number) {
    return number instanceof Long
        || number instanceof Integer
        || number instanceof Short
        || number instanceof Byte;
  }

  /** Whether {@code doubleValue()} loses nothing. */
  public static boolean fitsDouble(Number number) {
    return number instanceof Double
        || (isSmallInteger(number)
            && -EXACT_IN_DOUBLE <= number.longValue()
            && number.longValue() <= EXACT_IN_DOUBLE);
  }

  /** Compares two finite numbers by value. */
  public static int compare(Number a, Number b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (fitsDouble(a) && fitsDouble(b)) {
      // Adding zero turns -0.0 into 0.0.
      return Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
    }
    return exact(a).compareTo(exact(b));
  }

  /** Writes a number as JavaScript does: no trailing zeros, an exponent only for extremes. */
  public static String text(Number number) {
    if (isSmallInteger(number) || number instanceof BigInteger || !isFinite(number)) {
      return number.toString();
    }
    if (number instanceof Double each && Math.abs(each) >= 1e-3 && Math.abs(each) < 1e7) {
      // In this range Java writes no exponent either.
      String digits = Json.shortest(each);
      return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }
    BigDecimal value = stripped(exact(number));
    int exponent = value.precision() - 1 - value.scale();
    return -7 < exponent && exponent < 21
        ? value.toPlainString()
        : value.toString().replace('E', 'e');
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}

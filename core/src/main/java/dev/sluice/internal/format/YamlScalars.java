package dev.sluice.internal.format;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an unquoted YAML scalar means: YAML 1.2's core schema, except that {@code 007} and {@code
 * +4930123} stay text. They are mostly codes and phone numbers, which a number would damage, and a
 * number type still reads the text.
 */
final class YamlScalars {
  private static final Pattern CODE = Pattern.compile("(\\+|-?0)[0-9]++");
  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]++");
  private static final Pattern RADIX = Pattern.compile("0o[0-7]++|0x[0-9a-fA-F]++");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?(\\.[0-9]++|[0-9]++(\\.[0-9]*+)?)([eE][-+]?[0-9]++)?");

  private YamlScalars() {}

  static @Nullable Object plain(String text, Limits limits) {
    return CODE.matcher(text).matches() ? text : core(text, limits);
  }

  static @Nullable Object core(String text, Limits limits) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> null;
      case "true", "True", "TRUE" -> true;
      case "false", "False", "FALSE" -> false;
      case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Double.POSITIVE_INFINITY;
      case "-.inf", "-.Inf", "-.INF" -> Double.NEGATIVE_INFINITY;
      case ".nan", ".NaN", ".NAN" -> Double.NaN;
      default -> numberOrText(text, limits);
    };
  }

  private static Object numberOrText(String text, Limits limits) {
    if (INTEGER.matcher(text).matches()) {
      return Decimals.asInteger(requireNonNull(Decimals.parse(text, limits)).toBigInteger());
    }
    if (FLOAT.matcher(text).matches()) {
      return Decimals.asFloat(requireNonNull(Decimals.parse(text, limits)));
    }
    if (RADIX.matcher(text).matches()) {
      limits.require(Limit.NUMBER_DIGITS, text.length() - 2L);
      return Decimals.asInteger(new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8));
    }
    return text;
  }
}

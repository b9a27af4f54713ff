package dev.sluice.internal.number;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Unit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes numbers by a numeral.js pattern, exactly and with halves away from zero. Immutable. */
public final class NumeralFormat {
  private static final int MAX_LENGTH = 100;
  private static final String CLOCK = "00:00:00";
  private static final Pattern GRAMMAR =
      Pattern.compile(
          "(?<before>[-+($ ]*)(?=[.,\\[]*[0#])(?<whole>[0#,]*)"
              + "(?:(?<point>\\.|\\[\\.])(?<fixed>0*)(?:\\[(?<optional>0+)])?)?"
              + "(?:(?<gap> ?)(?<scale>a[kmbt]?|i?b|%|BPS|o|e[+-]0))?(?<after>[-+)$ ]*)");

  private static final List<String> SHORT_SCALE = List.of("", "k", "m", "b", "t");
  private static final List<String> BYTES =
      List.of("B", "KB", "MB", "GB", "TB", "PB", "EB", "ZB", "YB");
  private static final List<String> BINARY_BYTES =
      List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB", "ZiB", "YiB");

  private final String pattern;
  private final Symbols ownSymbols;
  private final String before;
  private final String after;
  private final String gap;
  private final String scale;
  private final int wholeDigits;
  private final boolean grouped;
  private final boolean optionalPoint;
  private final int minDecimals;
  private final int maxDecimals;

  /** A number that is not negative, rounded, and the text that says what it counts. */
  private record Scaled(BigDecimal amount, String suffix) {}

  private NumeralFormat(Matcher parts, String pattern, Symbols symbols) {
    this.pattern = pattern;
    ownSymbols = symbols;
    after = part(parts, "after");
    before = withSignPlace(part(parts, "before"), after);
    gap = part(parts, "gap");
    scale = part(parts, "scale");
    String whole = part(parts, "whole");
    grouped = whole.contains(",");
    // Only the zeros before the first comma pad, so that 0,0 writes 5 as 5.
    long zeros = whole.chars().takeWhile(c -> c != ',').filter(c -> c == '0').count();
    wholeDigits = whole.isEmpty() ? 0 : (int) Math.max(1, zeros);
    optionalPoint = part(parts, "point").equals("[.]");
    minDecimals = part(parts, "fixed").length();
    maxDecimals = minDecimals + part(parts, "optional").length();
  }

  /**
   * Parses a pattern such as {@code 0,0.00}, {@code $0.0a} or {@code 0%}.
   *
   * @throws IllegalArgumentException if the pattern is invalid
   */
  public static NumeralFormat of(String pattern, Locale locale) {
    Matcher parts = GRAMMAR.matcher(pattern.equals(CLOCK) ? "0" : pattern);
    if (pattern.length() > MAX_LENGTH || !parts.matches()) {
      throw new IllegalArgumentException(
          Texts.quote(pattern) + " is not a number format such as 0,0.00 or 0.0%");
    }
    return new NumeralFormat(parts, pattern, Symbols.of(locale));
  }

  public static boolean isPattern(String text) {
    return text.equals(CLOCK) || (text.length() <= MAX_LENGTH && GRAMMAR.matcher(text).matches());
  }

  /** Writes a number. One that is not finite is written by its name. */
  public String format(Number number) {
    return format(number, ownSymbols);
  }

  String format(Number number, Symbols symbols) {
    if (!Decimals.isFinite(number)) {
      return number.toString();
    }
    BigDecimal value = Decimals.exact(number);
    Scaled scaled = scaled(value.abs(), symbols);
    boolean negative = value.signum() < 0 && scaled.amount().signum() != 0;
    return affix(before, negative, symbols)
        + (pattern.equals(CLOCK)
            ? clock(scaled.amount().toBigInteger())
            : digits(scaled.amount(), symbols))
        + (scaled.suffix().isEmpty() ? "" : gap + scaled.suffix())
        + affix(after, negative, symbols);
  }

  /** Returns the unit that the pattern takes a number to be in, or null if it has none. */
  public @Nullable Unit unit() {
    return switch (scale) {
      case "%", "BPS" -> Units.ONE;
      case "b", "ib" -> Units.get("B");
      default -> pattern.equals(CLOCK) ? Units.get("s") : null;
    };
  }

  @Override
  public String toString() {
    return pattern;
  }

  private Scaled scaled(BigDecimal value, Symbols symbols) {
    return switch (scale) {
      case "" -> new Scaled(round(value), "");
      case "%" -> new Scaled(round(value.movePointRight(2)), scale);
      case "BPS" -> new Scaled(round(value.movePointRight(4)), scale);
      case "o" -> new Scaled(round(value), symbols.ordinalSuffix(round(value).toBigInteger()));
      case "a" -> largestUnit(value, 1000, SHORT_SCALE);
      case "b" -> largestUnit(value, 1000, BYTES);
      case "ib" -> largestUnit(value, 1024, BINARY_BYTES);
      case "e+0", "e-0" -> scientific(value);
      default -> {
        String unit = scale.substring(1);
        yield new Scaled(round(value.movePointLeft(3 * SHORT_SCALE.indexOf(unit))), unit);
      }
    };
  }

  private Scaled largestUnit(BigDecimal value, int base, List<String> units) {
    var step = BigDecimal.valueOf(base);
    BigDecimal amount = value;
    int unit = 0;
    while (unit < units.size() - 1 && round(amount).compareTo(step) >= 0) {
      amount = amount.divide(step);
      unit++;
    }
    return new Scaled(round(amount), units.get(unit));
  }

  private Scaled scientific(BigDecimal value) {
    BigDecimal rounded = value.round(new MathContext(maxDecimals + 1, RoundingMode.HALF_UP));
    int exponent = value.signum() == 0 ? 0 : rounded.precision() - 1 - rounded.scale();
    return new Scaled(
        round(rounded.movePointLeft(exponent)), (exponent < 0 ? "e" : "e+") + exponent);
  }

  private BigDecimal round(BigDecimal value) {
    return value.setScale(maxDecimals, RoundingMode.HALF_UP);
  }

  private String digits(BigDecimal amount, Symbols symbols) {
    int needed = Math.max(0, Decimals.stripped(amount).scale());
    int decimals = optionalPoint && needed == 0 ? 0 : Math.max(needed, minDecimals);
    String all = amount.movePointRight(decimals).toBigInteger().toString();
    all = "0".repeat(Math.max(0, wholeDigits + decimals - all.length())) + all;
    int point = all.length() - decimals;
    var text = new StringBuilder();
    for (int at = 0; at < all.length(); at++) {
      if (at == point) {
        text.append(symbols.decimal());
      } else if (grouped && at > 0 && at < point && (point - at) % 3 == 0) {
        text.append(symbols.group());
      }
      text.append(all.charAt(at));
    }
    return text.toString();
  }

  private static String clock(BigInteger seconds) {
    BigInteger[] hours = seconds.divideAndRemainder(BigInteger.valueOf(3600));
    int rest = hours[1].intValue();
    return String.format(Locale.ROOT, "%d:%02d:%02d", hours[0], rest / 60, rest % 60);
  }

  private static String affix(String pattern, boolean negative, Symbols symbols) {
    var text = new StringBuilder();
    for (int at = 0; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      switch (c) {
        case '$' -> text.append(symbols.currency());
        case '+' -> text.append(negative ? '-' : '+');
        case '-', '(', ')' -> text.append(negative ? String.valueOf(c) : "");
        default -> text.append(c);
      }
    }
    return text.toString();
  }

  /**
   * Returns the pattern's prefix, with a minus in front if the pattern does not say where the sign
   * goes.
   */
  private static String withSignPlace(String before, String after) {
    return (before + after).chars().anyMatch(c -> "+-(".indexOf(c) >= 0) ? before : "-" + before;
  }

  private static String part(Matcher parts, String name) {
    String part = parts.group(name);
    return part == null ? "" : part;
  }
}

package dev.sluice.internal.number;

import static dev.sluice.internal.number.NumberInText.isDigit;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes numbers as a locale writes them. Immutable. */
public final class LocalNumbers {
  private static final char MINUS_SIGN = '−';

  /** Locales where a dot is as common a group separator as the space that the JDK uses. */
  private static final Set<String> GROUPING_BY_DOT = Set.of("pt-PT", "fr-BE");

  private static final Set<String> GROUPING_BY_APOSTROPHE = Set.of("CH", "LI");
  private static final Pattern WHOLE_GROUPS =
      Pattern.compile("-?[1-9]\\d{0,2}(?:[\\h'’]\\d{3}(?!\\d))++");
  private static final Pattern TWO_SPACED = Pattern.compile("-?\\d+\\h\\d+");

  private final Locale locale;
  private final Symbols symbols;

  /** The characters that can only be group separators in this locale. */
  private final String groups;

  private LocalNumbers(Locale locale) {
    this.locale = locale;
    this.symbols = Symbols.of(locale);
    this.groups =
        ""
            + kind(symbols.group())
            + kind(symbols.moneyGroup())
            + (symbols.group() == ',' ? "" : " ")
            + (GROUPING_BY_APOSTROPHE.contains(locale.getCountry()) ? "'" : "")
            + (GROUPING_BY_DOT.contains(locale.getLanguage() + "-" + locale.getCountry())
                ? "."
                : "");
  }

  /**
   * Reads a tag such as {@code de} or {@code pt-BR}.
   *
   * @throws IllegalArgumentException if the language is unknown
   */
  public static LocalNumbers ofTag(String tag) {
    Locale locale = Locale.forLanguageTag(tag.strip().replace('_', '-'));
    if (!Known.LANGUAGES.contains(locale.getLanguage())) {
      throw new IllegalArgumentException("must be a locale such as de or pt-BR");
    }
    return new LocalNumbers(locale);
  }

  public String format(Number number, NumeralFormat pattern) {
    return pattern.format(number, symbols);
  }

  /**
   * Returns the number, or null if it cannot be parsed. Group separators must be of one kind and
   * stand between whole groups, so German {@code 1.5} is rejected and not read as 15.
   */
  @Nullable BigDecimal parse(String text, Limits limits) {
    var plain = new StringBuilder(text.length());
    int at = 0;
    if (!text.isEmpty() && ("+-" + MINUS_SIGN).indexOf(text.charAt(0)) >= 0) {
      plain.append(text.charAt(at++) == '+' ? '+' : '-');
    }
    int start = at;
    int digits = 0;
    int separators = 0;
    char group = 0;
    for (; at < text.length() && (isDigit(text, at) || mayGroup(text.charAt(at))); at++) {
      if (isDigit(text, at)) {
        plain.append(text.charAt(at));
        digits++;
      } else if (separators > 0
          ? isInnerGroup(digits) && kind(text.charAt(at)) == group
          : digits >= 1 && digits <= 3 && text.charAt(start) != '0') {
        group = kind(text.charAt(at));
        separators++;
        digits = 0;
      } else {
        return null;
      }
    }
    boolean hasDecimals = at < text.length() && isDecimal(text.charAt(at));
    String rest = text.substring(hasDecimals ? at + 1 : at);
    // In French, the dot in 1.234 may be a decimal point; in 1.234,5 and 1.234.567 it cannot.
    boolean hasTwoReadings =
        separators == 1 && groups.indexOf(group) < 0 && !(hasDecimals && !rest.isEmpty());
    if ((separators > 0 && digits != 3) || hasTwoReadings || rest.contains(".")) {
      return null;
    }
    return Decimals.parse(plain + (hasDecimals ? "." : "") + rest, limits);
  }

  /** Whether the character is the usual one between groups, or starts the decimals. */
  boolean isSeparator(char c) {
    return isDecimal(c) || kind(c) == kind(symbols.group());
  }

  /** Returns the end of a leading number grouped by spaces or apostrophes, or 0. */
  int endOfGroups(String text) {
    Matcher grouped = WHOLE_GROUPS.matcher(text);
    return grouped.lookingAt() && mayGroup(text.charAt(grouped.end() - 4)) ? grouped.end() : 0;
  }

  /** Whether this part of a longer text may be two numbers, as in German "3 100 g Tafeln". */
  boolean mayBeTwo(String number) {
    return kind(symbols.group()) != ' ' && TWO_SPACED.matcher(number).matches();
  }

  private boolean isDecimal(char c) {
    return c == symbols.decimal() || c == symbols.moneyDecimal();
  }

  private boolean mayGroup(char c) {
    return !isDecimal(c) && (c == '.' || groups.indexOf(kind(c)) >= 0);
  }

  /** People type a plain space or apostrophe for the typographic ones. */
  private static char kind(char separator) {
    return Texts.isSpace(separator) ? ' ' : separator == '’' ? '\'' : separator;
  }

  /** India groups by two before the last three digits. */
  private boolean isInnerGroup(int digits) {
    return digits == 3
        || (digits == 2 && (locale.getCountry().equals("IN") || locale.getLanguage().equals("hi")));
  }

  @Override
  public String toString() {
    return locale.toLanguageTag();
  }

  private static final class Known {
    static final Set<String> LANGUAGES =
        Stream.of(DecimalFormatSymbols.getAvailableLocales())
            .map(Locale::getLanguage)
            .filter(language -> !language.isEmpty())
            .collect(Collectors.toUnmodifiableSet());
  }
}

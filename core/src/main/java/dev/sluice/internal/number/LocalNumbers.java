package dev.sluice.internal.number;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes numbers as a locale writes them. Immutable. */
public final class LocalNumbers {
  private static final char MINUS_SIGN = '−';

  private final Locale locale;
  private final Symbols symbols;

  private LocalNumbers(Locale locale) {
    this.locale = locale;
    this.symbols = Symbols.of(locale);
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
   * Returns the number, or null if the text is none. Group separators must stand between whole
   * groups, so German {@code 1.5} is refused and not read as 15.
   */
  @Nullable BigDecimal parse(String text, Limits limits) {
    var plain = new StringBuilder(text.length());
    int at = 0;
    if (!text.isEmpty() && ("+-" + MINUS_SIGN).indexOf(text.charAt(0)) >= 0) {
      plain.append(text.charAt(at++) == '+' ? '+' : '-');
    }
    int start = at;
    int digits = 0;
    boolean grouped = false;
    for (; at < text.length() && (isDigit(text, at) || isGroup(text.charAt(at))); at++) {
      if (isDigit(text, at)) {
        plain.append(text.charAt(at));
        digits++;
      } else if (grouped
          ? isInnerGroup(digits)
          : digits >= 1 && digits <= 3 && text.charAt(start) != '0') {
        grouped = true;
        digits = 0;
      } else {
        return null;
      }
    }
    String rest = text.substring(at);
    if ((grouped && digits != 3) || (symbols.decimal() != '.' && rest.contains("."))) {
      return null;
    }
    return Decimals.parse(plain + rest.replace(symbols.decimal(), '.'), limits);
  }

  /** Whether the character separates groups or decimals. */
  boolean isSeparator(char c) {
    return c == symbols.decimal() || isGroup(c);
  }

  /** People type a plain space or apostrophe for the typographic ones. */
  private boolean isGroup(char c) {
    char group = symbols.group();
    return c == group || (Texts.isSpace(group) && Texts.isSpace(c)) || (group == '’' && c == '\'');
  }

  /** India groups by two before the last three digits. */
  private boolean isInnerGroup(int digits) {
    return digits == 3
        || (digits == 2 && (locale.getCountry().equals("IN") || locale.getLanguage().equals("hi")));
  }

  private static boolean isDigit(String text, int at) {
    return text.charAt(at) >= '0' && text.charAt(at) <= '9';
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

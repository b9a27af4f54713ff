package dev.sluice.internal.number;

import dev.sluice.internal.data.Texts;
import java.math.BigInteger;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Map;

/** The signs that a locale writes around ASCII digits. */
record Symbols(
    char decimal,
    char group,
    char moneyDecimal,
    char moneyGroup,
    String currency,
    String language) {
  /** The country whose currency a bare language stands for, where the two codes differ. */
  private static final Map<String, String> HOME =
      Map.of(
          "", "US", "en", "US", "cs", "CZ", "da", "DK", "el", "GR", "ja", "JP", "ko", "KR", "sv",
          "SE", "uk", "UA", "zh", "CN");

  static Symbols of(Locale locale) {
    String language = locale.getLanguage();
    String country = locale.getCountry().isEmpty() ? home(language) : locale.getCountry();
    var symbols =
        DecimalFormatSymbols.getInstance(
            Locale.forLanguageTag(
                (language.isEmpty() ? "en" : language)
                    + (country.isEmpty() ? "" : "-" + country)
                    + "-u-nu-latn"));
    return new Symbols(
        symbols.getDecimalSeparator(),
        symbols.getGroupingSeparator(),
        symbols.getMonetaryDecimalSeparator(),
        symbols.getMonetaryGroupingSeparator(),
        symbols.getCurrencySymbol(),
        language);
  }

  private static String home(String language) {
    String same = language.toUpperCase(Locale.ROOT);
    return switch (language) {
      case "bg",
          "de",
          "es",
          "fi",
          "fr",
          "hr",
          "hu",
          "id",
          "it",
          "lt",
          "lv",
          "nl",
          "no",
          "pl",
          "pt",
          "ro",
          "ru",
          "sk",
          "th",
          "tr" ->
          same;
      default -> HOME.getOrDefault(language, "");
    };
  }

  String ordinalSuffix(BigInteger number) {
    return switch (language) {
      case "", "en" -> Texts.englishOrdinal(number.mod(BigInteger.valueOf(100)).intValue());
      case "fr" -> number.equals(BigInteger.ONE) ? "er" : "e";
      case "es", "it", "pt" -> "º";
      case "nl" -> "e";
      default -> ".";
    };
  }
}

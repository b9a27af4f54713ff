package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.OptionalLibrary;
import dev.sluice.internal.data.Texts;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.time.ZoneId;
import java.util.Currency;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iban4j.IbanUtil;

/** The standard codes and numbers that the option {@code kind} knows. */
public enum TextKind {
  CURRENCY,
  COUNTRY,
  LANGUAGE,
  TIMEZONE,
  BASE64,
  IBAN,
  CARD;

  public static final Option<String, TextKind> OPTION =
      Option.named(
              "kind",
              Reader.oneOf(Stream.of(values()).map(TextKind::toString).toArray(String[]::new))
                  .map(TextKind::prepared))
          .says("It must be of the kind {}.")
          .exports(
              (kind, export) -> {
                if (kind.isGrouped()) {
                  export.cleans();
                }
                export.cannotExpress("JSON Schema does not know this kind of text.");
              })
          .does(
              Stage.CHECK,
              (text, kind, others) -> {
                String compact = kind.isGrouped() ? text.replace(" ", "").replace("-", "") : text;
                return kind.admits(compact) ? compact : Rejection.of("format.kind." + kind);
              });

  private static final OptionalLibrary IBAN4J =
      new OptionalLibrary("org.iban4j:iban4j", "org.iban4j.IbanUtil");
  private static final Pattern CARD_DIGITS = Pattern.compile("[1-9]\\d{11,18}");
  private static final Pattern BASE_64 = Pattern.compile("[A-Za-z\\d+/]*+={0,2}");
  private static final int LONGEST_CODE = 100;

  /** A lazy holder, since the JDK reads these codes from its files. */
  private static final class Codes {
    static final Set<String> CURRENCIES =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
    static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
    static final Set<String> LANGUAGES = Set.of(Locale.getISOLanguages());
    static final Set<String> ZONES = ZoneId.getAvailableZoneIds();
  }

  private static TextKind prepared(String name) {
    TextKind kind = valueOf(name.toUpperCase(Locale.ROOT));
    if (kind == IBAN) {
      IBAN4J.require("Checking an IBAN");
    }
    kind.admits("DE");
    return kind;
  }

  /** Whether people write this kind in groups, with spaces or hyphens between them. */
  private boolean isGrouped() {
    return this == IBAN || this == CARD;
  }

  public boolean admits(String text) {
    return switch (this) {
      case CURRENCY -> Codes.CURRENCIES.contains(text);
      case COUNTRY -> Codes.COUNTRIES.contains(text);
      case LANGUAGE -> text.length() <= LONGEST_CODE && isLanguage(text);
      case TIMEZONE -> Codes.ZONES.contains(text);
      case BASE64 -> text.length() % 4 == 0 && BASE_64.matcher(text).matches();
      case IBAN -> text.length() <= LONGEST_CODE && Texts.isAscii(text) && IbanUtil.isValid(text);
      case CARD -> CARD_DIGITS.matcher(text).matches() && passesLuhn(text);
    };
  }

  /**
   * The JDK lists only the languages of two letters, so one of three has just to be well-formed.
   */
  private static boolean isLanguage(String tag) {
    String language = tag.split("-", -1)[0].toLowerCase(Locale.ROOT);
    if (!Codes.LANGUAGES.contains(language) && language.length() != 3) {
      return false;
    }
    try {
      String region = new Locale.Builder().setLanguageTag(tag).build().getCountry();
      return region.length() != 2 || Codes.COUNTRIES.contains(region);
    } catch (IllformedLocaleException malformed) {
      return false;
    }
  }

  private static boolean passesLuhn(String digits) {
    int sum = 0;
    for (int fromEnd = 0; fromEnd < digits.length(); fromEnd++) {
      int weighted = (digits.charAt(digits.length() - 1 - fromEnd) - '0') << (fromEnd % 2);
      sum += weighted / 10 + weighted % 10;
    }
    return sum % 10 == 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.sluice.types;

import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.number;
import static dev.sluice.Schemas.ref;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checks;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberUnitsTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          m,     1.1 km,          1100
          m,     1e3mm,           1
          cm,    2 Inches,        5.08
          km,    3 nautical miles, 5.556
          kg,    2lb,             0.90718474
          g,     250 µg,          0.00025
          min,   1.5 hours,       90
          h,     1 min,           0.016666666666666666
          m²,    1.5 ha,          15000
          cm^2,  1 m2,            10000
          l,     1 m³,            1000
          mL,    1 floz,          29.5735295625
          °C,    -40°F,           -40
          F,     100 celsius,     212
          K,     20 C,            293.15
          km/h,  10 m/s,          36
          kph,   1 mph,           1.609344
          Mbps,  1 MB/s,          8
          kB,    1 EB,            1000000000000000
          hPa,   1 atm,           1013.25
          kJ,    1 kWh,           3600
          """)
  void converts(String unit, String given, String expected) {
    Checks.of(number().unit(unit)).gives(given, expected);
  }

  @Test
  void refusesAUnitOfAnotherKind() {
    Checks.of(number().unit("m"))
        .keeps("5")
        .rejects("5 apples", "type")
        .rejects("km", "type")
        .says("5 kg", "must be a number in m, or in a unit that converts to it");
    Checks.of(integer().unit("m"))
        .gives("200cm", "2")
        .says("150cm", "must be a whole number in m, or come to one from another unit");
    Checks.of(number()).rejects("5 m", "type");
    Checks.of(number().unit("m").strict()).rejects("5 m", "type");
  }

  @Test
  void convertsThenRoundsThenChecks() {
    Checks.of(integer().unit("m").toUnit("km").round().max(2))
        .gives("2499", "2")
        .gives("1 mi", "2")
        .rejects("2500", "too_big");
    Checks.of(integer().unit("km").toUnit("m")).gives("1.5", "1500");
  }

  @Test
  void takesBoundsWithUnits() {
    Checks.of(number().unit("m").min("50 cm").less("1km").multipleOf("1 dm"))
        .keeps("0.5", "999.9")
        .says("0.4", "must be at least 50 cm")
        .rejects("1000", "too_big")
        .rejects("0.55", "not_multiple");
    Checks.of(number().unit("°C").greater("32 F").max("300 K"))
        .keeps("26.85")
        .rejects("0", "too_small");
  }

  @Test
  void takesUnitsFromReferences() {
    Checks checks = Checks.of(number().unit(ref("context://from")).toUnit("m").max("1 km"));
    checks.context("{from: cm}").gives("150", "1.5").rejects("2km", "too_big");
    checks.context("{from: kg}").rejects("150", "type");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unit: parsnip                 | must be a unit such as
          toUnit: m                     | needs the option unit
          max: 5 m                      | needs the option unit
          unit: m, toUnit: kg           | must measure the same
          unit: m, min: 1 kg            | must measure the same
          unit: m, min: 1 km, max: 999  | must not be below min
          format: YYYY                  | must be a number format
          inputLocale: xx               | must be a locale
          """)
  void refusesUnusableOptions(String options, String reason) {
    assertThat(Checks.mistakes("{type: float, " + options + "}"))
        .singleElement()
        .asString()
        .contains(reason);
  }

  @Test
  void readsByLocale() {
    Checks.of(number().inputLocale(Locale.GERMAN).unit("m"))
        .gives("'-1.234.567,5'", "-1234567.5")
        .gives("'1,5 km'", "1500")
        .keeps("1.5")
        .rejects("'1.5'", "type")
        .rejects("'0.500'", "type")
        .rejects("'1,234.5'", "type");
    Checks.of(number().inputLocale("fr")).gives("1 234,5", "1234.5");
    Checks.of(number().inputLocale("de_CH")).gives("1'234.5", "1234.5");
    Checks.of(number().inputLocale("en-IN")).gives("12,34,567", "1234567");
    Checks.of(number().inputLocale("en")).gives("1,234", "1234").rejects("12,34,567", "type");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          de-AT | 12.345,50     | 12345.5
          de-AT | 12 345,50     | 12345.5
          de-AT | -12.345       | -12345
          de    | 12 345,50     | 12345.5
          es    | 1 234 567     | 1234567
          pt-PT | 12.345        | 12345
          fr-BE | 12.345        | 12345
          fr    | 12.345,50     | 12345.5
          pl    | 1.234.567     | 1234567
          de-CH | 12 345.50     | 12345.5
          de-CH | 1’234'567.5   | 1234567.5
          fr-CH | 12'345.50     | 12345.5
          fr-CH | 12’345,50     | 12345.5
          fr-CH | 12 345.50     | 12345.5
          de-AT | 1.5           |
          de-AT | 0.500         |
          de-AT | 1234.567      |
          de-AT | 12,345.50     |
          de-AT | 1.234 567,5   |
          de    | 1 234.567     |
          de    | 12 34         |
          de    | 12'345        |
          fr    | 12.345        |
          fr    | 12.345,       |
          fr    | 1.234e3       |
          ru    | 1 234.567     |
          de-CH | 1'234 567     |
          de-CH | 1,234         |
          fr-CH | 12.345,50     |
          en    | 1.234,5       |
          """)
  void readsTheGroupsThatPeopleWriteAndRefusesTwoReadings(
      String locale, String text, String expected) {
    Checks checks = Checks.of(number().inputLocale(locale));
    if (expected == null) {
      checks.rejects('"' + text + '"', "type");
    } else {
      checks.gives('"' + text + '"', expected);
    }
  }

  @Test
  void readsWhatEveryLocaleWritesForNumbersAndForMoney() {
    for (Locale each : Locale.getAvailableLocales()) {
      if (!each.getCountry().isEmpty() && each.getScript().isEmpty()) {
        String tag = each.getLanguage() + "-" + each.getCountry();
        var signs = DecimalFormatSymbols.getInstance(Locale.forLanguageTag(tag + "-u-nu-latn"));
        Checks.of(number().inputLocale(tag))
            .gives(
                "\"12%c345%c50\""
                    .formatted(signs.getGroupingSeparator(), signs.getDecimalSeparator()),
                "12345.5")
            .gives(
                "\"12%c345%c50\""
                    .formatted(
                        signs.getMonetaryGroupingSeparator(), signs.getMonetaryDecimalSeparator()),
                "12345.5");
      }
    }
  }

  @Test
  void sanitizesOtherGroupsWithoutJoiningTwoNumbers() {
    Checks.of(number().sanitize().inputLocale("de-AT")).gives("€ 12.345,50 netto", "12345.5");
    Checks.of(number().sanitize().inputLocale("fr-CH")).gives("CHF 12'345.50", "12345.5");
    Checks.of(number().sanitize().inputLocale("de"))
        .gives("ca. 12 345,50 EUR", "12345.5")
        .gives("12 345", "12345")
        .gives("Nr. 12 3. Stock", "12")
        .gives("12,5 100 g", "12.5")
        .gives("2024 100 Stück", "2024")
        .rejects("Zimmer 3 100", "type")
        .rejects("3 100 g Tafeln", "type");
  }

  @Test
  void sanitizesWithoutMisreading() {
    Checks.of(number().sanitize())
        .gives("15 kg", "15")
        .gives("-$5.50 each", "-5.5")
        .gives("No.5", "5")
        .gives("1e3 kg", "1000")
        .rejects("1,5 kg", "type");
    Checks.of(number().sanitize().inputLocale("de")).gives("ca. 1.234,5 EUR", "1234.5");
    Checks.of(number().sanitize().unit("m"))
        .gives("about 2 km away", "2000")
        .gives("2 or so", "2")
        .rejects("about 2 kg", "type");
  }

  @Test
  void formatsAValidNumber() {
    Checks.of(number().max(2000).format("0,0.00"))
        .gives("1234.5", "'1,234.50'")
        .rejects("2001", "too_big");
    Checks.of(integer().format("0,0").locale(Locale.GERMAN)).gives("1234", "'1.234'");
  }

  @Test
  void aNumberThatIsOnlyWrittenWronglyIsToldWhy() {
    String comma =
        "must be a number without a comma, such as 1234.5, unless the schema sets inputLocale";
    Checks.of(number())
        .says("'1234,5'", comma)
        .says("'1.234,5'", comma)
        .says("'a,b'", "must be a number")
        .says("'1.2.3'", "must be a number");
    Checks.of("type: integer").says("'1,000'", comma).says("'1.5'", "must be a whole number");
    Checks.of("type: percent").says("'12,5%'", comma);
    Checks.of("type: byte").says("'1,5 GB'", comma);
    Checks.of("type: interval").says("'1,5h'", comma);
    Checks.of(number().inputLocale("de"))
        .says("'1.5'", "must be a number with the separators of the schema's inputLocale");
    Checks.of("{type: integer, inputLocale: de}").says("'1,5'", "must be a whole number");
    Checks.of("{type: interval, strict: true}").says("90s", "must be a number, not a text");
  }
}

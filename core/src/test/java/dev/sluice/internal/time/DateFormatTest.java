package dev.sluice.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class DateFormatTest {
  private static final Instant SAMPLE = Instant.parse("2021-06-05T07:08:09.123456789Z");

  @ParameterizedTest
  @CsvFileSource(resources = "moment.txt", delimiter = '|')
  void writesWhatMomentWrites(String locale, Instant time, String pattern, String expected) {
    assertThat(format(pattern, locale, "UTC", time)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SSSSSSSSS  | en    | UTC              | 123456789
          Z ZZ z     | en    | America/St_Johns | -02:30 -0230 NDT
          Z z        | en    | est              | -05:00 EST
          z          | en    | +0530            | +05:30
          ISO8601    | en    | UTC              | 2021-06-05T07:08:09.123456789Z
          RFC2822    | de    | CET              | Sat, 05 Jun 2021 08:08:09 +0100
          D MMMM     | pl    | UTC              | 5 czerwca
          MMMM       | pl    | UTC              | czerwiec
          L          | sv    | UTC              | 2021-06-05
          LL         | de-AT | UTC              | 5. Juni 2021
          LL         | de-XX | UTC              | 5. Juni 2021
          """)
  void writesZonesAndOtherLocales(String pattern, String locale, String zone, String expected) {
    assertThat(format(pattern, locale, zone, SAMPLE)).isEqualTo(expected);
  }

  @Test
  void writesEveryLocaleOfTheJdk() {
    for (Locale locale : Locale.getAvailableLocales()) {
      if (locale.getCountry().isEmpty() && !locale.getLanguage().isEmpty()) {
        assertThat(format("L ll LLLL LTS Do", locale.toLanguageTag(), "UTC", SAMPLE).toString())
            .as(locale.toLanguageTag())
            .contains("2021", "8", "9");
      }
    }
    assertThat(DateLocale.of(Locale.forLanguageTag("xx"))).isNull();
    assertThat(DateLocale.of(Locale.ROOT)).isNull();
  }

  private static Object format(String pattern, String locale, String zone, Instant time) {
    DateLocale words = DateLocale.of(Locale.forLanguageTag(locale));
    return DateFormat.of(pattern, Part.DATETIME, words, Zones.named(zone)).format(time);
  }
}

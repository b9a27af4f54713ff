package dev.sluice.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignPatternTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          yyyy-MM-dd                   | Java     | YYYY-MM-DD
          YYYY-MM-dd                   | Java     | YYYY-MM-DD
          yyyyMMddHHmmss               | Java     | YYYYMMDDHHmmss
          d.M.yy                       | Java     | D.M.YY
          EEE, MMM d, uuuu h:mm a      | Java     | ddd, MMM D, YYYY h:mm A
          yyyy-MM-dd'T'HH:mm:ss.SSSXXX | Java     | YYYY-MM-DD[T]HH:mm:ss.SSSZ
          EEEE                         | Java     | dddd
          yyyy-mm-dd                   | Java     | YYYY-MM-DD
          YYYY-mm-DD                   | minutes  | YYYY-MM-DD
          mm/DD/YYYY HH:mm             | minutes  | MM/DD/YYYY HH:mm
          D mmm YYYY                   | minutes  | D MMM YYYY
          HH:MM                        | minutes  | HH:mm
          h:MM DD.MM.YYYY              | minutes  | h:mm DD.MM.YYYY
          YYYYmmDD[HH:MM]HHMMss        | minutes  | YYYYMMDD[HH:MM]HHmmss
          %Y-%m-%d                     | strftime | YYYY-MM-DD
          %FT%T%z                      | strftime | YYYY-MM-DD[T]HH:mm:ssZZ
          %-d %B at %I:%M %p           | strftime | D MMMM [at] hh:mm A
          """)
  void suggestsTheMomentPattern(String written, String origin, String meant) {
    assertThat(ForeignPattern.warning(written)).contains(origin).endsWith('"' + meant + "\"?");
    assertThat(ForeignPattern.warning(meant)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ISO8601",
        "unix",
        "dd",
        "dd HH:mm",
        "dd, DD.MM.YYYY",
        "ddd MMM YYYY",
        "dd L",
        "GGGG-[W]WW-E",
        "gggg-ww-d",
        "yyyy-MM-DD",
        "y N",
        "MMM 'YY",
        "HH'mm'ss",
        "MMMM [dd %d EEE] YYYY",
        "MM \\d",
        "D%",
        "YYYYMMDDHHmm",
        "HH:mm DD.MM.YYYY",
        "H [Uhr] mm D.M.",
        "HH MM/DD",
        "DD mm:ss",
        "X"
      })
  void leavesMomentPatternsAlone(String pattern) {
    assertThat(ForeignPattern.warning(pattern)).isNull();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "moment.txt", delimiter = '|')
  void leavesTheSamplesOfEachLocaleAlone(String locale, String time, String pattern) {
    assertThat(ForeignPattern.warning(pattern)).isNull();
  }
}

package dev.sluice.types;

import static dev.sluice.Schemas.bytes;
import static dev.sluice.Schemas.interval;
import static dev.sluice.Schemas.percent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.internal.data.Json;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasureSchemasTest {
  @Test
  void readsShares() {
    Checks.of(percent())
        .keeps("0.5", "7")
        .gives("8.2 %", "0.082")
        .gives("5‰", "0.005")
        .gives("25bp", "0.0025")
        .gives("-40 ppm", "-0.00004")
        .says("5 kg", "must be a percentage such as 8% or 0.08");
    Checks.of(percent().max("100%").decimals(2)).gives("12.5%", "0.13").rejects("1.01", "too_big");
    Checks.of(percent().unit("%").format("0.0%")).gives("50", "50.0%").gives("5‰", "0.5%");
  }

  @Test
  void readsAmountsOfData() {
    Checks.of(bytes())
        .gives("1.5 KB", "1500")
        .gives("512Mi", "536870912")
        .gives("2 megabytes", "2000000")
        .gives("16 bit", "2")
        .gives("1YiB", "1208925819614629174706176")
        .gives("2MB/s", "16000000")
        .rejects("-1", "too_small")
        .rejects("1 m", "type")
        .says("10Mb", "must be an amount of data such as 512, 10kB or 4MiB");
    Checks.of(bytes().toUnit("KiB").max("1MiB")).gives("2048", "2").rejects("2MB", "too_big");
    Checks.of(bytes().unit("Mbps"))
        .gives("1Gbps", "1000")
        .says("1GB", "must be a data rate such as 100kbps or 5MB/s");
    Checks.of(bytes().unit("kB").format("0.0 b")).gives("2500", "2.5 MB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          250                    | 250
          2m                     | 120000
          1d 2h 3m 4s 5ms        | 93784005
          -1h30m                 | -5400000
          1 hour, 1 min and 1 s  | 3661000
          1500us                 | 1.5
          25:00                  | 90000000
          -0:00:01.25            | -1250
          P1W                    | 604800000
          P1DT0,5S               | 86400500
          pt5m                   | 300000
          """)
  void readsLengthsOfTime(String text, String millis) {
    Checks.of(interval()).gives(Json.write(text), millis);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "-", "P", "PT", "P1M", "P1Y", "1M", "1h 30", "1h -5m", "1h,", "1:60", "1:2:3:4", "1 km",
        "1h 1e5"
      })
  void refusesWhatIsNoLengthOfTime(String text) {
    Checks.of(interval())
        .says(Json.write(text), "must be a length of time such as 90s, 1h 30m, 01:30:00 or PT5M");
  }

  @Test
  void appliesTheNumberOptionsToTime() {
    Checks.of(interval().unit("m").min(Duration.ofSeconds(30)).max("1h"))
        .gives("90s", "1.5")
        .rejects("29s", "too_small")
        .says("61", "must be at most 1 h");
    Checks.of(interval().format("00:00:00")).gives("90m", "'1:30:00'");
    Checks.of(interval().sanitize()).gives("in 1m 30s at most", "90000");
    Checks.of(interval()).rejects("1e999999999s", "limit");
  }

  @Test
  void takesADurationAndGivesALong() {
    assertThat(Checker.of(interval().strict()).check(Duration.ofMillis(-61_500)).value())
        .isEqualTo(-61_500L);
  }
}

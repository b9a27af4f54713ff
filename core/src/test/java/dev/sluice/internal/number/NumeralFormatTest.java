package dev.sluice.internal.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralFormatTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,0        | 5           | 5
          0,0        | -1234567.5  | -1,234,568
          0,0        | 90071992547409910123 | 90,071,992,547,409,910,123
          #,##0.00   | 1234.5      | 1,234.50
          0.00       | 1.005       | 1.01
          0.00       | -0.001      | 0.00
          0.0[00]    | 2.5004      | 2.5
          0.[00]     | 2           | 2
          0[.]00     | 2.001       | 2
          0[.]00     | 2.1         | 2.10
          .00        | -0.25       | -.25
          .[00]      | 0           | 0
          00000      | 42          | 00042
          000000,0   | 1042        | 001,042
          +0         | 7           | +7
          0+         | -7          | 7-
          (0,0)      | -7000       | (7,000)
          (0,0)      | 7000        | 7,000
          0.0a       | 2460000     | 2.5m
          0 a        | 999600      | 1 m
          0 a        | 12          | 12
          0,0ak      | 2460000     | 2,460k
          0o         | 112         | 112th
          0o         | 22          | 22nd
          $0,0.00    | -1999.999   | -$2,000.00
          ($ 0.0 a)  | -4200       | ($ 4.2 k)
          0,0 $      | 4200        | 4,200 $
          0b         | 512         | 512B
          0.0 b      | 2500000     | 2.5 MB
          0.0ib      | 1536        | 1.5KiB
          0.0 %      | 0.12345     | 12.3 %
          0 BPS      | 0.0125      | 125 BPS
          0.00e+0    | 99960       | 1.00e+5
          0.0e+0     | -0.00042    | -4.2e-4
          0e+0       | 0           | 0e+0
          00:00:00   | 90061       | 25:01:01
          00:00:00   | 59.6        | 0:01:00
          """)
  void writesByPattern(String pattern, BigDecimal number, String expected) {
    assertThat(NumeralFormat.of(pattern, Locale.ROOT).format(number)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          de    | 0,0.00 $ | 1.234,50 €
          de-CH | 0,0.00   | 1’234.50
          en-GB | $0,0     | £1,235
          de    | 0o       | 1235.
          ar-EG | 0,0.0    | 1,234.5
          """)
  void takesTheSymbolsOfTheLocale(String locale, String pattern, String expected) {
    assertThat(NumeralFormat.of(pattern, Locale.forLanguageTag(locale)).format(1234.5))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "$", "YYYY", "0.0.0", "0 apples", "%d"})
  void refusesWhatIsNoPattern(String pattern) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NumeralFormat.of(pattern, Locale.ROOT))
        .withMessageContaining("not a number format");
  }
}

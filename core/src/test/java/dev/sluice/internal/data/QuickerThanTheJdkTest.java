package dev.sluice.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limits;
import java.math.BigDecimal;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands in for a slow method of the JDK gives the same results. */
class QuickerThanTheJdkTest {
  @ParameterizedTest
  @ValueSource(strings = {"Straße ", "ΟΔΟΣ İΣ Σİ ", "a\ud801\udc28", "ﬃΐ"})
  void cases(String piece) {
    String text = piece.repeat(300);
    assertThat(Cases.upper(text)).isEqualTo(text.toUpperCase(Locale.ROOT));
    assertThat(Cases.lower(text, Limits.defaults())).isEqualTo(text.toLowerCase(Locale.ROOT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1#", "-1.#", "0.#", "1.#1", "12#.#e-7"})
  void trailingZeros(String form) {
    var number = new BigDecimal(form.replace("#", "0".repeat(80)));
    assertThat(Decimals.stripped(number)).isEqualTo(number.stripTrailingZeros());
  }

  @Test
  void amountsHaveTheDigitsThatTheyPrint() {
    for (long cents = -20_000; cents < 20_000; cents++) {
      for (double amount : new double[] {cents / 100.0, cents * 499.99, cents / 1000.0}) {
        assertThat(Decimals.exact(amount)).isEqualTo(new BigDecimal(Json.shortest(amount)));
      }
    }
  }
}

package dev.sluice.types;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Schema;
import dev.sluice.Violation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class NumberBoundsTest {
  private static Object value(Schema schema, Object input) {
    return Checker.of(schema).check(input).value();
  }

  @Test
  void resultsTakeTheNarrowestExactClass() {
    assertThat(value(integer(), 1)).isEqualTo(1L);
    assertThat(value(integer(), "1e2")).isEqualTo(100L);
    assertThat(value(integer(), "9223372036854775808")).isEqualTo(BigInteger.ONE.shiftLeft(63));
    assertThat(value(number(), 1)).isEqualTo(1.0);
    assertThat(value(number(), 0.1f)).isEqualTo(0.1);
    assertThat(value(number(), "0.10000000000000000001"))
        .isEqualTo(new BigDecimal("0.10000000000000000001"));
    assertThat(value(number(), 9007199254740993L)).isEqualTo(new BigDecimal("9007199254740993"));
  }

  @Test
  void takesDecimalNotationOnly() {
    for (Object input :
        List.of(
            "0x10", "1f", "1_000", "١", "", ".", "1e", true, Double.NaN, Float.POSITIVE_INFINITY)) {
      assertThat(Checker.of(number()).check(input).violations())
          .as("%s", input)
          .map(Violation::code)
          .containsExactly("type");
    }
  }

  @Test
  void boundsAreExact() {
    Checks.of(integer().min(1).max(9007199254740992L))
        .keeps("1")
        .rejects("0", "too_small")
        .rejects("9007199254740993", "too_big");
    Checks.of(number().greater(0).less(0.3))
        .keeps("0.29999999999999999999")
        .says("-0.0", "must be greater than 0")
        .says("0.3", "must be less than 0.3");
    Checks.of(number().multipleOf(0.01)).keeps("8.69", "-1e3").rejects("8.691", "not_multiple");
  }

  @Test
  void roundsDecimallyWithHalvesAwayFromZero() {
    Checks.of(number().decimals(2)).gives("1.005", "1.01").gives("-2.675", "-2.68");
    Checks.of(number().decimals(1).round("floor")).gives("-0.11", "-0.2");
    Checks.of(integer().round()).gives("-2.5", "-3");
    Checks.of(integer().round("ceil").min(1)).gives("0.1", "1");
  }

  @Test
  void sanitizeTakesTheNumberButNotHalfOfIt() {
    Checks.of(number().sanitize())
        .gives("about -1.5 kg", "-1.5")
        .gives("'1e3'", "1000")
        .gives("No.5", "5")
        .rejects("1,5 kg", "type");
  }

  @Test
  void integerTypesSetTheRange() {
    Checks.of(integer().inttype("short"))
        .keeps("-32768", "32767")
        .says("32768", "must be at most 32767")
        .rejects("-32769", "too_small");
    Checks.of(integer().inttype("long").unsigned())
        .keeps("18446744073709551615")
        .rejects("18446744073709551616", "too_big")
        .rejects("-1", "too_small");
  }

  @Test
  void booleansKnowTheirWords() {
    Checks.of(bool())
        .gives("' YES '", "true")
        .gives("'-'", "false")
        .gives("1.0", "true")
        .rejects("2", "type");
    Checks.of(bool().format(0, "on")).gives("false", "0").gives("true", "'on'");
  }

  @Test
  void digitsCountTheSpellingOnlyWhileItIsThatOfTheValue() {
    String digits = "digits: {integer: 4, fraction: 1, trailingZeros: true}}";
    Checks.of("{type: integer, " + digits)
        .gives("'5.0'", "5")
        .says("'5.00'", "must have at most 4 digits before the decimal point and 1 after it");
    Checks.of("{type: float, decimals: 1, " + digits).gives("'1.500'", "1.5");
    Checks.of("{type: float, inputLocale: de, " + digits).gives("'1.500'", "1500");
  }

  @Test
  void digitsNeedBothCounts() {
    for (String argument :
        List.of(
            "3",
            "{integer: 1}",
            "{integer: -1, fraction: 0}",
            "{integer: 1, fraction: 0, zeros: true}")) {
      assertThat(Checks.mistakes("{type: float, digits: " + argument + "}")).hasSize(1);
    }
    Checks.of("{type: float, digits: {integer: 2147483647, fraction: 2}}").keeps("1e300");
  }
}

package dev.sluice.internal.types;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Decimals;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;

/**
 * The type {@code float}: a {@code Double}, or a {@code BigDecimal} where that would lose digits.
 */
public final class FloatType {
  public static final Type<Number> TYPE =
      Type.of("float", "a number", FloatType::convert, NumberOptions.ALL);

  private FloatType() {}

  private static Object convert(Object input, Arguments arguments) {
    Number number =
        input instanceof Double given && Double.isFinite(given)
            ? given
            : NumberOptions.read(input, arguments);
    if (number == null) {
      return Rejection.of("type.float");
    }
    if (NumberOptions.rounds(arguments)) {
      int decimals = requireNonNullElse(arguments.get(NumberOptions.DECIMALS), 0);
      return Decimals.asFloat(NumberOptions.round(number, decimals, arguments));
    }
    if (number instanceof Double) {
      return number;
    }
    return Decimals.fitsDouble(number)
        ? (Number) number.doubleValue()
        : Decimals.asFloat(Decimals.exact(number));
  }
}

package dev.sluice.internal.types.scalar;

import dev.sluice.internal.run.Shortcut;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Type;
import java.util.stream.Stream;

/**
 * The type {@code float}: a {@code Double}, or a {@code BigDecimal} where that would lose digits.
 */
public final class FloatType {
  public static final Type<Number> TYPE =
      Type.of(
              "float",
              "a number",
              new Shortcut.Conversion(
                  NumberOptions.PLAIN.typed(FloatType::convert),
                  (arguments, shortcut) ->
                      shortcut.forFractions(NumberOptions.PLAIN.keepsNumbers(arguments))),
              Stream.concat(NumberOptions.PLAIN.all().stream(), Stream.of(DigitCounts.DIGITS))
                  .toList())
          .exports(export -> ScalarExport.lenient("number", export));

  private FloatType() {}

  private static Object convert(Object input, Arguments arguments) {
    Number number = NumberOptions.PLAIN.read(input, arguments);
    return number == null
        ? NumberOptions.PLAIN.units.refusal("type.float", input, arguments)
        : NumberOptions.asFloat(number);
  }
}

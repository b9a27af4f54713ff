package dev.sluice.internal.types.scalar;

import dev.sluice.internal.number.Measure;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;

/** The type {@code percent}: a share, in which 1 is the whole. */
public final class PercentType {
  private static final NumberOptions OPTIONS = new NumberOptions(Measure.RATIO, "%, ‰, bp or ppm");

  public static final Type<Number> TYPE =
      Type.of("percent", "a percentage", OPTIONS.typed(PercentType::convert), OPTIONS.all())
          .exports(ScalarExport::measured);

  private PercentType() {}

  private static Object convert(Object input, Arguments arguments) {
    Number number = OPTIONS.read(input, arguments);
    return number == null
        ? OPTIONS.units.refusal(Rejection.of("type.percent"), input, arguments)
        : NumberOptions.asFloat(number);
  }
}

package dev.sluice.internal.types.scalar;

import dev.sluice.internal.number.Measure;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;

/** The type {@code interval}: a length of time, by default in milliseconds. */
public final class IntervalType {
  private static final NumberOptions OPTIONS = new NumberOptions(Measure.TIME, "ms, s, m, h or d");

  public static final Type<Number> TYPE =
      Type.of("interval", "a length of time", OPTIONS.typed(IntervalType::convert), OPTIONS.all())
          .exports(ScalarExport::measured);

  private IntervalType() {}

  private static Object convert(Object input, Arguments arguments) {
    Number number = OPTIONS.read(input, arguments);
    return number == null
        ? OPTIONS.units.refusal(Rejection.of("type.interval"), input, arguments)
        : NumberOptions.narrow(number);
  }
}

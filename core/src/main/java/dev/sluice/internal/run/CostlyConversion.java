package dev.sluice.internal.run;

import dev.sluice.Limits;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Type;

/** A conversion that may spend the validation's budget, as a {@link CostlyRule} does. */
@FunctionalInterface
public interface CostlyConversion extends Type.Conversion {
  static Type.Conversion of(CostlyConversion conversion) {
    return conversion;
  }

  Object convert(Object input, Arguments arguments, Limits work);

  @Override
  default Object convert(Object input, Arguments arguments) {
    return convert(input, arguments, Args.work(arguments));
  }
}

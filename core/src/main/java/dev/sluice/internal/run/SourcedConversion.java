package dev.sluice.internal.run;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Sourced;
import dev.sluice.internal.data.Values;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;

/**
 * A conversion whose result can say less than its input did, and keeps the rest for the binder.
 *
 * @param keeping returns a value that may be a {@link Sourced}, or a list of such
 */
public record SourcedConversion(Type.Conversion keeping) implements Type.Conversion {

  @Override
  public Object convert(Object input, Arguments arguments) {
    return Sourced.unwrapAll(keeping.convert(input, arguments));
  }

  Step step() {
    return new Step() {
      @Override
      public Stage stage() {
        return Stage.PREPARE;
      }

      @Override
      public Object apply(Object input, Args args, Scope scope) {
        // Only a number that is not plainly small can be costly, so the others need no copy.
        Object result =
            keeping.convert(input, Decimals.isModest(input) ? args : args.spending(scope));
        if (!Values.isScalar(result) && Sourced.unwrapAll(result) != result) {
          scope.state().markSourced();
        }
        return result;
      }
    };
  }
}

package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;

/**
 * A conversion that is given a {@link Typed} value as it is, and may return one or a list of such.
 */
record TypedConversion(Type.Conversion typed) implements Type.Conversion, Step {
  @Override
  public Object convert(Object input, Arguments arguments) {
    return Views.allPlain(typed.convert(input, arguments));
  }

  @Override
  public Stage stage() {
    return Stage.PREPARE;
  }

  @Override
  public boolean seesTyped() {
    return true;
  }

  @Override
  public Object apply(Object input, Args args, Scope scope) {
    // Only a large number can be costly, so only it needs arguments with a work budget.
    Object result = typed.convert(input, Decimals.isModest(input) ? args : args.spending(scope));
    if (Typed.is(result) || Views.allPlain(result) != result) {
      scope.state().markTyped();
    }
    return result;
  }
}

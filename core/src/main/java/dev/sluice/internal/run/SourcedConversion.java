package dev.sluice.internal.run;

import dev.sluice.internal.data.Sourced;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;

/** A conversion whose result can say less than its input did. The rest is kept for the binder. */
public record SourcedConversion(Type.Conversion conversion, Remainder remainder)
    implements Type.Conversion {

  /** Finds what a result does not say. */
  public interface Remainder {
    /** Returns the result as a {@link Sourced}, or as it is if it says all. */
    Object keep(Object result, Object input, Arguments arguments);
  }

  @Override
  public Object convert(Object input, Arguments arguments) {
    return conversion.convert(input, arguments);
  }

  Step step() {
    return new Step() {
      @Override
      public Stage stage() {
        return Stage.PREPARE;
      }

      @Override
      public Object apply(Object input, Args args, Scope scope) {
        Object result = conversion.convert(input, args);
        Object kept = result instanceof Failure ? result : remainder.keep(result, input, args);
        if (kept != result) {
          scope.state().markSourced();
        }
        return kept;
      }
    };
  }
}

package dev.sluice.internal.run;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Sourced;
import dev.sluice.internal.data.Values;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.time.Instant;
import java.util.function.Predicate;

/**
 * A conversion whose result can say less than its input did, and keeps the rest for the binder.
 *
 * @param keeping returns a value that may be a {@link Sourced}, or a list of such
 * @param guessesSeparators whether it takes a dot for a decimal point without having been told so
 */
public record SourcedConversion(Type.Conversion keeping, Predicate<Arguments> guessesSeparators)
    implements Type.Conversion {
  public SourcedConversion(Type.Conversion keeping) {
    this(keeping, arguments -> false);
  }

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
      public boolean seesSources() {
        return true;
      }

      @Override
      public Object apply(Object given, Args args, Scope scope) {
        Object input = scope.state().hasSourced() ? Sourced.unwrapAll(given) : given;
        // Only a number that is not plainly small can be costly, so the others need no copy.
        Object result =
            keeping.convert(input, Decimals.isModest(input) ? args : args.spending(scope));
        if (given != input
            && Sourced.unwrap(result) instanceof Number
            && Sourced.isMaybeGrouped(given)
            && guessesSeparators.test(args)) {
          return Failure.of("ambiguous.number");
        } else if (given != input && result == input) {
          // The number is now the type's, and only the binder still asks how it was spelled.
          return given instanceof Sourced sourced && sourced.isSpelled()
              ? Sourced.read(result, sourced.source())
              : given;
        } else if (!Values.isScalar(result)
            && !(result instanceof Instant)
            && Sourced.unwrapAll(result) != result) {
          scope.state().markSourced();
        }
        return result;
      }
    };
  }
}

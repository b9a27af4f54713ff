package dev.sluice.internal.types.common;

import dev.sluice.Limits;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.CostlyConversion;
import dev.sluice.spi.Arguments;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The conversion of a type whose values have several spellings, and whose lists can name a group of
 * values. The value keeps its spelling, while {@code allow} and {@code deny} compare canonical
 * forms.
 *
 * @param entry gives the canonical form of a list entry, or null if no value can match it
 * @param matching gives the forms of all entries that a value matches
 * @param otherReading gives how other programs may read a value or entry, which is denied too
 * @param sample gives an example value for the canonical form of an entry
 */
public record Canonical(
    CostlyConversion conversion,
    Function<String, @Nullable String> entry,
    Function<String, Stream<String>> matching,
    UnaryOperator<String> otherReading,
    UnaryOperator<String> sample)
    implements CostlyConversion {
  static @Nullable Canonical of(Args args) {
    return args.type().conversion() instanceof Canonical canonical ? canonical : null;
  }

  @Override
  public Object convert(Object input, Arguments arguments, Limits work) {
    return conversion.convert(input, arguments, work);
  }
}

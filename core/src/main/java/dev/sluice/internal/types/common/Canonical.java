package dev.sluice.internal.types.common;

import dev.sluice.internal.run.Args;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Type;
import java.util.function.UnaryOperator;

/**
 * The conversion of a type whose values have several spellings. The value keeps its spelling, while
 * {@code allow} and {@code deny} compare the canonical {@code form} of both sides.
 */
public record Canonical(Type.Conversion conversion, UnaryOperator<String> form)
    implements Type.Conversion {
  static boolean appliesTo(Args args) {
    return args.type().conversion() instanceof Canonical;
  }

  static Object formOf(Object value, Args args) {
    return args.type().conversion() instanceof Canonical canonical && value instanceof String text
        ? canonical.form.apply(text)
        : value;
  }

  @Override
  public Object convert(Object input, Arguments arguments) {
    return conversion.convert(input, arguments);
  }
}

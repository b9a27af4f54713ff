package dev.sluice.internal.types.scalar;

import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.regex.Regex;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The type {@code regexp}. */
public final class RegexpType {
  public static final Type<Regex> TYPE =
      Type.<Regex>of("regexp", "a regular expression", RegexpType::convert, List.of())
          .exports(RegexpType::export);

  private RegexpType() {}

  private static Object convert(Object input, Arguments arguments) {
    if (!Patterns.isRegex(input)) {
      return Rejection.of(input instanceof String ? "format.regexp" : "type.string");
    }
    try {
      return input instanceof Pattern pattern
          ? Regex.of(pattern, arguments.limits())
          : Regex.parse(input.toString(), arguments.limits());
    } catch (IllegalArgumentException e) {
      return Rejection.of("format.regexp_syntax").with("reason", String.valueOf(e.getMessage()));
    }
  }

  private static void export(Export export) {
    ScalarExport.formatted(null, export);
    export.becomes(Map.of("type", "string"));
  }
}

package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.CostlyConversion;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

public final class RegexpType {
  public static final Type<Regex> TYPE =
      Type.<Regex>of(
              "regexp", "a regular expression", CostlyConversion.of(RegexpType::convert), List.of())
          .exports(RegexpType::export);

  private RegexpType() {}

  private static Object convert(Object input, Arguments arguments, Limits work) {
    if (!Patterns.isRegex(input)) {
      return Rejection.of(input instanceof String ? "format.regexp" : "type.string");
    }
    try {
      return input instanceof Pattern pattern
          ? Regex.of(pattern, work)
          : Regex.parse(input.toString(), work);
    } catch (IllegalArgumentException e) {
      return Rejection.of("format.regexp_syntax").with("reason", String.valueOf(e.getMessage()));
    }
  }

  private static void export(Export export) {
    ScalarExport.formatted(null, export);
    export.becomes(Map.of("type", "string"));
  }
}

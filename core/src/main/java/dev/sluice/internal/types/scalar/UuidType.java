package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.Texts;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Locale;

/** The type {@code uuid}: any version, written in lower case as RFC 9562 asks. */
public final class UuidType {

  public static final Type<String> TYPE =
      Type.<String>of("uuid", "a UUID", UuidType::convert, List.of()).exports(UuidType::export);

  private UuidType() {}

  private static Object convert(Object input, Arguments arguments) {
    if (!(input instanceof String text)) {
      return Rejection.of("type.string");
    }
    return Texts.isUuid(text) ? text.toLowerCase(Locale.ROOT) : Rejection.of("format.uuid");
  }

  private static void export(Export export) {
    String digit = export.isOutput() ? "[0-9a-f]" : "[0-9a-fA-F]";
    export.add("type", "string");
    export.add("format", "uuid");
    export.add("pattern", "^x{8}(?:-x{4}){3}-x{12}$".replace("x", digit));
    export.cleans();
  }
}

package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.model.Forms;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;

/** The type {@code boolean}. */
public final class BooleanType {
  public static final Option<Boolean, List<Object>> FORMAT =
      Option.named(
              "format",
              Reader.of(
                  Forms.list("list of two values"), Reader.any().list().map(BooleanType::pair)))
          .says("False and true are returned as {}.")
          .exports((pair, export) -> export.becomes(Map.of("enum", pair)))
          .does(Stage.OUTPUT, (flag, pair, others) -> pair.get(flag ? 1 : 0));

  public static final Type<Boolean> TYPE =
      Type.of("boolean", "true or false", BooleanType::convert, List.of(FORMAT))
          .exports(export -> ScalarExport.lenient("boolean", export));

  private BooleanType() {}

  private static Object convert(Object input, Arguments arguments) {
    Boolean flag =
        (arguments.isStrict() && !(input instanceof Boolean)) ? null : Booleans.parse(input);
    return flag != null ? flag : Rejection.of("type.boolean");
  }

  private static List<Object> pair(List<Object> values) {
    if (values.size() != 2) {
      throw new IllegalArgumentException("must be a list of two values, for false and for true");
    }
    return values;
  }
}

package dev.sluice.internal.types.scalar;

import dev.sluice.internal.export.Exported;
import dev.sluice.spi.Type;
import java.util.List;

public final class AnyType {
  public static final Type<Object> TYPE =
      Type.of("any", "any value", (input, arguments) -> input, List.of())
          .exports(export -> export.add("type", Exported.VALUE_TYPES));

  private AnyType() {}
}

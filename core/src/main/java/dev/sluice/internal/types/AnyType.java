package dev.sluice.internal.types;

import dev.sluice.spi.Type;
import java.util.List;

/** The type {@code any}. */
public final class AnyType {
  public static final Type<Object> TYPE =
      Type.of("any", "any value", (input, arguments) -> input, List.of());

  private AnyType() {}
}

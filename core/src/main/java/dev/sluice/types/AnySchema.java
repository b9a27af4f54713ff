package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.AnyType;
import java.util.Map;

/** Any value but null. */
public final class AnySchema extends SchemaBuilder<AnySchema> {
  /** Starts with no options; the method in {@link Schemas} reads better. */
  public AnySchema() {
    this(Map.of());
  }

  private AnySchema(Map<String, Object> options) {
    super(AnyType.TYPE, options);
  }

  @Override
  protected AnySchema copy(Map<String, Object> options) {
    return new AnySchema(options);
  }
}

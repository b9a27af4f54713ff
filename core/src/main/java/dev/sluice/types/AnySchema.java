package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.AnyType;
import java.util.Map;

/** Any value but null. */
public final class AnySchema extends SchemaBuilder<AnySchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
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

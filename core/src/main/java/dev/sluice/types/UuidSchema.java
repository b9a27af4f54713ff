package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.UuidType;
import java.util.Map;

/** A UUID of any version in its form with dashes, as a {@code String} in lower case. */
public final class UuidSchema extends SchemaBuilder<UuidSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public UuidSchema() {
    this(Map.of());
  }

  private UuidSchema(Map<String, Object> options) {
    super(UuidType.TYPE, options);
  }

  @Override
  protected UuidSchema copy(Map<String, Object> options) {
    return new UuidSchema(options);
  }
}

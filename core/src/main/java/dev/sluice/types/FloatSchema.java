package dev.sluice.types;

import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.FloatType;
import java.util.Map;

/** A number: a {@code Double}, or a {@code BigDecimal} where a double would lose digits. */
public final class FloatSchema extends NumberSchema<FloatSchema> {
  /** Starts with no options; the method in {@link Schemas} reads better. */
  public FloatSchema() {
    this(Map.of());
  }

  private FloatSchema(Map<String, Object> options) {
    super(FloatType.TYPE, options);
  }

  @Override
  protected FloatSchema copy(Map<String, Object> options) {
    return new FloatSchema(options);
  }
}

package dev.sluice.types;

import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.PercentType;
import java.util.Map;

/**
 * A percentage such as {@code 8%}, {@code 5‰}, {@code 25bp} or {@code 40ppm}, as a fraction in
 * which 1 is 100%. The result is a {@code Double}, or a {@code BigDecimal} where a double would
 * lose digits.
 */
public final class PercentSchema extends NumberSchema<PercentSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public PercentSchema() {
    this(Map.of());
  }

  private PercentSchema(Map<String, Object> options) {
    super(PercentType.TYPE, options);
  }

  @Override
  protected PercentSchema copy(Map<String, Object> options) {
    return new PercentSchema(options);
  }
}

package dev.sluice.types;

import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.PercentType;
import java.util.Map;

/**
 * A share such as {@code 8%}, {@code 5‰}, {@code 25bp} or {@code 40ppm}, in which 1 is the whole: a
 * {@code Double}, or a {@code BigDecimal} where a double would lose digits.
 */
public final class PercentSchema extends NumberSchema<PercentSchema> {
  /** Starts with no options; the method in {@link Schemas} reads better. */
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

package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.Schemas;
import dev.sluice.internal.types.FloatType;
import dev.sluice.internal.types.NumberOptions;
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

  /** Rounds to this many decimal places. */
  public FloatSchema decimals(int places) {
    return with(NumberOptions.DECIMALS, places);
  }

  /** Takes {@link #decimals(int)} from a reference. */
  public FloatSchema decimals(Ref ref) {
    return with(NumberOptions.DECIMALS, ref);
  }

  /** Removes {@link #decimals(int)}. */
  public FloatSchema decimals() {
    return without(NumberOptions.DECIMALS);
  }
}

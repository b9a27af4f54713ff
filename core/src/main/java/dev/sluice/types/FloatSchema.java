package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.DigitCounts;
import dev.sluice.internal.types.scalar.FloatType;
import java.util.Map;

/** A number: a {@code Double}, or a {@code BigDecimal} where a double would lose digits. */
public final class FloatSchema extends NumberSchema<FloatSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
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

  /**
   * Limits the digits before and after the decimal point, as {@code @Digits} does for a {@code
   * long} or {@code double}.
   */
  public FloatSchema digits(int integer, int fraction) {
    return digits(integer, fraction, false);
  }

  /**
   * Like {@link #digits(int, int)}. With {@code trailingZeros}, digits are counted as written, as
   * for a {@code BigDecimal}: {@code 1.500} has three decimals.
   */
  public FloatSchema digits(int integer, int fraction, boolean trailingZeros) {
    return with(DigitCounts.DIGITS, new DigitCounts(integer, fraction, trailingZeros).written());
  }

  /** Takes {@link #digits(int, int)} from a reference. */
  public FloatSchema digits(Ref ref) {
    return with(DigitCounts.DIGITS, ref);
  }

  /** Removes {@link #digits(int, int)}. */
  public FloatSchema digits() {
    return without(DigitCounts.DIGITS);
  }
}

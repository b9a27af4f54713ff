package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.DigitCounts;
import dev.sluice.internal.types.scalar.IntegerType;
import java.util.Map;

/** A whole number: a {@code Long}, or a {@code BigInteger} if it does not fit a long. */
public final class IntegerSchema extends NumberSchema<IntegerSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public IntegerSchema() {
    this(Map.of());
  }

  private IntegerSchema(Map<String, Object> options) {
    super(IntegerType.TYPE, options);
  }

  @Override
  protected IntegerSchema copy(Map<String, Object> options) {
    return new IntegerSchema(options);
  }

  /** Requires a value that fits a {@code byte}, {@code short}, {@code int} or {@code long}. */
  public IntegerSchema inttype(String type) {
    return with(IntegerType.INTTYPE, type);
  }

  /** Takes {@link #inttype(String)} from a reference. */
  public IntegerSchema inttype(Ref ref) {
    return with(IntegerType.INTTYPE, ref);
  }

  /** Removes {@link #inttype(String)}. */
  public IntegerSchema inttype() {
    return without(IntegerType.INTTYPE);
  }

  /** Rejects negative values, and moves the range of {@code inttype} to start at 0. */
  public IntegerSchema unsigned() {
    return unsigned(true);
  }

  /** Sets or removes {@link #unsigned()}. */
  public IntegerSchema unsigned(boolean on) {
    return withFlag(IntegerType.UNSIGNED, on);
  }

  /** Takes {@link #unsigned()} from a reference. */
  public IntegerSchema unsigned(Ref ref) {
    return with(IntegerType.UNSIGNED, ref);
  }

  /**
   * Limits the digits before and after the decimal point, as {@code @Digits} does for a {@code
   * long} or {@code double}.
   */
  public IntegerSchema digits(int integer, int fraction) {
    return digits(integer, fraction, false);
  }

  /**
   * Like {@link #digits(int, int)}. With {@code trailingZeros}, digits are counted as written, as
   * for a {@code BigDecimal}: {@code 1.500} has three decimals.
   */
  public IntegerSchema digits(int integer, int fraction, boolean trailingZeros) {
    return with(DigitCounts.DIGITS, new DigitCounts(integer, fraction, trailingZeros).written());
  }

  /** Takes {@link #digits(int, int)} from a reference. */
  public IntegerSchema digits(Ref ref) {
    return with(DigitCounts.DIGITS, ref);
  }

  /** Removes {@link #digits(int, int)}. */
  public IntegerSchema digits() {
    return without(DigitCounts.DIGITS);
  }
}

package dev.sluice.internal.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A unit of measure. An amount {@code x} of it is {@code (x + offset) * times / per} of its
 * dimension's base unit, which keeps factors such as 5/9 exact.
 */
public record Unit(
    String symbol, String dimension, BigDecimal times, BigDecimal per, BigDecimal offset) {
  private static final int MIN_DECIMALS = 6;

  public boolean measuresLike(Unit other) {
    return dimension.equals(other.dimension);
  }

  /**
   * Converts an amount to a unit of the same dimension. The result is exact unless its decimals
   * never end; then it is the nearest double, or has six decimals if a double would have fewer.
   */
  public BigDecimal convert(BigDecimal amount, Unit target) {
    BigDecimal divisor = per.multiply(target.times);
    BigDecimal dividend =
        amount
            .add(offset)
            .multiply(times)
            .multiply(target.per)
            .subtract(target.offset.multiply(divisor));
    // A terminating quotient has at most this many digits.
    int digits =
        dividend.precision() + 4 * divisor.precision() + MathContext.DECIMAL128.getPrecision();
    BigDecimal quotient = dividend.divide(divisor, new MathContext(digits));
    if (quotient.multiply(divisor).compareTo(dividend) == 0) {
      return quotient;
    }
    if (quotient.abs().compareTo(BigDecimal.valueOf(1_000_000_000)) >= 0) {
      return quotient.setScale(MIN_DECIMALS, RoundingMode.HALF_UP);
    }
    double near = quotient.doubleValue();
    return Math.abs(near) < Double.MIN_NORMAL
        ? quotient.round(MathContext.DECIMAL64)
        : Decimals.exact(near);
  }

  /** Returns the smaller of two units of one dimension. Ties are broken by symbol. */
  Unit finer(Unit other) {
    int bySize = times.multiply(other.per).compareTo(other.times.multiply(per));
    return bySize < 0 || (bySize == 0 && symbol.compareTo(other.symbol) <= 0) ? this : other;
  }

  public Unit scaled(String name, BigDecimal factor) {
    return new Unit(name, dimension, times.multiply(factor), per, offset);
  }

  public Unit named(String name) {
    return scaled(name, BigDecimal.ONE);
  }

  public Unit over(Unit other) {
    return new Unit(
        symbol + "/" + other.symbol,
        dimension + "/" + other.dimension,
        times.multiply(other.per),
        per.multiply(other.times),
        BigDecimal.ZERO);
  }

  @Override
  public String toString() {
    return symbol;
  }
}

package dev.sluice.cel;

import com.google.common.math.LongMath;
import dev.cel.common.exceptions.CelDivideByZeroException;
import dev.cel.common.exceptions.CelNumericOverflowException;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * An exact number in lowest terms, for values that are not a {@code long}. Each number thus has one
 * representation, so CEL's own equality works for {@code ==}, {@code in} and map keys.
 */
record Fraction(BigInteger over, BigInteger under) {
  /** About 5,000 digits, which bounds the time of one operation. */
  private static final int MAX_BITS = 16_384;

  /** Returns a {@code Long} or a {@code Fraction}, as all methods here do. */
  static Object of(BigDecimal number) {
    int scale = number.scale();
    if (Math.abs((long) scale) + number.precision() > MAX_BITS / 3) {
      throw new CelNumericOverflowException("too many digits");
    }
    return scale <= 0
        ? reduced(number.toBigInteger(), BigInteger.ONE)
        : reduced(number.unscaledValue(), BigInteger.TEN.pow(scale));
  }

  static Fraction from(Object number) {
    return number instanceof Fraction fraction
        ? fraction
        : new Fraction(BigInteger.valueOf((Long) number), BigInteger.ONE);
  }

  private static Object reduced(BigInteger over, BigInteger under) {
    if (under.signum() == 0) {
      throw new CelDivideByZeroException();
    }
    if (Math.max(over.bitLength(), under.bitLength()) > MAX_BITS) {
      throw new CelNumericOverflowException("too many digits");
    }
    if (Math.max(over.bitLength(), under.bitLength()) < Long.SIZE - 1) {
      long small =
          LongMath.gcd(Math.abs(over.longValue()), Math.abs(under.longValue())) * under.signum();
      return small == under.longValue()
          ? (Object) (over.longValue() / small)
          : new Fraction(
              BigInteger.valueOf(over.longValue() / small),
              BigInteger.valueOf(under.longValue() / small));
    }
    BigInteger common = over.gcd(under);
    BigInteger divisor = under.signum() < 0 ? common.negate() : common;
    var fraction = new Fraction(over.divide(divisor), under.divide(divisor));
    return fraction.under.equals(BigInteger.ONE) && fraction.over.bitLength() < Long.SIZE
        ? (Object) fraction.over.longValue()
        : fraction;
  }

  Object plus(Fraction other) {
    return reduced(
        over.multiply(other.under).add(other.over.multiply(under)), under.multiply(other.under));
  }

  Object minus(Fraction other) {
    return plus(new Fraction(other.over.negate(), other.under));
  }

  Object times(Fraction other) {
    return reduced(over.multiply(other.over), under.multiply(other.under));
  }

  Object dividedBy(Fraction other) {
    return reduced(over.multiply(other.under), under.multiply(other.over));
  }

  Object remainder(Fraction other) {
    return minus(from(other.times(from(from(dividedBy(other)).truncated()))));
  }

  Object negated() {
    return reduced(over.negate(), under);
  }

  Object truncated() {
    return reduced(over.divide(under), BigInteger.ONE);
  }

  int comparedTo(Fraction other) {
    return over.multiply(other.under).compareTo(other.over.multiply(under));
  }

  /** Throws {@link ArithmeticException} if the decimal expansion does not terminate. */
  String text() {
    return new BigDecimal(over).divide(new BigDecimal(under)).toPlainString();
  }

  /** Returns the work budget steps to charge for an operation on this number. */
  long cost() {
    long words = 1L + (over.bitLength() + under.bitLength()) / Integer.SIZE;
    return 10 + words * words * 4;
  }
}

package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The argument of {@code digits}. It counts as Hibernate Validator does, for which 0 has one digit
 * before the point and 0.5 has none.
 */
public record DigitCounts(int integer, int fraction, boolean trailingZeros) {
  private static final String INTEGER = "integer";
  private static final String FRACTION = "fraction";
  private static final String TRAILING_ZEROS = "trailingZeros";

  /** A larger count is not written out as a bound. It mostly stands for "any". */
  private static final int MOST_EXPORTED = 300;

  private static final Map<String, Object> FORM =
      Forms.json(
          "title",
          "`{integer, fraction, trailingZeros}`",
          "type",
          "object",
          "required",
          List.of(INTEGER, FRACTION),
          "properties",
          Forms.json(
              INTEGER,
              Forms.orReference(Forms.atLeast(0)),
              FRACTION,
              Forms.orReference(Forms.atLeast(0)),
              TRAILING_ZEROS,
              Forms.orReference(Forms.FLAG)),
          "additionalProperties",
          false);

  public static final Option<Number, DigitCounts> DIGITS =
      Option.named("digits", Role.of(Reader.of(FORM, DigitCounts::read), Trait.SPELLING))
          .says("Its digits before and after the decimal point are limited to {}.")
          .exports(DigitCounts::export)
          .does(Stage.CHECK, (number, counts, others) -> counts.check(number, others));

  /** Returns the argument as a schema holds it. */
  public Map<String, Object> written() {
    return trailingZeros
        ? Forms.json(INTEGER, integer, FRACTION, fraction, TRAILING_ZEROS, true)
        : Forms.json(INTEGER, integer, FRACTION, fraction);
  }

  private static DigitCounts read(Object argument, Limits limits) {
    if (!(argument instanceof Map<?, ?> map)
        || !Set.of(INTEGER, FRACTION, TRAILING_ZEROS).containsAll(map.keySet())) {
      throw malformed();
    }
    Object zeros = map.get(TRAILING_ZEROS);
    Boolean countsZeros = zeros == null ? Boolean.FALSE : Booleans.parse(zeros);
    if (countsZeros == null) {
      throw malformed();
    }
    return new DigitCounts(
        count(map.get(INTEGER), limits), count(map.get(FRACTION), limits), countsZeros);
  }

  private static int count(@Nullable Object count, Limits limits) {
    if (count == null) {
      throw malformed();
    }
    return requireNonNull(Reader.atLeast(0).read(count, limits));
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException(
        "must be like {integer: 3, fraction: 2}, and may have the flag trailingZeros");
  }

  private Object check(Number number, Arguments others) {
    BigDecimal value = Decimals.stripped(Decimals.exact(number));
    if (trailingZeros && !NumberOptions.rounds(others)) {
      BigDecimal spelled = Decimals.parse(Texts.trim(Args.spelling(others)), others.limits());
      // After a unit conversion or with a locale, the input string may denote another number.
      value = spelled != null && spelled.compareTo(value) == 0 ? spelled : value;
    }
    return (long) value.precision() - value.scale() <= integer && value.scale() <= fraction
        ? number
        : Rejection.of("too_long.digits").with(INTEGER, integer).with(FRACTION, fraction);
  }

  private void export(Export export) {
    if (integer <= MOST_EXPORTED) {
      BigInteger end = BigInteger.TEN.pow(integer);
      export.add("exclusiveMinimum", Decimals.asInteger(end.negate()));
      export.add("exclusiveMaximum", Decimals.asInteger(end));
    }
    if (fraction <= MOST_EXPORTED) {
      export.add("multipleOf", NumberOptions.narrow(BigDecimal.ONE.movePointLeft(fraction)));
    }
    if (Math.max(integer, fraction) > MOST_EXPORTED) {
      export.cannotExpress("A count of digits is too large to be written as a number.");
    }
    if (trailingZeros) {
      export.cannotExpress("JSON Schema does not see the zeros at the end of a number.");
    } else if (integer == 0) {
      export.add("not", Map.of("const", 0));
    }
  }
}

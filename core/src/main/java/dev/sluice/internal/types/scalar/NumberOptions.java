package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.number.LocalNumbers;
import dev.sluice.internal.number.Measure;
import dev.sluice.internal.number.NumeralFormat;
import dev.sluice.internal.number.Quantity;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The options that all number types share, declared once and set up for what a type measures.
 * Comparing and rounding are decimal and exact.
 */
public final class NumberOptions {
  private static final int BITS_PER_STEP = 16;

  public static final Option<Object, RoundingMode> ROUND =
      Option.named(
              "round",
              Reader.of(Forms.flagOr("arithmetic", "floor", "ceil"), NumberOptions::roundingMode))
          .says("It is rounded to the nearest, with halves away from zero.")
          .saysFor("floor", "It is rounded down.")
          .saysFor("ceil", "It is rounded up.")
          .exports(ExportContext::cleaning);

  public static final Option<Object, Integer> DECIMALS =
      Option.named("decimals", Reader.atLeast(0))
          .says("It is rounded to {} decimal {|place|places}.")
          .exports(ExportContext::cleaning);

  public static final Option<Object, LocalNumbers> LOCALE =
      Option.named("locale", Reader.text().map(LocalNumbers::ofTag))
          .says("The format uses the symbols of the locale {}.")
          .exports(ExportContext::nothing);

  /**
   * The options of {@code integer} and {@code float}. Builders use this instance only for the
   * options' names.
   */
  public static final NumberOptions PLAIN = new NumberOptions(Measure.ANY, "m, kg, °C or km/h");

  public final NumberUnits units;
  public final NumberBounds bounds;
  public final Option<Number, NumeralFormat> format;

  NumberOptions(Measure measure, String unitExamples) {
    units = new NumberUnits(measure, unitExamples);
    bounds = new NumberBounds(measure, units);
    format =
        Option.named("format", Reader.text().map(NumberOptions::readFormat))
            .says("It is returned as text in the format {}.")
            .exports(ScalarExport::asText)
            .does(Stage.OUTPUT, CostlyRule.of(this::write));
  }

  List<Option<? super Number, ?>> all() {
    return List.of(
        units.toUnit,
        ROUND,
        DECIMALS,
        units.unit,
        NumberUnits.SANITIZE,
        NumberUnits.INPUT_LOCALE,
        bounds.min,
        bounds.greater,
        bounds.max,
        bounds.less,
        bounds.multipleOf,
        format,
        LOCALE);
  }

  /** Returns the input in the result's unit and rounded as asked, or null if it is no number. */
  @Nullable Number read(Object input, Arguments arguments) {
    return read(input, arguments, Integer.MAX_VALUE);
  }

  /** Reads a number that, if it is rounded at all, keeps at most so many decimals. */
  @Nullable Number read(Object input, Arguments arguments, int maxDecimals) {
    boolean isReady =
        input instanceof Long || (input instanceof Double given && Double.isFinite(given));
    Number number =
        isReady && !arguments.has(units.toUnit) ? (Number) input : units.read(input, arguments);
    return number == null || number instanceof Long || !rounds(arguments)
        ? number
        : round(
            number,
            Math.min(maxDecimals, requireNonNullElse(arguments.get(DECIMALS), 0)),
            arguments);
  }

  /** Wraps a conversion so that it accepts and returns numbers with their unit and spelling. */
  Type.Conversion typed(Type.Conversion conversion) {
    return new TypedConversion((given, arguments) -> convert(conversion, given, arguments));
  }

  private Object convert(Type.Conversion conversion, Object given, Arguments arguments) {
    boolean hasUnit = units.areUsed(arguments);
    Typed.Measured measured = Views.measured(given);
    Object input = hasUnit && measured != null ? measured : Views.plain(given);
    Object result = conversion.convert(input, arguments);
    if (!(result instanceof Number number)) {
      return result;
    } else if (number instanceof BigInteger whole) {
      // Six characters, such as 1e999, can take hundreds of bytes.
      WorkBudget.spend(Args.work(arguments), whole.bitLength() / BITS_PER_STEP);
    }
    if (given != input
        && given instanceof Typed.MaybeGrouped
        && !arguments.has(NumberUnits.INPUT_LOCALE)) {
      return Rejection.of("ambiguous.number");
    }
    Object spelled =
        given != input && result == input ? unchanged(given) : withScale(number, input, arguments);
    if (hasUnit) {
      return units.measured(spelled, input, arguments);
    }
    return measured == null || spelled == given
        ? spelled
        : new Typed.Measured(spelled, measured.unit());
  }

  /** Marks a spelled number as converted. From here on, only the binder uses its spelling. */
  private static Object unchanged(Object given) {
    return given instanceof Typed.Spelled spelled
        ? new Typed.Spelled(spelled.value(), spelled.text(), false)
        : given;
  }

  /** Keeps a fraction's trailing zeros, so that a bound {@code BigDecimal} has the same scale. */
  private static Object withScale(Number result, Object input, Arguments arguments) {
    if (input instanceof Double || result instanceof Long) {
      return result;
    }
    BigDecimal written =
        input instanceof String text
            ? Decimals.parse(Texts.trim(text), arguments.limits())
            : input instanceof BigDecimal given ? given : null;
    boolean losesScale =
        written != null
            && !arguments.has(NumberUnits.INPUT_LOCALE)
            && Decimals.hasTrailingZeros(written)
            && Decimals.compare(written, result) == 0;
    return losesScale ? new Typed.Spelled(result, String.valueOf(written), false) : result;
  }

  boolean keepsNumbers(Arguments arguments) {
    return !rounds(arguments) && !arguments.has(units.unit) && !arguments.has(units.toUnit);
  }

  static boolean rounds(Arguments arguments) {
    return arguments.has(ROUND) || arguments.has(DECIMALS);
  }

  private static BigDecimal round(Number number, int decimals, Arguments arguments) {
    BigDecimal exact = Decimals.exact(number);
    RoundingMode mode = requireNonNullElse(arguments.get(ROUND), RoundingMode.HALF_UP);
    return exact.scale() <= decimals ? exact : exact.setScale(decimals, mode);
  }

  /** Returns a {@code Double}, or a {@code BigDecimal} where that would lose digits. */
  static Number asFloat(Number number) {
    if (number instanceof Double) {
      return number;
    }
    return Decimals.fitsDouble(number)
        ? (Number) number.doubleValue()
        : Decimals.asFloat(Decimals.exact(number));
  }

  /** Returns a whole number as {@code integer} does, and any other as {@code float} does. */
  static Number narrow(Number number) {
    BigDecimal exact = Decimals.exact(number);
    return Decimals.isWhole(exact) ? Decimals.asInteger(exact.toBigInteger()) : asFloat(number);
  }

  /**
   * Formats a number. If the pattern implies a unit, as the clock pattern implies seconds, the
   * number is first converted to that unit.
   */
  private String write(Number number, NumeralFormat pattern, Arguments others, Limits work) {
    Decimals.spendOn(number, work);
    Unit expected = pattern.unit();
    Number converted =
        expected == null
            ? null
            : new Quantity(number, units.ofResult(expected, others)).in(expected);
    LocalNumbers locale = others.get(LOCALE);
    Number shown = requireNonNullElse(converted, number);
    return locale == null ? pattern.format(shown) : locale.format(shown, pattern);
  }

  private static NumeralFormat readFormat(String pattern) {
    try {
      return NumeralFormat.of(pattern, Locale.ROOT);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("must be a number format such as 0,0.00 or 0.0%", e);
    }
  }

  private static @Nullable RoundingMode roundingMode(Object argument, Limits limits) {
    Boolean flag = Booleans.parse(argument);
    if (flag != null) {
      return flag ? RoundingMode.HALF_UP : null;
    }
    return switch (requireNonNull(
        Reader.oneOf("true", "arithmetic", "floor", "ceil").read(argument, limits))) {
      case "floor" -> RoundingMode.FLOOR;
      case "ceil" -> RoundingMode.CEILING;
      default -> RoundingMode.HALF_UP;
    };
  }
}

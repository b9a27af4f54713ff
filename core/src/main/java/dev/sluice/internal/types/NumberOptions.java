package dev.sluice.internal.types;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options that all number types share. Comparing and rounding are decimal and exact. */
public final class NumberOptions {
  private static final Pattern NUMBER_IN_TEXT =
      Pattern.compile("[-+]?(?:\\d++(?:\\.\\d++)?|(?<![\\p{L}.])\\.\\d++)(,\\d)?");

  public static final Option<Object, Boolean> SANITIZE =
      Option.named("sanitize", Reader.flag())
          .says("Text around the number is dropped.")
          .does(
              Stage.PREPARE,
              (input, on, others) -> input instanceof String text ? firstNumber(text) : input);

  public static final Option<Object, RoundingMode> ROUND =
      Option.named("round", NumberOptions::roundingMode).says("It is rounded.");

  public static final Option<Object, Integer> DECIMALS =
      Option.named("decimals", Reader.atLeast(0)).says("It is rounded to {} decimal places.");

  public static final Option<Number, Number> MIN =
      Option.named("min", Reader.number())
          .says("It is at least {}.")
          .checks("too_small", "min", (number, min) -> Decimals.compare(number, min) >= 0);

  public static final Option<Number, Number> GREATER =
      Option.named("greater", Reader.number())
          .says("It is greater than {}.")
          .checks(
              "too_small.exclusive",
              "greater",
              (number, bound) -> Decimals.compare(number, bound) > 0);

  public static final Option<Number, Number> MAX =
      Option.named("max", Reader.number())
          .constrained((max, others) -> leavesRoom(max, true, others))
          .says("It is at most {}.")
          .checks("too_big", "max", (number, max) -> Decimals.compare(number, max) <= 0);

  public static final Option<Number, Number> LESS =
      Option.named("less", Reader.number())
          .constrained((less, others) -> leavesRoom(less, false, others))
          .says("It is less than {}.")
          .checks(
              "too_big.exclusive", "less", (number, bound) -> Decimals.compare(number, bound) < 0);

  public static final Option<Number, Number> MULTIPLE_OF =
      Option.named("multipleOf", Reader.number().map(NumberOptions::positive))
          .says("It is a multiple of {}.")
          .checks(
              "not_multiple",
              "multipleOf",
              (number, step) ->
                  Decimals.exact(number).remainder(Decimals.exact(step)).signum() == 0);

  static final List<Option<? super Number, ?>> ALL =
      List.of(SANITIZE, ROUND, DECIMALS, MIN, GREATER, MAX, LESS, MULTIPLE_OF);

  private NumberOptions() {}

  /** Reads an input into its narrowest form, or returns null if it is no number. */
  static @Nullable Number read(Object input, Arguments arguments) {
    return arguments.isStrict() && !(input instanceof Number)
        ? null
        : Decimals.read(input, arguments.limits());
  }

  static boolean rounds(Arguments arguments) {
    return arguments.has(ROUND) || arguments.has(DECIMALS);
  }

  static BigDecimal round(Number number, int decimals, Arguments arguments) {
    BigDecimal exact = Decimals.exact(number);
    RoundingMode mode = requireNonNullElse(arguments.get(ROUND), RoundingMode.HALF_UP);
    return exact.scale() <= decimals ? exact : exact.setScale(decimals, mode);
  }

  /** Leaves "1,5" as it is, to be refused: taking the 1 would misread it. */
  private static String firstNumber(String text) {
    Matcher number = NUMBER_IN_TEXT.matcher(text);
    return number.find()
            && number.group(1) == null
            && Decimals.parse(Texts.trim(text), Limits.defaults()) == null
        ? number.group()
        : text;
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

  private static @Nullable String leavesRoom(Number upper, boolean inclusive, Arguments others) {
    Number min = others.get(MIN);
    Number greater = others.get(GREATER);
    if (min != null && Decimals.compare(upper, min) < (inclusive ? 0 : 1)) {
      return inclusive ? "must not be below min" : "must be above min";
    }
    return greater != null && Decimals.compare(upper, greater) <= 0
        ? "must be above greater"
        : null;
  }

  private static Number positive(Number number) {
    if (Decimals.compare(number, 0L) <= 0) {
      throw new IllegalArgumentException("must be above 0");
    }
    return number;
  }
}

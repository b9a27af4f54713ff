package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.number.Quantity;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Shortcut;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The type {@code integer}: a {@code Long}, or a {@code BigInteger} where that is too small. */
public final class IntegerType {
  private static final Map<String, Integer> BITS =
      Map.of("byte", 8, "short", 16, "int", 32, "long", 64, "quad", 64);

  public static final Option<Number, Boolean> UNSIGNED =
      Option.named(
              "unsigned", Role.of(Reader.flag()).narrows((on, shortcut) -> shortcut.from(0L, true)))
          .constrained(
              (on, others) ->
                  breaks(
                      NumberOptions.PLAIN.bounds.max, others, max -> Decimals.compare(max, 0L) < 0))
          .says("It must not be negative.")
          .exports((on, export) -> export.add("minimum", 0))
          .does(
              Stage.CHECK,
              (number, on, others) ->
                  Decimals.compare(number, 0L) >= 0
                      ? number
                      : Rejection.of("too_small").with("min", 0));

  public static final Option<Number, Integer> INTTYPE =
      Option.named(
              "inttype",
              Role.of(
                      Reader.oneOf(
                              "byte", "short", "int", "long", "quad", "4", "8", "16", "32", "64")
                          .map(IntegerType::bits))
                  .narrows(IntegerType::narrowToSigned))
          .constrained(
              (bits, others) ->
                  breaks(
                      NumberOptions.PLAIN.bounds.min,
                      others,
                      min ->
                          Decimals.compare(min, end(bits, others)) >= 0 && hasLiteralSign(others)))
          .says("It must fit in {} bits.")
          .exports(IntegerType::exportBits)
          .does(Stage.CHECK, IntegerType::fits);

  public static final Type<Number> TYPE =
      Type.of(
              "integer",
              "a whole number",
              new Shortcut.Conversion(
                  NumberOptions.PLAIN.typed(IntegerType::convert), IntegerType::open),
              Stream.concat(
                      NumberOptions.PLAIN.all().stream(),
                      Stream.of(UNSIGNED, INTTYPE, DigitCounts.DIGITS))
                  .toList())
          .exports(IntegerType::export);

  private IntegerType() {}

  private static void open(Arguments arguments, Shortcut shortcut) {
    shortcut.forWholes(NumberOptions.PLAIN.keepsNumbers(arguments));
  }

  private static void narrowToSigned(Integer bits, Shortcut shortcut) {
    double end = Math.scalb(1.0, bits - 1);
    shortcut.from(-end, true);
    shortcut.upTo(end, false);
  }

  private static Object convert(Object input, Arguments arguments) {
    NumberOptions options = NumberOptions.PLAIN;
    Number number = options.read(input, arguments, 0);
    Number whole = number == null || number instanceof Long ? number : NumberOptions.narrow(number);
    return whole instanceof Long || whole instanceof BigInteger
        ? whole
        : options.units.refusal("type.integer", input, arguments);
  }

  private static @Nullable String breaks(
      Option<?, Quantity> option, Arguments others, Predicate<Number> leavesNothing) {
    Quantity bound = others.get(option);
    return bound != null && bound.unit() == null && leavesNothing.test(bound.amount())
        ? "contradicts " + option
        : null;
  }

  private static boolean hasLiteralSign(Arguments others) {
    return others.has(UNSIGNED) || !Args.schemaHas(others, UNSIGNED.name());
  }

  private static Integer bits(String name) {
    return BITS.containsKey(name) ? BITS.get(name) : Integer.valueOf(name);
  }

  private static Object fits(Number number, Integer bits, Arguments others) {
    boolean unsigned = others.has(UNSIGNED);
    BigInteger end = end(bits, others);
    if (Decimals.compare(number, end) >= 0) {
      return Rejection.of("too_big").with("max", Decimals.asInteger(end.subtract(BigInteger.ONE)));
    }
    return !unsigned && Decimals.compare(number, end.negate()) < 0
        ? Rejection.of("too_small").with("min", Decimals.asInteger(end.negate()))
        : number;
  }

  private static BigInteger end(int bits, Arguments others) {
    return BigInteger.ONE.shiftLeft(others.has(UNSIGNED) ? bits : bits - 1);
  }

  private static void export(Export export) {
    Arguments arguments = export.arguments();
    boolean rounds = NumberOptions.rounds(arguments);
    boolean converts = arguments.has(NumberOptions.PLAIN.units.toUnit);
    ScalarExport.lenient(!export.isOutput() && (rounds || converts) ? "number" : "integer", export);
    if (!export.isOutput() && converts && !rounds) {
      export.cannotExpress("The number must be whole once it is converted to its unit.");
    }
  }

  private static void exportBits(Integer bits, Export export) {
    BigInteger end = end(bits, export.arguments());
    if (!export.arguments().has(UNSIGNED)) {
      export.add("minimum", Decimals.asInteger(end.negate()));
    }
    export.add("maximum", Decimals.asInteger(end.subtract(BigInteger.ONE)));
  }
}

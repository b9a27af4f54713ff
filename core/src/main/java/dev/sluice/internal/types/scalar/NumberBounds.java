package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.number.Measure;
import dev.sluice.internal.number.Quantity;
import dev.sluice.internal.reference.ArgumentResolver;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Shortcut;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The bounds of a number type. One without a unit is in the unit of the result. */
public final class NumberBounds {
  public final Option<Number, Quantity> min;
  public final Option<Number, Quantity> greater;
  public final Option<Number, Quantity> max;
  public final Option<Number, Quantity> less;
  public final Option<Number, Quantity> multipleOf;

  private final Measure measure;
  private final NumberUnits units;

  /** Tests a value against a bound in the same unit. */
  private interface Comparison {
    boolean holds(Number value, Number bound, Limits work);
  }

  NumberBounds(Measure measure, NumberUnits units) {
    this.measure = measure;
    this.units = units;
    min =
        bound(
                "min",
                "too_small",
                (bound, shortcut) -> shortcut.from(bound, true),
                (value, bound, work) -> Decimals.compare(value, bound) >= 0)
            .says("It must be at least {}.")
            .exports(exporter("minimum"));
    greater =
        bound(
                "greater",
                "too_small.exclusive",
                (bound, shortcut) -> shortcut.from(bound, false),
                (value, bound, work) -> Decimals.compare(value, bound) > 0)
            .says("It must be greater than {}.")
            .exports(exporter("exclusiveMinimum"));
    max =
        bound(
                "max",
                "too_big",
                (bound, shortcut) -> shortcut.upTo(bound, true),
                (value, bound, work) -> Decimals.compare(value, bound) <= 0)
            .constrained((upper, others) -> leavesRoom(upper, true, others))
            .says("It must be at most {}.")
            .exports(exporter("maximum"));
    less =
        bound(
                "less",
                "too_big.exclusive",
                (bound, shortcut) -> shortcut.upTo(bound, false),
                (value, bound, work) -> Decimals.compare(value, bound) < 0)
            .constrained((upper, others) -> leavesRoom(upper, false, others))
            .says("It must be less than {}.")
            .exports(exporter("exclusiveMaximum"));
    multipleOf =
        bound(
                "multipleOf",
                Role.of(Reader.of(Forms.NUMBER, this::readStep)).sees(Views::compared),
                "not_multiple",
                NumberBounds::isMultiple)
            .says("It must be a multiple of {}.")
            .exports(exporter("multipleOf"));
  }

  private Option<Number, Quantity> bound(
      String name, String key, BiConsumer<Number, Shortcut> narrowing, Comparison comparison) {
    // A bound with a unit needs the option unit, and then there is no shortcut.
    return bound(
        name,
        Role.<Quantity>of(Reader.of(Forms.NUMBER, this::read))
            .sees(Views::compared)
            .narrows((bound, shortcut) -> narrowing.accept(bound.amount(), shortcut)),
        key,
        comparison);
  }

  private Option<Number, Quantity> bound(
      String name, Reader<Quantity> reader, String key, Comparison comparison) {
    return Option.named(name, reader)
        .constrained(this::fitsUnit)
        .does(
            Stage.CHECK,
            CostlyRule.of(
                (Number value, Quantity bound, Arguments others, Limits work) -> {
                  Number amount = resolve(bound, others);
                  if (amount == null && bound.isOfField()) {
                    return ArgumentResolver.unusable(name, List.of(name), (Args) others);
                  }
                  return amount != null && comparison.holds(value, amount, work)
                      ? value
                      : refusal(name, key, shown(bound, amount));
                }));
  }

  /**
   * An exclusive bound is reported as {@code min} or {@code max}, so that a code always has the
   * same parameters.
   */
  private static Rejection refusal(String name, String key, Object shown) {
    return key.endsWith(".exclusive")
        ? Rejection.of(key)
            .with(key.startsWith("too_small") ? "min" : "max", shown)
            .with("exclusive", true)
        : Rejection.of(key).with(name, shown);
  }

  /** Shows a literal bound as written, and a bound from a field in the unit of the result. */
  private static Object shown(Quantity bound, @Nullable Number amount) {
    if (amount != null && bound.isOfField()) {
      return amount == bound.amount() ? amount : NumberOptions.narrow(amount);
    }
    return bound.unit() == null ? bound.amount() : bound.toString();
  }

  private BiConsumer<Quantity, Export> exporter(String keyword) {
    return (bound, export) -> {
      Arguments literals = export.arguments();
      Number amount =
          bound.unit() != null && units.areReferenced(literals) ? null : resolve(bound, literals);
      if (amount == null) {
        export.cannotExpress("The unit of the number is not known.");
      } else {
        export.add(keyword, amount);
      }
    };
  }

  private @Nullable Number resolve(@Nullable Quantity bound, Arguments arguments) {
    if (bound == null) {
      return null;
    }
    Unit unit = bound.unit();
    if (bound.isOfField() && !units.areUsed(arguments)) {
      // An earlier step may have given the value a unit.
      Unit own = Args.unitOfInput(arguments);
      return own == null ? bound.amount() : bound.in(own);
    }
    return unit == null ? bound.amount() : bound.in(units.ofResult(unit, arguments));
  }

  private Quantity read(Object given, Limits limits) {
    if (given instanceof Typed.Measured field) {
      return new Quantity(field.amount(), field.unit(), true);
    }
    Object argument = Views.plain(given);
    Number plain = Decimals.read(argument, limits);
    if (plain != null) {
      return new Quantity(plain, null);
    }
    Quantity quantity =
        argument instanceof String || argument instanceof Duration
            ? measure.parse(Texts.trim(argument.toString()), null, limits)
            : null;
    if (quantity == null) {
      throw new IllegalArgumentException("must be a number");
    }
    return quantity;
  }

  private Quantity readStep(Object argument, Limits limits) {
    Quantity step = read(argument, limits);
    if (Decimals.compare(step.amount(), 0L) <= 0) {
      throw new IllegalArgumentException("must be above 0");
    }
    return step;
  }

  private static boolean isMultiple(Number value, Number step, Limits work) {
    Decimals.spendOn(value, work);
    Decimals.spendOn(step, work);
    BigDecimal divisor = Decimals.exact(step);
    return divisor.signum() != 0 && Decimals.exact(value).remainder(divisor).signum() == 0;
  }

  private @Nullable String fitsUnit(Quantity bound, Arguments others) {
    Unit unit = bound.unit();
    return unit == null ? null : units.fitsUnit(unit, others);
  }

  private @Nullable String leavesRoom(Quantity bound, boolean inclusive, Arguments others) {
    String mismatch = fitsUnit(bound, others);
    if (mismatch != null || units.areReferenced(others)) {
      return mismatch;
    }
    Number upper = resolve(bound, others);
    Number lowest = resolve(others.get(min), others);
    Number below = resolve(others.get(greater), others);
    if (upper != null && lowest != null && Decimals.compare(upper, lowest) < (inclusive ? 0 : 1)) {
      return inclusive ? "must not be below min" : "must be above min";
    }
    return upper != null && below != null && Decimals.compare(upper, below) <= 0
        ? "must be above greater"
        : null;
  }
}

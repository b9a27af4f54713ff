package dev.sluice.internal.run;

import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;

/** Chooses which form of another schema's result a node takes as its input. */
final class Intake {
  private Intake() {}

  static Object of(Typed input, Args args, Scope scope) {
    if (scope.is(Scope.CONDITION)) {
      return ofCondition(input, args, scope);
    }
    if (input instanceof Typed.Shown shown && !becomesEntry(shown, args)) {
      // The next step of an And goes on with the output. A default must not read it a second time.
      Object form =
          !scope.is(Scope.OWN_VALUE) || takesAsItIs(shown, args, scope)
              ? shown.output()
              : shown.value();
      return form instanceof Typed.Shown inner ? of(inner, args, scope) : form;
    }
    return input;
  }

  /** An array can only split a scalar or take it as its entry, which then keeps both forms. */
  private static boolean becomesEntry(Typed.Shown shown, Args args) {
    return !Values.isContainer(Views.plain(shown))
        && !Values.isContainer(Views.result(shown))
        && args.options().stream()
            .anyMatch(option -> Nested.shapeOf(option) == Nested.Shape.POSITIONS);
  }

  /**
   * A condition tests the value before any output, unless it takes only texts and only the output
   * is one.
   */
  private static Object ofCondition(Typed input, Args args, Scope scope) {
    Object value = Views.beforeOutput(input);
    return input instanceof Typed.Shown shown
            && Views.result(shown) instanceof String text
            && takesAsItIs(shown, args, scope)
            && args.in(scope).convert(Views.allPlain(value)) instanceof Failure
        ? text
        : value;
  }

  /**
   * Whether the node's type takes the output without reading another kind of value into it, and
   * loses no unit by that.
   */
  private static boolean takesAsItIs(Typed.Shown shown, Args args, Scope scope) {
    Object output = Views.result(shown);
    Object converted = args.in(scope).convert(output);
    return output instanceof Number
        ? converted instanceof Number && Views.measured(shown) == null
        : output.getClass() == converted.getClass();
  }
}

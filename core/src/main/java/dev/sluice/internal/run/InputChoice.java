package dev.sluice.internal.run;

import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;

/** Chooses which form of another schema's result a node takes as its input. */
final class InputChoice {
  private InputChoice() {}

  static Object of(Typed input, Args args, Scope scope) {
    if (scope.is(Scope.CONDITION)) {
      return ofCondition(input, args, scope);
    }
    if (input instanceof Typed.Shown shown && !becomesEntry(shown, args)) {
      // The next schema of an And takes the output. A default must not be parsed from its output.
      Object form =
          !scope.is(Scope.OWN_VALUE) || takesAsItIs(shown, args, scope)
              ? shown.output()
              : shown.value();
      return form instanceof Typed.Shown inner ? of(inner, args, scope) : form;
    }
    return input;
  }

  /** Whether an array schema gets a scalar, which keeps its value and its output as an entry. */
  private static boolean becomesEntry(Typed.Shown shown, Args args) {
    return !Values.isContainer(Views.plain(shown))
        && !Values.isContainer(Views.result(shown))
        && args.options().stream()
            .anyMatch(option -> Nested.shapeOf(option) == Nested.Shape.POSITIONS);
  }

  /**
   * A condition tests the value before output options. It tests the output instead if that is a
   * string and the condition's type accepts the string but not the value.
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
   * Whether the node's type accepts the output without converting it to another kind of value, and
   * without losing a unit.
   */
  private static boolean takesAsItIs(Typed.Shown shown, Args args, Scope scope) {
    Object output = Views.result(shown);
    Object converted = args.in(scope).convert(output);
    return output instanceof Number
        ? converted instanceof Number && Views.measured(shown) == null
        : output.getClass() == converted.getClass();
  }
}

package dev.sluice.internal.run;

import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import dev.sluice.spi.Stage;

/**
 * The step of an output option. What the rule makes is only put beside the value, so that other
 * schemas go on to see the value itself.
 */
public record OutputStep(Step rule) implements Step {
  /** Returns the value with the output that the result is to have in its place. */
  public static Object shown(Object value, Object output, Scope scope) {
    if (output.equals(value)) {
      return output;
    }
    scope.state().markShown();
    return new Typed.Shown(value, output);
  }

  @Override
  public Stage stage() {
    return Stage.OUTPUT;
  }

  @Override
  public boolean seesTyped() {
    return true;
  }

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    Object given = rule.seesTyped() || !scope.state().hasTyped() ? value : Views.result(value);
    return Pending.then(
        rule.apply(given, args, scope),
        output -> {
          if (output == given) {
            return value;
          } else if (output instanceof Typed) {
            scope.state().markShown();
            return output;
          }
          return output instanceof Failure ? output : shown(value, output, scope);
        });
  }
}

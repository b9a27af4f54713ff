package dev.sluice.internal.compile;

import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import dev.sluice.spi.Stage;

/**
 * The step of an output option. The output is stored beside the value and does not replace it, so
 * that other schemas still see the original.
 */
record OutputStep(Step rule) implements Step {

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
          return output instanceof Failure ? output : scope.state().shown(value, output);
        });
  }
}

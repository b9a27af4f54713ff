package dev.sluice.internal.run;

import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.spi.Option;
import dev.sluice.spi.Rule;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import org.jspecify.annotations.Nullable;

/**
 * One stage in the work on a value. Returns the next value, a {@link Failure} or a {@link Pending}.
 */
public abstract class Step {
  final Stage stage;

  protected Step(Stage stage) {
    this.stage = stage;
  }

  /** The step of a type's conversion. */
  public static Step of(Type.Conversion conversion) {
    return new Step(Stage.PREPARE) {
      @Override
      public Object apply(Object value, Args args, Scope scope) {
        return conversion.convert(value, args);
      }
    };
  }

  /** The step of an option's rule, whose argument stands at {@code index}. */
  @SuppressWarnings("unchecked") // The type's declaration ties its conversion to its rules.
  public static Step of(Option.Action<?, ?> action, int index) {
    var rule = (Rule<Object, Object>) action.rule();
    return new Step(action.stage()) {
      @Override
      public Object apply(Object value, Args args, Scope scope) {
        Object argument = args.at(index);
        return argument == null || value instanceof Nothing
            ? value
            : rule.apply(value, argument, args);
      }
    };
  }

  public Stage stage() {
    return stage;
  }

  public abstract Object apply(Object value, Args args, Scope scope);

  /** Whether {@link #read} can take the value that the tokens are at. */
  public boolean reads(JsonReader tokens, Args args) {
    return false;
  }

  /** Does what {@link #apply} does, straight from tokens. */
  public Object read(JsonReader tokens, Args args, Scope scope) {
    return apply(Nothing.wrap(tokens.value()), args, scope);
  }

  /** Returns the node that this step only stands for, as the use of a definition does, or null. */
  public @Nullable Node delegate(Args args) {
    return null;
  }
}

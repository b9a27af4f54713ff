package dev.sluice.internal.run;

import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Typed;
import dev.sluice.spi.Option;
import dev.sluice.spi.Rule;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One piece of the work on a value: a conversion, a rule, or the check of nested schemas. */
public interface Step {
  /** The conversion of a type that leaves it to other schemas to read the value. */
  Type.Conversion AS_IT_IS = (input, arguments) -> input;

  default Stage stage() {
    return Stage.CLEAN;
  }

  /** Returns the next value, a {@link Failure} or a {@link Pending}. */
  Object apply(Object value, Args args, Scope scope);

  /** Whether {@link #read} can take the object or array that the tokens are at. */
  default boolean reads(JsonReader tokens, Args args) {
    return false;
  }

  /** Does what {@link #apply} does, straight from tokens. */
  default Object read(JsonReader tokens, Args args, Scope scope) {
    return apply(Nothing.wrap(tokens.value()), args, scope);
  }

  /**
   * Returns the nodes that a scalar has to pass here, if this step does nothing else to it, or else
   * null.
   */
  default @Nullable List<Node> checksOfScalars(Args args) {
    return null;
  }

  /** Whether this step handles an absent value, which its node would otherwise reject. */
  default boolean takesAbsent(Args args) {
    return wrapped(args) != null;
  }

  /** Returns the one node to which this step hands every value, also an absent one, or null. */
  default @Nullable Node wrapped(Args args) {
    return null;
  }

  /** Whether this step takes a value that is or holds a {@link Typed} as it is. */
  default boolean seesTyped() {
    return false;
  }

  /** Returns the node that this step only stands for, as the use of a definition does, or null. */
  default @Nullable Node delegate(Args args) {
    return null;
  }

  /** A step that drops entries. It runs the later steps, to map their faults to input indexes. */
  interface Filter extends Step {
    Object apply(Object value, Args args, Scope scope, BiFunction<Object, Scope, Object> later);

    @Override
    default Object apply(Object value, Args args, Scope scope) {
      return apply(value, args, scope, (kept, inner) -> kept);
    }
  }

  /** What a step does. */
  interface Work {
    Object apply(Object value, Args args, Scope scope);
  }

  /** A step that takes parsed values only. */
  static Step of(Stage stage, Work work) {
    return new Step() {
      @Override
      public Stage stage() {
        return stage;
      }

      @Override
      public Object apply(Object value, Args args, Scope scope) {
        return work.apply(value, args, scope);
      }
    };
  }

  static Step of(Type.Conversion conversion) {
    if (conversion instanceof Shortcut.Conversion opening) {
      return of(opening.conversion());
    }
    return conversion instanceof Step own
        ? own
        : conversion instanceof CostlyConversion costly
            ? new CostlyConversionStep(costly)
            : new ConversionStep(conversion);
  }

  /** The step of an option's rule, whose argument stands at {@code index}. */
  @SuppressWarnings("unchecked") // The type's declaration ties its conversion to its rules.
  static Step of(Option.Action<?, ?> action, int index) {
    var given = (Rule<Object, Object>) action.rule();
    Rule<Object, Object> rule =
        given instanceof AsyncRule<Object, Object> async && async.rule() instanceof ScopedRule
            ? async.rule()
            : given;
    if (rule instanceof ScopedRule<Object, Object> scoped) {
      return new ScopedRuleStep(action.stage(), scoped, index);
    }
    return rule instanceof CostlyRule<Object, Object> costly
        ? new CostlyRuleStep(action.stage(), costly, index)
        : new RuleStep(action.stage(), rule, index);
  }

  record ConversionStep(Type.Conversion conversion) implements Step {
    @Override
    public Stage stage() {
      return Stage.PREPARE;
    }

    @Override
    public Object apply(Object value, Args args, Scope scope) {
      return conversion.convert(value, args);
    }
  }

  /** Applies an option's rule, if the option is set and there is a value. */
  record RuleStep(Stage stage, Rule<Object, Object> rule, int index) implements Step {
    @Override
    public Object apply(Object value, Args args, Scope scope) {
      Object argument = args.at(index);
      return argument == null || value instanceof Nothing
          ? value
          : rule.apply(value, argument, args);
    }
  }

  /** A {@link RuleStep} that hands on the scope. */
  record ScopedRuleStep(Stage stage, ScopedRule<Object, Object> rule, int index) implements Step {
    @Override
    public Object apply(Object value, Args args, Scope scope) {
      Object argument = args.at(index);
      return argument == null || value instanceof Nothing
          ? value
          : rule.apply(value, argument, args, scope);
    }

    @Override
    public boolean seesTyped() {
      return true;
    }
  }

  /** A {@link ConversionStep} that hands on the budget. */
  record CostlyConversionStep(CostlyConversion conversion) implements Step {
    @Override
    public Stage stage() {
      return Stage.PREPARE;
    }

    @Override
    public Object apply(Object value, Args args, Scope scope) {
      return conversion.convert(value, args, scope.work());
    }
  }

  /** A {@link RuleStep} that hands on the budget. */
  record CostlyRuleStep(Stage stage, CostlyRule<Object, Object> rule, int index) implements Step {
    @Override
    public Object apply(Object value, Args args, Scope scope) {
      Object argument = args.at(index);
      return argument == null || value instanceof Nothing
          ? value
          : rule.apply(value, argument, args, scope.work());
    }
  }
}

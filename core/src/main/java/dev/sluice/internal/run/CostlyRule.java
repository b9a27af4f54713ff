package dev.sluice.internal.run;

import dev.sluice.Limits;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rule;

/**
 * A rule that may spend the validation's {@linkplain Scope#work() budget}. The budget is a separate
 * parameter, since the literal arguments are shared and copying them per value is slow.
 */
@FunctionalInterface
public interface CostlyRule<V, A> extends Rule<V, A> {
  static <V, A> Rule<V, A> of(CostlyRule<V, A> rule) {
    return rule;
  }

  /** Applies any rule, and hands the budget to one that is costly. */
  static <V, A> Object apply(Rule<V, A> rule, V value, A argument, Arguments others, Limits work) {
    return rule instanceof CostlyRule<V, A> costly
        ? costly.apply(value, argument, others, work)
        : rule.apply(value, argument, others);
  }

  Object apply(V value, A argument, Arguments others, Limits work);

  @Override
  default Object apply(V value, A argument, Arguments others) {
    return apply(value, argument, others, Args.work(others));
  }
}

package dev.sluice.internal.run;

import dev.sluice.internal.data.Typed;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rule;
import java.util.Map;

/**
 * A built-in rule that needs the validation's scope. It gets its value with any {@link Typed} in
 * it, as a binder needs it.
 */
@FunctionalInterface
public interface ScopedRule<V, A> extends Rule<V, A> {
  static <V, A> Rule<V, A> of(ScopedRule<V, A> rule) {
    return rule;
  }

  Object apply(V value, A argument, Args others, Scope scope);

  @Override
  default Object apply(V value, A argument, Arguments others) {
    return apply(value, argument, (Args) others, Scope.root(Args.settings(others), Map.of()));
  }
}

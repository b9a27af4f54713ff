package dev.sluice.internal.run;

import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rule;
import java.util.List;

/** A rule that may return a {@link Pending}. It tells the compiler so, and what it will ask. */
public record AsyncRule<V, A>(Questions<A> questions, Rule<V, A> rule) implements Rule<V, A> {
  /** Gives a sample of each question that the rule can ask with an argument. */
  public interface Questions<A> {
    List<Question> of(A argument, Args others);
  }

  @Override
  public Object apply(V value, A argument, Arguments arguments) {
    return rule.apply(value, argument, arguments);
  }
}

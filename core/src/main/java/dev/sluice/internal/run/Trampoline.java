package dev.sluice.internal.run;

import dev.sluice.CouldNotCheckException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs one {@link Pending} outcome, and keeps a stack of what remains to be done after each wait.
 * Steps that do not wait run in a loop, so they cost neither stack nor operators.
 */
public final class Trampoline {
  private record Rest(UnaryOperator<Object> next, @Nullable Rest below) {}

  private @Nullable Rest rest;

  /** Settles an outcome that asks nothing, on this thread. */
  public static Object settleNow(Object outcome) {
    return outcome instanceof Pending ? new Trampoline().finish(outcome) : outcome;
  }

  /**
   * Runs until the outcome is final or must wait: for a question, a reused outcome, or a fork of
   * several members. Returns that outcome. Pass the result of a wait to the next call.
   */
  public Object advance(Object from) {
    Object outcome = from;
    while (true) {
      if (outcome instanceof Pending.Then then) {
        rest = new Rest(then.next, rest);
        outcome = then.first;
      } else if (outcome instanceof Pending.Fork fork && fork.members() == 1) {
        outcome = oneByOne(fork);
      } else if (rest == null || isWait(outcome)) {
        return outcome;
      } else {
        UnaryOperator<Object> next = rest.next;
        rest = rest.below;
        outcome = next.apply(outcome);
      }
    }
  }

  private Object finish(Object from) {
    Object outcome = advance(from);
    while (outcome instanceof Pending) {
      if (outcome instanceof Pending.Ask ask) {
        throw new CouldNotCheckException(ask.question.toString(), "is not registered", null);
      } else if (outcome instanceof Pending.Reused reused) {
        rest = new Rest(reused::settled, rest);
        outcome = advance(reused.outcome());
      } else {
        outcome = advance(oneByOne((Pending.Fork) outcome));
      }
    }
    return outcome;
  }

  private Object oneByOne(Pending.Fork fork) {
    rest = new Rest(settled -> fork.sequence.runAfter(fork.from, settled), rest);
    return fork.start(fork.from);
  }

  private static boolean isWait(Object outcome) {
    return outcome instanceof Pending && !(outcome instanceof Pending.Later);
  }
}

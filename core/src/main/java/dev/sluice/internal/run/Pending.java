package dev.sluice.internal.run;

import java.util.function.UnaryOperator;

/**
 * An outcome that has to wait. A node returns the cleaned value, a {@link Failure}, or one of
 * these, which describes the waiting and does none of it: the engine turns it into operators. A
 * subtree that asks nothing never makes one, and so runs as plain calls.
 */
public abstract sealed class Pending {
  /** Goes on with an outcome: at once if it is there, else when it is. */
  public static Object then(Object outcome, UnaryOperator<Object> next) {
    return outcome instanceof Pending first ? new Then(first, next) : next.apply(outcome);
  }

  /** Goes on with the answer to a question. */
  public static Object ask(Question question, UnaryOperator<Object> next) {
    return new Then(new Ask(question), next);
  }

  /** Settles to the answer. */
  public static final class Ask extends Pending {
    public final Question question;

    Ask(Question question) {
      this.question = question;
    }
  }

  /** Settles to what {@code next} makes of the first outcome, which may have to wait again. */
  public static final class Then extends Pending {
    public final Pending first;
    public final UnaryOperator<Object> next;

    Then(Pending first, UnaryOperator<Object> next) {
      this.first = first;
      this.next = next;
    }
  }

  /** The rest of a sequence, from its first member that has to wait. Settles to its result. */
  public static final class Fork extends Pending {
    public final Sequence sequence;
    public final int from;
    private final Pending first;

    Fork(Sequence sequence, int from, Pending first) {
      this.sequence = sequence;
      this.from = from;
      this.first = first;
    }

    public Object start(int index) {
      return index == from ? first : sequence.start(index);
    }
  }
}

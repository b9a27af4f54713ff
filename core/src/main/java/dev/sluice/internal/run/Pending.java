package dev.sluice.internal.run;

import java.util.function.Supplier;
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

  /** Whether an outcome is a failure or a wait, and so cannot be passed to the next step. */
  public static boolean interrupts(Object outcome) {
    return outcome instanceof Failure || outcome instanceof Pending;
  }

  /** Goes on with the answer to a question. */
  public static Object ask(Question question, UnaryOperator<Object> next) {
    return new Then(new Ask(question), next);
  }

  /** Goes on after the stack has unwound, which keeps deep recursion from overflowing it. */
  public static Object later(Supplier<Object> work) {
    return new Then(new Later(), unused -> work.get());
  }

  /** Wraps a pending outcome so that several branches can wait for it. */
  static Object reusable(Object outcome) {
    return outcome instanceof Pending pending ? new Reused(pending) : outcome;
  }

  /** A wait for nothing. It only makes the work go on from a shallower stack. */
  static final class Later extends Pending {}

  /** An outcome that several branches wait for. Every other kind can be settled only once. */
  public static final class Reused extends Pending {
    private Object outcome;

    Reused(Pending outcome) {
      this.outcome = outcome;
    }

    public Object outcome() {
      return outcome;
    }

    Object settled(Object result) {
      outcome = result;
      return result;
    }
  }

  /** Settles to the answer. */
  public static final class Ask extends Pending {
    public final Question question;

    Ask(Question question) {
      this.question = question;
    }
  }

  /** Settles to what {@code next} makes of the first outcome, which may have to wait again. */
  static final class Then extends Pending {
    final Pending first;
    final UnaryOperator<Object> next;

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

    public int members() {
      return sequence.size() - from;
    }

    public Object start(int index) {
      return index == from ? first : sequence.start(index);
    }
  }
}

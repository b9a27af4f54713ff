package dev.sluice.internal.run;

import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Work on several members that may overlap in time but is judged in order: the entries of an array,
 * the keys of an object, the alternatives of an Or. One instance serves one value.
 */
public abstract class Sequence {
  private final int size;

  protected Sequence(int size) {
    this.size = size;
  }

  /**
   * Settles all outcomes together, and goes on with them in their order. There are none after a
   * {@linkplain Failure#isLast last} failure.
   */
  public static Object all(int size, IntFunction<Object> start, Function<Object[], Object> next) {
    Object[] outcomes = new Object[size];
    return new Sequence(size) {
      @Override
      public Object start(int index) {
        return start.apply(index);
      }

      @Override
      public boolean accept(int index, Object outcome) {
        outcomes[index] = outcome;
        return !(outcome instanceof Failure failure && failure.isLast());
      }

      @Override
      public Object finish() {
        return next.apply(outcomes);
      }
    }.run(0);
  }

  public final int size() {
    return size;
  }

  /** Returns a member's outcome, which may be {@link Pending}. */
  public abstract Object start(int index);

  /** Takes the settled outcomes one by one. Returns false when the rest is not needed. */
  public abstract boolean accept(int index, Object outcome);

  /** Returns the outcome of the whole. */
  public abstract Object finish();

  /** Runs the members from {@code index} on, given what this one settled to. */
  final Object runAfter(int index, Object outcome) {
    return accept(index, outcome) ? run(index + 1) : finish();
  }

  /** Runs members in a plain loop for as long as none has to wait. */
  public final Object run(int from) {
    for (int index = from; index < size; index++) {
      Object outcome = start(index);
      if (outcome instanceof Pending first) {
        return new Pending.Fork(this, index, first);
      }
      if (!accept(index, outcome)) {
        break;
      }
    }
    return finish();
  }
}

package dev.sluice.internal.regex;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.WorkBudget;

/**
 * The steps that one operation on one text has left. Those beyond a few for each character also
 * count against the validation's budget, in {@code work}.
 */
final class StepBudget {
  private static final int FREE_STEPS_PER_CHARACTER = 100;

  /** Backtracking that stays below this is as cheap as a linear search. */
  private static final int CHEAP_STEPS_PER_CHARACTER = 32;

  /** Steps are charged in batches, so that not every step takes the budget's lock. */
  private static final int INSTALMENT = 64;

  private final int limit;
  private final long max;
  private final Limits work;
  private long paid;
  private long spent;

  private StepBudget(Limits limits, long freeSteps, Limits work, long cheapSteps) {
    this.limit = limits.get(Limit.REGEX_STEPS);
    this.max = limit + freeSteps;
    this.work = work;
    // Even an empty text takes some steps.
    this.paid = Math.min(max, cheapSteps + INSTALMENT);
  }

  static StepBudget fixed(Limits limits, String text, Limits work) {
    return new StepBudget(limits, 0, work, (long) CHEAP_STEPS_PER_CHARACTER * text.length());
  }

  /**
   * Returns a budget with extra steps for each character, so that only work far beyond one pass
   * over the text exhausts it.
   */
  static StepBudget linear(Limits limits, String text, Limits work) {
    long free = (long) FREE_STEPS_PER_CHARACTER * text.length();
    return new StepBudget(limits, free, work, free);
  }

  void spend(int steps) {
    spent += steps;
    if (spent > paid) {
      pay();
    }
  }

  private void pay() {
    if (spent > max) {
      throw new LimitException(Limit.REGEX_STEPS, limit);
    }
    long upTo = Math.min(max, spent + INSTALMENT);
    WorkBudget.spend(work, upTo - paid);
    paid = upTo;
  }
}

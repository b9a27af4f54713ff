package dev.sluice.internal.regex;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;

/** The steps that one operation on one text has left. */
final class StepBudget {
  private static final int FREE_STEPS_PER_CHARACTER = 100;

  private final int limit;
  private long left;

  private StepBudget(Limits limits, long freeSteps) {
    this.limit = limits.get(Limit.REGEX_STEPS);
    this.left = limit + freeSteps;
  }

  static StepBudget fixed(Limits limits) {
    return new StepBudget(limits, 0);
  }

  /**
   * Returns a budget with extra steps for each character, so that only work far beyond one pass
   * over the text exhausts it.
   */
  static StepBudget linear(Limits limits, String text) {
    return new StepBudget(limits, (long) FREE_STEPS_PER_CHARACTER * text.length());
  }

  void spend(int steps) {
    left -= steps;
    if (left < 0) {
      throw new LimitException(Limit.REGEX_STEPS, limit);
    }
  }
}

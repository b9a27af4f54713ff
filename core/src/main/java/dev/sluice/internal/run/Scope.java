package dev.sluice.internal.run;

import dev.sluice.Limits;
import dev.sluice.internal.data.WorkBudget;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where in a validation a value stands, and what it inherits from the schemas around it.
 *
 * @param parent the container around the value; it is set only where a reference needs it
 * @param mode the flags below
 * @param recursion how many uses of a recursive definition lie around the value
 */
public record Scope(ValidationState state, @Nullable Ancestor parent, int mode, int recursion) {
  public static final int STRICT = 1;
  public static final int PARTIAL = 2;

  /**
   * Inside a condition. An option must not be skipped here, since that could reverse the verdict.
   */
  public static final int CONDITION = 4;

  /** Inside one of several schemas for the same value, so that its parts may be checked again. */
  public static final int REPEATED = 8;

  /** Inside a schema whose input is returned as it came. */
  public static final int RAW = 16;

  /** The modes that rules can see. */
  static final int OF_RULES = STRICT | PARTIAL | RAW;

  /** For checking a schema's own values, which has no budget. */
  public static Scope root(Settings settings, Map<String, ?> context) {
    return root(settings, context, settings.limits());
  }

  public static Scope root(Settings settings, Map<String, ?> context, Limits work) {
    return new Scope(new ValidationState(settings, context, work), null, 0, 0);
  }

  public boolean is(int flag) {
    return (mode & flag) != 0;
  }

  public Scope with(int flag, boolean set) {
    return is(flag) == set ? this : new Scope(state, parent, mode ^ flag, recursion);
  }

  public Scope at(@Nullable Ancestor other) {
    return new Scope(state, other, mode, recursion);
  }

  public Scope deeper() {
    return new Scope(state, parent, mode, recursion + 1);
  }

  public int maxViolations() {
    return state.settings().maxViolations();
  }

  /** Returns the limits as costly work gets them, with the validation's {@link WorkBudget}. */
  public Limits work() {
    return state.work();
  }

  public Limits limits() {
    return state.settings().limits();
  }
}

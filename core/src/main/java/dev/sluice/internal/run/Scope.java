package dev.sluice.internal.run;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.WorkBudget;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where in a validation a value stands, and what it inherits from the schemas around it.
 *
 * @param parent the container around the value; it is set only where a reference needs it
 * @param mode the flags below
 * @param recursion how many uses of a recursive definition lie around the value
 * @param nullTexts the texts that count as null
 * @param trail null unless the schema can warn
 */
public record Scope(
    ValidationState state,
    @Nullable Ancestor parent,
    int mode,
    int recursion,
    Set<String> nullTexts,
    @Nullable WarningPath trail) {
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

  /** Texts keep their control characters. */
  public static final int KEEPS_CONTROLS = 32;

  /** Texts with control characters are refused. */
  public static final int REFUSES_CONTROLS = 64;

  /** The value is the schema's own, such as a default, and not from the data. */
  public static final int OWN_VALUE = 128;

  /**
   * Set if there are {@link #nullTexts} or a {@link #trail}, so that one bit test can select the
   * fast path.
   */
  static final int WATCHED = 256;

  /**
   * The value will be bound and its object validated, so checks deferred to the object are skipped.
   */
  public static final int BOUND_LATER = 512;

  /** The modes that rules can see. */
  static final int OF_RULES =
      STRICT | PARTIAL | RAW | KEEPS_CONTROLS | REFUSES_CONTROLS | OWN_VALUE;

  /** For checking a schema's own values, which has no budget. */
  public static Scope root(Settings settings, Map<String, ?> context) {
    return root(settings, context, settings.limits());
  }

  public static Scope root(Settings settings, Map<String, ?> context, Limits work) {
    return root(new ValidationState(settings, context, work));
  }

  public static Scope root(ValidationState state) {
    return new Scope(state, null, 0, 0, Set.of(), null);
  }

  public boolean is(int flag) {
    return (mode & flag) != 0;
  }

  /** Whether an inherited setting changes how a string is read. */
  public boolean changesReading() {
    return is(STRICT | RAW | KEEPS_CONTROLS | REFUSES_CONTROLS | OWN_VALUE) || !nullTexts.isEmpty();
  }

  public Scope with(int flag, boolean set) {
    return is(flag) == set
        ? this
        : new Scope(state, parent, mode ^ flag, recursion, nullTexts, trail);
  }

  public Scope at(@Nullable Ancestor other) {
    return new Scope(state, other, mode, recursion, nullTexts, trail);
  }

  public Scope deeper() {
    return new Scope(state, parent, mode, recursion + 1, nullTexts, trail);
  }

  public Scope withNullTexts(Set<String> texts) {
    return new Scope(state, parent, mode | WATCHED, recursion, texts, trail);
  }

  /** Returns {@link Nothing#NULL} for a text that counts as null, and any other input as it is. */
  public Object screened(Object input) {
    return is(WATCHED) && input instanceof String text && nullTexts.contains(Texts.trim(text))
        ? Nothing.NULL
        : input;
  }

  /** Returns a scope that collects the warnings raised inside it instead of passing them up. */
  public Scope holdingWarnings() {
    return on(WarningPath.holding());
  }

  /** Returns a scope whose warnings count only if it is later {@linkplain #accept accepted}. */
  public Scope tentative() {
    return trail == null ? this : holdingWarnings();
  }

  public void accept(Scope tentative) {
    if (trail != null) {
      warn(tentative.warnings());
    }
  }

  /** Returns the scope for a member. */
  public Scope within(String key) {
    return trail == null ? this : on(trail.through(warning -> warning.at(key)));
  }

  public Scope within(int index) {
    return trail == null ? this : within(Integer.toString(index));
  }

  /** Returns a scope whose warnings are changed on their way up. */
  public Scope through(UnaryOperator<Failure> change) {
    return trail == null ? this : on(trail.through(change));
  }

  public void warn(Failure warning) {
    if (trail != null) {
      trail.add(warning, limits().get(Limit.VIOLATIONS));
    }
  }

  /** Returns what a scope from {@link #holdingWarnings} holds. */
  public Failure warnings() {
    return requireNonNull(trail).held();
  }

  private Scope on(WarningPath other) {
    return new Scope(state, parent, mode | WATCHED, recursion, nullTexts, other);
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

package dev.sluice.internal.run;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.SizeEstimates;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.run.Interceptor.Chain;
import dev.sluice.spi.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Handles an absent value, whether it was absent in the input or emptied by cleaning: the value
 * gets its default, passes, or is rejected.
 */
final class Admission {
  private static final Failure FORBIDDEN = Failure.of("forbidden");

  private final Args literals;
  private final Demands written;

  /** Whether references can add to the {@link #written} demands at run time. */
  private final boolean varies;

  private final List<ReferringOption> fallbacks;
  private final Chain steps;
  private final boolean stepsTakeAbsent;
  private final boolean takesNull;

  /** The option that strips what is empty, or null. */
  private final @Nullable Option<?, ?> stripping;

  /** Whether the steps can never empty a value: no option strips it or delegates it to a schema. */
  private final boolean keepsValue;

  /**
   * @param fallbacks the references that are resolved only for an absent value
   * @param stepsTakeAbsent whether the steps decide about an absent value if no option does
   */
  Admission(
      Args literals,
      boolean varies,
      List<ReferringOption> fallbacks,
      Chain steps,
      boolean stepsTakeAbsent) {
    this.literals = literals;
    this.written = Demands.of(literals);
    this.varies = varies;
    this.fallbacks = fallbacks;
    this.steps = steps;
    this.stepsTakeAbsent = stepsTakeAbsent;
    this.takesNull = literals.optionWith(Trait.TAKES_NULL) != null;
    this.stripping = literals.optionWith(Trait.AFTER_CLEANING);
    this.keepsValue =
        stripping == null
            && literals.options().stream()
                .map(Nested::shapeOf)
                .noneMatch(shape -> shape != null && shape.servesSameValue());
  }

  /** Whether every present value reaches the steps. */
  boolean admitsAll() {
    return !varies && !written.isForbidden && !written.stripsEmpty;
  }

  /** Whether a missing value passes in every validation, and stays missing. */
  boolean ignoresMissing() {
    return !varies
        && fallbacks.isEmpty()
        && written.fallback == null
        && Boolean.TRUE.equals(written.optional());
  }

  boolean isAbsent(Object value) {
    return value == Nothing.MISSING || (value == Nothing.NULL && !takesNull);
  }

  /** Returns {@link Nothing#MISSING} for a blank input if empty values are stripped. */
  Object stripped(Object input, Args args, Scope scope) {
    if (stripping == null) {
      return input;
    }
    Demands demands = demands(args);
    // In a patch, a null clears the field.
    boolean keepsNull =
        input == Nothing.NULL && (scope.is(Scope.PARTIAL) || demands.nullable != null);
    return demands.stripsEmpty && !keepsNull && Values.isBlank(input) ? Nothing.MISSING : input;
  }

  Object admit(Object input, Args args, Scope scope) {
    Demands demands = demands(args);
    if (isAbsent(input) || (input == Nothing.NULL && demands.isForbidden)) {
      return decide(input, args, scope);
    } else if (!demands.isForbidden) {
      return afterCleaning(steps.proceed(input, args, scope), args, scope);
    }
    // A forbidden value runs through the steps only to see whether cleaning empties it.
    return Demands.mayEmpty(literals, inner -> true)
        ? Pending.then(
            steps.proceed(input, args, scope.tentative()),
            cleaned -> Presence.of(cleaned, false).isLacking() ? Nothing.MISSING : FORBIDDEN)
        : FORBIDDEN;
  }

  /** Applies the rules for absent values if the steps have emptied a present one. */
  Object afterCleaning(Object outcome, Args args, Scope scope) {
    if (outcome instanceof Pending) {
      return keepsValue
          ? outcome
          : Pending.then(outcome, settled -> afterCleaning(settled, args, scope));
    }
    return isAbsent(outcome) ? decide(outcome, args, scope) : outcome;
  }

  private Object decide(Object absent, Args args, Scope scope) {
    Demands demands = demands(args);
    Boolean nullable = absent == Nothing.NULL ? demands.nullable : null;
    if (demands.isForbidden) {
      return Boolean.FALSE.equals(nullable) ? FORBIDDEN : absent;
    } else if (nullable != null) {
      return nullable ? absent : Failure.REQUIRED;
    } else if (scope.is(Scope.PARTIAL)) {
      return withoutFallback(absent, args, scope);
    } else if (fallbacks.isEmpty()) {
      return fillIn(absent, demands.fallback, args, scope);
    }
    return Pending.then(
        ReferringOption.resolveAll(fallbacks, args, scope),
        bound -> bound instanceof Args all ? fillInFound(absent, all, scope) : bound);
  }

  /** Fills in a referenced default and charges for its size, since many rows may each get it. */
  private Object fillInFound(Object absent, Args args, Scope scope) {
    Object fallback = Demands.of(args).fallback;
    Object outcome = fillIn(absent, fallback, args, scope);
    WorkBudget.spendOnRoom(
        scope.work(),
        outcome == fallback ? SizeEstimates.asOutput(fallback) : SizeEstimates.of(fallback));
    return outcome;
  }

  private Object fillIn(Object absent, @Nullable Object fallback, Args args, Scope scope) {
    if (fallback == null || isAbsent(fallback)) {
      return withoutFallback(absent, args, scope);
    }
    // A default is never stripped, and not strict: it may be a string from an environment variable.

    return steps.proceed(
        fallback,
        stripping == null ? args : args.without(stripping),
        scope.with(Scope.STRICT, false).with(Scope.OWN_VALUE, true));
  }

  private Object withoutFallback(Object absent, Args args, Scope scope) {
    Boolean optional = demands(args).optional();
    if (optional == null && stepsTakeAbsent) {
      return steps.proceed(absent, args, scope);
    }
    return Boolean.TRUE.equals(optional) ? absent : Failure.REQUIRED;
  }

  private Demands demands(Args args) {
    return varies ? Demands.of(args) : written;
  }
}

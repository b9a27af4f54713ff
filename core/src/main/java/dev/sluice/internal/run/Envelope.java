package dev.sluice.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Interceptor.Chain;
import dev.sluice.internal.run.Interceptor.Phase;
import dev.sluice.spi.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What happens around the steps of a node. On the way in, a value passes the {@link Interceptor}s
 * of the node's options, phase by phase. On the way out, options may rewrite a failure.
 *
 * <p>References are resolved only when needed: no source is asked for the bound of a missing value,
 * nor for the default of a present one.
 */
final class Envelope {
  private final Args literals;

  // The references, by when they are resolved: up front, for an absent value, for a present one.
  private final List<ReferringOption> upFront = new ArrayList<>();
  private final List<ReferringOption> forAbsent = new ArrayList<>();
  private final List<ReferringOption> forSteps = new ArrayList<>();

  private final List<Option<?, ?>> wordings;
  private final List<Option<?, ?>> scopings;

  /** All interceptors, and then the steps. */
  private final Chain chain;

  /** The last part of {@link #chain}, which only present values reach. */
  private final Chain whenPresent;

  /** Whether a present value can skip to {@link #whenPresent}. */
  private final boolean admitsAll;

  private final Admission admission;

  // The compiler sets this while it links references.
  private boolean seesSecret;

  /** {@code takesAbsent} is whether the steps themselves decide about a value that is absent. */
  Envelope(Args literals, List<ReferringOption> bindings, Chain steps, boolean takesAbsent) {
    this.literals = literals;
    bindings.forEach(binding -> groupOf(binding.option()).add(binding));
    this.wordings = optionsWith(Role::wording);
    this.scopings = optionsWith(Role::scoping);
    this.whenPresent = resolving(forSteps, intercepted(Phase.STEPS, steps));
    this.admission =
        new Admission(literals, !upFront.isEmpty(), forAbsent, whenPresent, takesAbsent);
    Chain admitting = intercepted(Phase.INPUT, admission::admit);
    this.chain =
        intercepted(
            Phase.VERDICT,
            (input, args, scope) ->
                worded(
                    admitting.proceed(admission.stripped(input, args, scope), args, scope), args));
    this.admitsAll =
        admission.admitsAll()
            && interceptors(Phase.VERDICT).isEmpty()
            && interceptors(Phase.INPUT).isEmpty();
  }

  /** Whether a present value reaches the steps untouched, with the literal arguments. */
  boolean isTransparent() {
    return admitsAll && isFixed() && interceptors(Phase.STEPS).isEmpty();
  }

  /** Whether the node has no references and admits every present value. */
  boolean isFixed() {
    return admission.admitsAll() && forAbsent.isEmpty() && forSteps.isEmpty();
  }

  /** Whether a missing value passes in every validation, and stays missing. */
  boolean ignoresMissing() {
    return admission.ignoresMissing();
  }

  boolean hasOwnScope() {
    return !scopings.isEmpty();
  }

  Object check(Object input, Scope scope) {
    if (input == Nothing.MISSING && scope.is(Scope.PARTIAL)) {
      // A patch may leave any key out.
      return input;
    } else if (upFront.isEmpty()) {
      return enter(input, literals, scope);
    }
    return Pending.then(
        ReferringOption.resolveAll(upFront, literals, scope),
        bound -> bound instanceof Args args ? enter(input, args, scope) : worded(bound, literals));
  }

  private Object enter(Object given, Args args, Scope outer) {
    Scope scope = inside(args, outer);
    Object input = scope.screened(given);
    return admitsAll && !admission.isAbsent(input)
        ? leave(whenPresent.proceed(input, args, scope), args, scope)
        : chain.proceed(input, args, scope);
  }

  /** Returns the node's outcome, given the outcome of its steps for a present value. */
  Object leave(Object outcome, Args args, Scope scope) {
    return worded(admission.afterCleaning(outcome, args, scope), args);
  }

  /** Returns the scope of the node's own steps. */
  Scope inside(Args args, Scope outer) {
    Scope scope = outer;
    for (Option<?, ?> option : scopings) {
      scope = scoped(option, args, scope);
    }
    return scope.trail() == null || (wordings.isEmpty() && !seesSecret)
        ? scope
        : scope.through(warning -> word(warning, args));
  }

  private static <A> Scope scoped(Option<?, A> option, Args args, Scope scope) {
    A argument = args.get(option);
    return argument == null
        ? scope
        : requireNonNull(((Role<A>) option.reader()).scoping()).apply(argument, scope);
  }

  private List<Option<?, ?>> optionsWith(Function<Role<?>, @Nullable Object> part) {
    return literals.options().stream()
        .filter(option -> option.reader() instanceof Role<?> role && part.apply(role) != null)
        .toList();
  }

  /** Returns one argument of the steps, as {@link ReferringOption.Source} does. */
  Object argument(Option<?, ?> option, Scope scope) {
    for (ReferringOption binding : forSteps) {
      if (binding.option() == option) {
        return binding.source().resolve(scope);
      }
    }
    return requireNonNullElse(literals.get(option), Nothing.MISSING);
  }

  /** Lets the options rewrite the outcome, if it is a failure or settles to one. */
  private Object worded(Object outcome, Args args) {
    if (outcome instanceof Failure failure) {
      return word(failure, args);
    }
    return outcome instanceof Pending && (seesSecret || !wordings.isEmpty())
        ? Pending.then(outcome, settled -> worded(settled, args))
        : outcome;
  }

  private Failure word(Failure failure, Args args) {
    Failure worded = failure;
    for (Option<?, ?> option : wordings) {
      // A message that comes from a reference might hold the secret, so then only literals count.
      worded = word(worded, option, seesSecret ? literals : args);
    }
    return seesSecret
        ? worded.map(fault -> fault.concealedUnlessIn(literals.schema().options()))
        : worded;
  }

  private static <A> Failure word(Failure failure, Option<?, A> option, Args args) {
    A argument = args.get(option);
    return argument == null
        ? failure
        : requireNonNull(((Role<A>) option.reader()).wording()).apply(failure, argument, args);
  }

  void markSeesSecret() {
    seesSecret = true;
  }

  private List<ReferringOption> groupOf(Option<?, ?> option) {
    return Role.isUpFront(option) ? upFront : Trait.FALLBACK.isOn(option) ? forAbsent : forSteps;
  }

  private static Chain resolving(List<ReferringOption> group, Chain next) {
    if (group.isEmpty()) {
      return next;
    }
    return (input, args, scope) ->
        Pending.then(
            ReferringOption.resolveAll(group, args, scope),
            bound -> bound instanceof Args all ? next.proceed(input, all, scope) : bound);
  }

  private Chain intercepted(Phase phase, Chain end) {
    List<Interceptor> interceptors = interceptors(phase);
    Chain whole = end;
    for (int index = interceptors.size() - 1; index >= 0; index--) {
      Interceptor interceptor = interceptors.get(index);
      Chain rest = whole;
      whole = (input, args, scope) -> interceptor.intercept(input, args, scope, rest);
    }
    return whole;
  }

  private List<Interceptor> interceptors(Phase phase) {
    return literals.options().stream()
        .map(
            option ->
                option.reader() instanceof Role<?> role ? role.interceptors().get(phase) : null)
        .filter(Objects::nonNull)
        .toList();
  }
}

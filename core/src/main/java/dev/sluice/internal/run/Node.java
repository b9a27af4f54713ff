package dev.sluice.internal.run;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.LimitException;
import dev.sluice.Schema;
import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One compiled schema. It takes a plain value, or {@link Nothing} if there is none, and returns an
 * outcome: the cleaned value, a {@link Failure}, or a {@link Pending} if it has to wait.
 *
 * <p>A node is a list of {@link Step}s inside an {@link Envelope}. The envelope deals with absent
 * values, resolves references and words failures. Then each step gets what the step before it
 * returned. A step that has to wait returns a {@code Pending}, and the remaining steps run when
 * that has settled. After a failed {@link Stage#CHECK} the other checks still run, so that all
 * faults are reported; so do the checks of an object or array that has invalid members. Any other
 * failure ends the work.
 *
 * <p>{@link #check} takes a parsed value. {@link #read} takes JSON tokens, and lets an object or
 * array check its members as they come. Both run the same steps, so each rule exists once. Most
 * valid scalars need no step at all, which a {@link Shortcut} sees.
 *
 * <p>The compiler finishes a node while it links references. From then on the node is thread-safe.
 */
public final class Node {
  private final Args literals;
  private final Step[] steps;
  private final Envelope envelope;

  /** Whether a present value can go straight to the steps, with the literal arguments. */
  private final boolean direct;

  private final boolean hasOwnScope;

  private final Shortcut shortcut;

  /** Whether a step hands the value or its members to other nodes. */
  private final boolean holdsSchemas;

  /** Whether the type has no conversion, and delegates reading the value to other nodes. */
  private final boolean isLogic;

  /** The index of the step that may read tokens, or -1 if the value must be parsed first. */
  private final int tokenStep;

  // Whether the conversion returns objects, or arrays, unchanged, so that they can bypass it.
  private final boolean takesObjects;
  private final boolean takesArrays;

  /** The index of the step that drops entries, or -1. */
  private final int filterStep;

  /** Whether a rule asks how the input was spelled. */
  private final boolean keepsInput;

  private final boolean ignoresMissing;

  private boolean refersOutward;

  public Node(Args literals, List<ReferringOption> bindings, List<Step> steps) {
    this.literals = literals;
    this.steps = steps.toArray(Step[]::new);
    this.envelope =
        new Envelope(
            literals,
            bindings,
            this::start,
            literals.optionWith(Trait.TAKES_ABSENT) != null
                || steps.stream().anyMatch(step -> step.takesAbsent(literals)));
    this.direct = envelope.isTransparent() && !literals.type().isContextual();
    this.hasOwnScope = envelope.hasOwnScope();
    this.shortcut =
        envelope.isFixed() && !hasOwnScope && !literals.type().isContextual()
            ? Shortcut.of(literals)
            : Shortcut.NONE;
    this.ignoresMissing = envelope.ignoresMissing();
    this.keepsInput = literals.optionWith(Trait.SPELLING) != null;
    this.holdsSchemas =
        literals.options().stream().anyMatch(option -> option.reader() instanceof Nested);
    this.isLogic = literals.type().conversion() == Step.AS_IT_IS;
    this.filterStep =
        IntStream.range(0, steps.size())
            .filter(at -> steps.get(at) instanceof Step.Filter)
            .findFirst()
            .orElse(-1);
    // Tokens that open an object or array need no preparing, so reading starts at the next step.
    int preparing = (int) steps.stream().filter(step -> step.stage() == Stage.PREPARE).count();
    this.tokenStep = direct && holdsSchemas ? preparing : -1;
    this.takesObjects = convertsToItself(new ArrayMap(0));
    this.takesArrays = convertsToItself(new ArrayList<>());
  }

  private boolean convertsToItself(Object container) {
    return tokenStep >= 0 && literals.type().conversion().convert(container, literals) == container;
  }

  public Object check(Object input, Scope scope) {
    return shortcut.passes(input) && !scope.is(Scope.WATCHED | Scope.REFUSES_CONTROLS)
        ? input
        : checkInSteps(input, scope);
  }

  private Object checkInSteps(Object input, Scope scope) {
    if (!direct || hasOwnScope || input instanceof Nothing || scope.is(Scope.WATCHED)) {
      return envelope.check(input, scope);
    }
    Object outcome =
        keepsInput || Typed.is(input)
            ? start(input, literals, scope)
            : run(firstStepFor(input), input, null, args(scope), scope);
    return isPlainResult(outcome) ? outcome : envelope.leave(outcome, literals, scope);
  }

  private int firstStepFor(Object input) {
    Class<?> type = input.getClass();
    return tokenStep == 1
            && (type == ArrayMap.class ? takesObjects : type == ArrayList.class && takesArrays)
        ? 1
        : 0;
  }

  /** Whether an outcome can bypass the envelope. */
  private static boolean isPlainResult(Object outcome) {
    return !Pending.interrupts(outcome) && !(outcome instanceof Nothing);
  }

  private Object start(Object input, Args args, Scope scope) {
    return Typed.is(input) && !isLogic
        ? startTyped(input, args, scope)
        : run(0, input, null, args.in(scope, input), scope);
  }

  private Object startTyped(Object input, Args args, Scope scope) {
    Object taken = InputChoice.of((Typed) input, args, scope);
    Object outcome = run(0, taken, null, args.in(scope, taken), scope);
    // If the steps left the output unchanged, keep the wrapper so that the value stays visible.
    return taken != input && input instanceof Typed.Shown shown && taken == shown.output()
        ? Pending.then(outcome, cleaned -> cleaned == taken ? input : cleaned)
        : outcome;
  }

  /** Consumes the value that the tokens are at, and checks it. */
  public Object read(JsonReader tokens, Scope outer) {
    boolean isTaken =
        (takesObjects && tokens.entersObject()) || (takesArrays && tokens.entersArray());
    if (!isTaken || !steps[tokenStep].reads(tokens, literals)) {
      return check(Nothing.wrap(tokens.value()), outer);
    }
    Scope scope = hasOwnScope || outer.is(Scope.WATCHED) ? envelope.inside(literals, outer) : outer;
    Args args = args(scope);
    Object outcome = steps[tokenStep].read(tokens, args, scope);
    return tokenStep == steps.length - 1 && isPlainResult(outcome)
        ? outcome
        : envelope.leave(
            resume(tokenStep, outcome, Nothing.MISSING, null, args, scope), literals, scope);
  }

  /**
   * Uses this node as a condition, and passes the verdict to {@code next}. The cleaned value is
   * discarded. An {@linkplain Failure#isUndecided undecided} failure is returned as it is.
   */
  public Object test(Object value, Scope outer, Function<Boolean, Object> next) {
    Scope scope =
        outer
            .with(Scope.CONDITION, true)
            .with(Scope.REPEATED, true)
            .with(Scope.PARTIAL, false)
            .tentative();
    return Pending.then(
        check(value, scope),
        outcome ->
            outcome instanceof Failure failure && failure.isUndecided()
                ? failure
                : next.apply(!(outcome instanceof Failure)));
  }

  /** Returns one option's argument, {@link Nothing#MISSING}, a failure or a {@link Pending}. */
  public Object argument(Option<?, ?> option, Scope scope) {
    return envelope.argument(option, scope);
  }

  private Args args(Scope scope) {
    return scope.is(Scope.OF_RULES) ? literals.in(scope) : literals;
  }

  /** Runs the steps from an index on. {@code failed} holds what the earlier checks have found. */
  private Object run(int from, Object start, @Nullable Failure failed, Args args, Scope scope) {
    Object value = start;
    for (int index = from; index < steps.length; index++) {
      Step step = steps[index];
      // The last two stages need a valid value. A nested schema may also have removed the value.
      if ((failed != null || value instanceof Nothing) && isLate(step)) {
        break;
      }
      Object outcome;
      try {
        if (index == filterStep) {
          return filter(index, value, args, scope);
        }
        outcome =
            scope.state().hasTyped() && !step.seesTyped()
                ? applyUnwrapped(step, value, args, scope)
                : step.apply(value, args, scope);
      } catch (LimitException exceeded) {
        return failed == null ? Failure.of(exceeded) : failed.and(Failure.of(exceeded));
      }
      if (Pending.interrupts(outcome)) {
        return resume(index, outcome, value, failed, args, scope);
      }
      value = outcome;
    }
    return failed == null ? value : ended(failed, value, scope);
  }

  /** Runs the filter and the later steps. Nothing has failed yet: only conversions precede it. */
  private Object filter(int index, Object value, Args args, Scope scope) {
    return ((Step.Filter) steps[index])
        .apply(value, args, scope, (kept, inner) -> run(index + 1, kept, null, args, inner));
  }

  /**
   * If a failure turns into warnings, other fields still need the value as far as it was cleaned.
   */
  private static Failure ended(Failure failure, Object value, Scope scope) {
    return scope.trail() == null ? failure : failure.after(value);
  }

  /** Goes on after the step at {@code index} has turned {@code value} into {@code outcome}. */
  private Object resume(
      int index, Object outcome, Object value, @Nullable Failure failed, Args args, Scope scope) {
    if (outcome instanceof Pending) {
      return Pending.then(outcome, settled -> resume(index, settled, value, failed, args, scope));
    }

    if (!(outcome instanceof Failure failure)) {
      return run(index + 1, outcome, failed, args, scope);
    }
    Failure all = failed == null ? failure : failed.and(failure);
    Object remains = steps[index].stage() == Stage.CHECK ? value : failure.remains();
    return remains == null || all.isLast() || all.faults().size() >= scope.maxViolations()
        ? ended(all, requireNonNullElse(remains, value), scope)
        : run(index + 1, remains, all, args, scope);
  }

  /**
   * Applies a step to a value that may be or hold a {@link Typed} one. Rules see only the plain
   * value. The early steps of containers and logic types only move and count members, so the
   * members stay typed. If the step changes nothing, the typed value is returned.
   */
  private Object applyUnwrapped(Step step, Object value, Args args, Scope scope) {
    boolean handsOn = holdsSchemas && !isLate(step);
    if (handsOn && (isLogic || !Values.isContainer(Views.plain(value)))) {
      return step.apply(value, args, scope);
    }
    Object plain = handsOn ? Views.plain(value) : Views.allPlain(value);
    Object outcome = step.apply(plain, args, scope);
    return plain == value ? outcome : Pending.then(outcome, next -> next == plain ? value : next);
  }

  private static boolean isLate(Step step) {
    return step.stage().compareTo(Stage.CONFIRM) >= 0;
  }

  Shortcut shortcut() {
    return shortcut;
  }

  public Schema schema() {
    return literals.schema();
  }

  /** Returns the arguments that the schema spells out. An option with a reference is unset here. */
  public Args literals() {
    return literals;
  }

  /** Returns the step that checks this node's members, or null. */
  public @Nullable Container container() {
    return Stream.of(steps)
        .filter(Container.class::isInstance)
        .map(Container.class::cast)
        .findFirst()
        .orElse(null);
  }

  /** Returns {@link #container()} if no other step changes the members before it, or else null. */
  public @Nullable Container directContainer() {
    return tokenStep >= 0 && !hasOwnScope && steps[tokenStep] instanceof Container container
        ? container
        : null;
  }

  /** Follows uses of definitions to the node that does the work. */
  public Node resolved() {
    Node delegate = tokenStep < 0 || hasOwnScope ? null : steps[tokenStep].delegate(literals);
    return delegate == null ? this : delegate.resolved();
  }

  /**
   * Returns the single node that this node wraps, or null. The wrapped node handles an absent value
   * unless this node does.
   */
  public @Nullable Node wrapped() {
    return Stream.of(steps)
        .map(step -> step.wrapped(literals))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Whether a reference in or below this node looks at the container that holds its value. */
  public boolean refersOutward() {
    return refersOutward;
  }

  /** Whether a container has to check this node's member even if it is missing. */
  public boolean isNeeded() {
    return !ignoresMissing || refersOutward;
  }

  public void markRefersOutward() {
    refersOutward = true;
  }

  /** Says that a reference can bring a secret into this node's arguments. */
  public void markSeesSecret() {
    envelope.markSeesSecret();
  }
}

package dev.sluice.internal.run;

import static dev.sluice.internal.types.CommonOptions.DEFAULT;
import static dev.sluice.internal.types.CommonOptions.FORBIDDEN;
import static dev.sluice.internal.types.CommonOptions.MESSAGE;
import static dev.sluice.internal.types.CommonOptions.PARTIAL;
import static dev.sluice.internal.types.CommonOptions.RAW;
import static dev.sluice.internal.types.CommonOptions.SECRET;
import static dev.sluice.internal.types.CommonOptions.STRICT;
import static dev.sluice.internal.types.CommonOptions.STRIP_EMPTY;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.LimitException;
import dev.sluice.Schema;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.state.Args;
import dev.sluice.internal.state.Scope;
import dev.sluice.internal.structure.LogicTypes;
import dev.sluice.internal.types.CommonOptions;
import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled schema. It takes a plain value or {@link Nothing} and returns an outcome: the cleaned
 * value, a {@link Failure} or a {@link Pending}. Parsed values, JSON tokens and waiting all come
 * through the same steps.
 */
public final class Node {
  /** Fusing costs as much as thousands of checks, so it is for nodes that turn out to be busy. */
  private static final int USES_BEFORE_FUSION = 1_000;

  private final Schema schema;
  private final Args literals;
  private final Bindings bindings;
  private final Step[] steps;

  /** Whether every value that is present goes on to the steps. */
  private final boolean admitsAll;

  /** Whether it also goes there with the literal arguments, and their outcome is the node's. */
  private final boolean direct;

  /** The first step that works on the converted value, or -1 if tokens cannot go straight to it. */
  private final int entrance;

  // Threads may race for these: a lost count only delays a fusion, and all fusions are alike.
  private int uses;
  private @Nullable Fusion fusion;

  // The compiler sets these two while it links references.
  private boolean refersOutward;
  private boolean seesSecret;

  public Node(Schema schema, Args literals, Bindings bindings, List<Step> steps) {
    this.schema = schema;
    this.literals = literals;
    this.bindings = bindings;
    this.steps = steps.toArray(Step[]::new);
    this.admitsAll =
        bindings.presence().isEmpty()
            && Stream.of(STRIP_EMPTY, FORBIDDEN, STRICT, PARTIAL).noneMatch(literals::has);
    this.direct =
        admitsAll && bindings.isEmpty() && !schema.type().isContextual() && !literals.has(RAW);
    int prepared = (int) steps.stream().filter(step -> step.stage() == Stage.PREPARE).count();
    boolean holdsSchemas =
        !steps.stream()
            .allMatch(step -> step instanceof Step.RuleStep || step instanceof Step.ConversionStep);
    this.entrance = direct && holdsSchemas ? prepared : -1;
  }

  public Object check(Object input, Scope scope) {
    if (admitsAll && !(input instanceof Nothing)) {
      return direct ? run(input, args(scope), scope) : start(input, literals, scope);
    }
    return bindings.presence().isEmpty()
        ? admit(input, literals, scope)
        : bind(bindings.presence(), literals, scope, args -> admit(input, args, scope));
  }

  /** Consumes the value that the tokens are at, and checks it. */
  public Object read(JsonReader tokens, Scope scope) {
    if (entrance >= 0 && steps[entrance].reads(tokens, literals)) {
      Args args = args(scope);
      Object outcome = steps[entrance].read(tokens, args, scope);
      boolean isDone = entrance == steps.length - 1 && !Pending.interrupts(outcome);
      return isDone ? outcome : resume(entrance, outcome, Nothing.MISSING, null, args, scope);
    }
    return check(Nothing.wrap(tokens.value()), scope);
  }

  /** Returns one option's argument, {@link Nothing#MISSING}, a failure or a {@link Pending}. */
  public Object argument(Option<?, ?> option, Scope scope) {
    for (Binding binding : bindings.rules()) {
      if (binding.option() == option) {
        return binding.resolve(scope);
      }
    }
    return requireNonNullElse(literals.get(option), Nothing.MISSING);
  }

  private Args args(Scope scope) {
    return scope.is(Scope.STRICT | Scope.PARTIAL) ? literals.in(scope) : literals;
  }

  /** Decides on a value that is not there, or must not be. */
  private Object admit(Object input, Args args, Scope outer) {
    Scope scope = inherit(PARTIAL, Scope.PARTIAL, args, inherit(STRICT, Scope.STRICT, args, outer));
    boolean stripped = args.has(STRIP_EMPTY) && Values.isEmpty(input);
    if (!stripped && !(input instanceof Nothing)) {
      return args.has(FORBIDDEN)
          ? worded(Failure.of("forbidden"), args)
          : start(input, args, scope);
    }
    Object absent = stripped ? Nothing.MISSING : input;
    if (args.has(FORBIDDEN)) {
      return absent;
    }
    if (outer.is(Scope.PARTIAL)) {
      return input == Nothing.MISSING ? absent : withoutValue(absent, args, scope);
    }
    return bind(
        bindings.defaults(),
        args,
        scope,
        bound -> {
          Object fallback = bound.get(DEFAULT);
          return fallback == null
              ? withoutValue(absent, bound, scope)
              : start(fallback, bound, forDefault(scope));
        });
  }

  /** A variable or a fallback can only be text, which is not the caller's fault. */
  private Scope forDefault(Scope scope) {
    return bindings.defaults().isEmpty() ? scope : scope.with(Scope.STRICT, false);
  }

  private static Scope inherit(Option<?, Boolean> option, int flag, Args args, Scope scope) {
    Boolean set = args.get(option);
    return set == null ? scope : scope.with(flag, set);
  }

  private Object withoutValue(Object absent, Args args, Scope scope) {
    Boolean optional = CommonOptions.isOptional(args);
    if (optional == null && schema.type() == LogicTypes.REF) {
      return start(absent, args, scope);
    }
    return Boolean.TRUE.equals(optional) ? absent : worded(Failure.REQUIRED, args);
  }

  private Object start(Object value, Args args, Scope scope) {
    if (bindings.rules().isEmpty()) {
      return runBound(value, args.in(scope), scope);
    }
    return bind(bindings.rules(), args.in(scope), scope, bound -> runBound(value, bound, scope));
  }

  private Object runBound(Object value, Args args, Scope scope) {
    Object outcome = run(value, args, scope);
    return args.has(RAW)
        ? Pending.then(outcome, cleaned -> cleaned instanceof Failure ? cleaned : value)
        : outcome;
  }

  private Object bind(List<Binding> group, Args args, Scope scope, Function<Args, Object> next) {
    if (group.isEmpty()) {
      return next.apply(args);
    }
    return Pending.then(
        Bindings.resolve(group, args, scope),
        bound ->
            bound instanceof Failure failure ? worded(failure, args) : next.apply((Args) bound));
  }

  private Object run(Object value, Args args, Scope scope) {
    Fusion fused = fusion;
    if (fused == null) {
      if (++uses > USES_BEFORE_FUSION) {
        fusion =
            new Fusion(
                steps,
                (index, outcome, before, bound, at) ->
                    resume(index, outcome, before, null, bound, at));
      }
      return run(0, value, null, args, scope);
    }
    try {
      return fused.run(value, args, scope);
    } catch (LimitException exceeded) {
      return worded(Failure.of(exceeded), args);
    }
  }

  private Object run(int from, Object start, @Nullable Failure failed, Args args, Scope scope) {
    Object value = start;
    for (int index = from; index < steps.length; index++) {
      Step step = steps[index];
      // A schema inside a logic type may have found that there is no value, which is no one's to
      // check.
      if ((failed != null || value instanceof Nothing)
          && step.stage().compareTo(Stage.CONFIRM) >= 0) {
        break;
      }
      Object outcome;
      try {
        outcome = step.apply(value, args, scope);
      } catch (LimitException exceeded) {
        return worded(
            failed == null ? Failure.of(exceeded) : failed.and(Failure.of(exceeded)), args);
      }
      if (Pending.interrupts(outcome)) {
        return resume(index, outcome, value, failed, args, scope);
      }
      value = outcome;
    }
    return failed == null ? value : worded(failed, args);
  }

  /** Goes on after the step at {@code index} has turned {@code value} into {@code outcome}. */
  private Object resume(
      int index, Object outcome, Object value, @Nullable Failure failed, Args args, Scope scope) {
    if (outcome instanceof Pending) {
      return Pending.then(outcome, settled -> resume(index, settled, value, failed, args, scope));
    }
    if (outcome instanceof FilteredList shorter) {
      return shorter.inTermsOfInput(run(index + 1, shorter.list, failed, args, scope));
    }
    if (!(outcome instanceof Failure failure)) {
      return run(index + 1, outcome, failed, args, scope);
    }
    Failure all = failed == null ? failure : failed.and(failure);
    Object remains = steps[index].stage() == Stage.CHECK ? value : failure.partial();
    return remains == null || all.faults().size() >= scope.maxViolations()
        ? worded(all, args)
        : run(index + 1, remains, all, args, scope);
  }

  private Failure worded(Failure failure, Args args) {
    // A message that a reference made may be the secret that this node sees.
    String text = (seesSecret ? literals : args).get(MESSAGE);
    Failure worded = text == null ? failure : failure.map(fault -> fault.withOwnText(text));
    if (seesSecret) {
      return worded.map(fault -> fault.concealedUnlessIn(schema.options()));
    }
    return args.has(SECRET) ? worded.map(Fault::concealed) : worded;
  }

  public Schema schema() {
    return schema;
  }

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

  /** Returns the step that takes the input's members just as they came, or null. */
  public @Nullable Container openContainer() {
    return entrance >= 0 && steps[entrance] instanceof Container container ? container : null;
  }

  /** Follows uses of definitions to the node that does the work. */
  public Node resolved() {
    Node delegate = entrance < 0 ? null : steps[entrance].delegate(literals);
    return delegate == null ? this : delegate.resolved();
  }

  /** Whether a reference in or below this node looks at the container that holds its value. */
  public boolean refersOutward() {
    return refersOutward;
  }

  public void markRefersOutward() {
    refersOutward = true;
  }

  /** Says that a reference may read this node's result. */
  public void markMayBeRead() {
    for (Step step : steps) {
      if (step instanceof FormatStep format) {
        format.markMayBeRead();
      }
    }
  }

  public void markSeesSecret() {
    seesSecret = true;
  }
}

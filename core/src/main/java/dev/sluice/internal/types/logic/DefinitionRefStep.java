package dev.sluice.internal.types.logic;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands the value to a definition. */
final class DefinitionRefStep implements Step {
  private static final int LEVELS_PER_STACK = 32;

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    DefinitionRef use = args.get(LogicTypes.TARGET);
    if (use == null) {
      return value;
    }
    if (!use.recursive()) {
      return use.target().get().check(value, scope);
    }
    // Input is bounded already, but defaults and toArray can add levels without end.
    scope.limits().require(Limit.NESTING, scope.recursion());
    Node definition = use.target().get();
    return isDeep(scope)
        ? Pending.later(() -> recurse(definition, value, scope))
        : recurse(definition, value, scope);
  }

  private static boolean isDeep(Scope scope) {
    return scope.recursion() % LEVELS_PER_STACK == LEVELS_PER_STACK - 1;
  }

  private static Object recurse(Node definition, Object value, Scope scope) {
    return scope.is(Scope.REPEATED) && Values.isContainer(value) && !Values.isEmpty(value)
        ? scope.state().recursionCache().check(definition, value, scope.deeper())
        : definition.check(value, scope.deeper());
  }

  @Override
  public @Nullable List<Node> checksOfScalars(Args args) {
    // A recursive definition is not compiled yet.
    DefinitionRef use = args.get(LogicTypes.TARGET);
    return use == null || use.recursive() ? null : List.of(use.target().get());
  }

  @Override
  public boolean takesAbsent(Args args) {
    return true;
  }

  @Override
  public @Nullable Node wrapped(Args args) {
    return delegate(args);
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    return true;
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope scope) {
    DefinitionRef use = requireNonNull(args.get(LogicTypes.TARGET));
    if (isDeep(scope)) {
      return Step.super.read(tokens, args, scope);
    }
    return use.target().get().read(tokens, use.recursive() ? scope.deeper() : scope);
  }

  @Override
  public @Nullable Node delegate(Args args) {
    DefinitionRef use = args.get(LogicTypes.TARGET);
    return use == null ? null : use.target().get();
  }
}

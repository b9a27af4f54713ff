package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.run.Step;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The branches of {@code anyOf} or {@code oneOf}. One that plainly cannot fit is not tried, and
 * those that wait run together.
 */
public final class Choice implements Nested.Group {
  private final List<Node> nodes;

  /** Made at first use, when recursive definitions are complete. */
  private volatile @Nullable List<Branch> branches;

  Choice(Object argument) {
    this.nodes = Nested.several(argument);
  }

  @Override
  public List<Node> nodes() {
    return nodes;
  }

  List<Branch> branches() {
    List<Branch> known = branches;
    if (known == null) {
      known = nodes.stream().map(Branch::new).toList();
      branches = known;
    }
    return known;
  }

  /** The step of {@code oneOf} if it {@code isExclusive}, and else of {@code anyOf}. */
  record Choosing(boolean isExclusive) implements Step {
    @Override
    public Object apply(Object value, Args args, Scope scope) {
      Choice choice = choice(args);
      if (choice == null) {
        return value;
      }
      Node sole = soleBranch(JsonKind.of(value), args);
      // Only a Trial discards the warnings of a failed branch, so use one if there can be any.
      if (sole != null && scope.trail() == null) {
        return JsonType.withoutRemains(sole.check(value, scope));
      }
      Scope trial = scope.with(Scope.REPEATED, true);
      // A patch may lack the distinguishing keys. Try only the closest branches, so that it cannot
      // pass through one that ignores its keys.
      return scope.is(Scope.PARTIAL) && value instanceof Map
          ? new Trial(ClosestBranch.closest(choice.branches(), value), false, value, null, trial)
              .run(0)
          : new Trial(choice.branches(), isExclusive, value, args, trial).run(0);
    }

    @Override
    public boolean reads(JsonReader tokens, Args args) {
      return soleBranch(tokens, args) != null;
    }

    @Override
    public Object read(JsonReader tokens, Args args, Scope scope) {
      return scope.trail() == null
          ? JsonType.withoutRemains(requireNonNull(soleBranch(tokens, args)).read(tokens, scope))
          : Step.super.read(tokens, args, scope);
    }

    private @Nullable Node soleBranch(JsonReader tokens, Args args) {
      return soleBranch(tokens.entersObject() ? JsonKind.OBJECT : JsonKind.ARRAY, args);
    }

    /** Returns the only branch that takes a kind of value, whose outcome is that of the choice. */
    private @Nullable Node soleBranch(@Nullable JsonKind kind, Args args) {
      if (kind == null || args.has(JsonType.TAGS)) {
        return null;
      }
      Node sole = null;
      for (Branch branch : requireNonNull(choice(args)).branches()) {
        if (kind.isIn(branch.kinds())) {
          if (sole != null) {
            return null;
          }
          sole = branch.node;
        }
      }
      return sole;
    }

    private @Nullable Choice choice(Args args) {
      return args.get(isExclusive ? JsonType.ONE_OF : JsonType.ANY_OF);
    }
  }

  private static final class Trial extends Sequence {
    private static final Object UNTRIED = new Object();

    private final List<Branch> branches;
    private final boolean isExclusive;
    private final Object value;
    private final Scope scope;

    /** Null if only some of the branches are tried. */
    private final @Nullable Args args;

    private final @Nullable Failure[] failures;
    private final Scope[] tries;
    private @Nullable Object verdict;
    private int winner;

    Trial(
        List<Branch> branches,
        boolean isExclusive,
        Object value,
        @Nullable Args args,
        Scope scope) {
      super(branches.size());
      this.branches = branches;
      this.isExclusive = isExclusive;
      this.value = value;
      this.scope = scope;
      this.args = args;
      this.failures = new Failure[branches.size()];
      this.tries = new Scope[branches.size()];
    }

    @Override
    public Object start(int index) {
      Branch branch = branches.get(index);
      tries[index] = scope.tentative();
      return branch.mayFit(value, scope) ? branch.node.check(value, tries[index]) : UNTRIED;
    }

    @Override
    public boolean accept(int index, Object outcome) {
      if (outcome == UNTRIED) {
        return true;
      } else if (outcome instanceof Failure failure) {
        failures[index] = failure;
        verdict = failure.isUndecided() ? failure : verdict;
        return !failure.isUndecided();
      } else if (verdict != null) {
        verdict =
            Failure.of("ambiguous.alternatives")
                .with("first", winner + 1)
                .with("second", index + 1);
        return false;
      }
      verdict = outcome;
      winner = index;
      scope.accept(tries[index]);
      return isExclusive;
    }

    @Override
    public Object finish() {
      if (verdict != null) {
        return JsonType.withoutRemains(verdict);
      }
      BranchTags tags = args == null ? null : args.get(JsonType.TAGS);
      return JsonType.withoutRemains(
          tags == null ? failureOf(branches) : tags.failure(branches, value, this::failureOf));
    }

    private Object failureOf(List<Branch> some) {
      return ClosestBranch.failure(
          some,
          some.stream().map(branch -> failures[branches.indexOf(branch)]).toArray(Failure[]::new),
          value,
          scope);
    }
  }
}

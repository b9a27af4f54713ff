package dev.sluice.internal.types.json;

import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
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

  static Object anyOf(Object value, Args args, Scope scope) {
    return check(args.get(JsonType.ANY_OF), false, value, args, scope);
  }

  static Object oneOf(Object value, Args args, Scope scope) {
    return check(args.get(JsonType.ONE_OF), true, value, args, scope);
  }

  private static Object check(
      @Nullable Choice choice, boolean isExclusive, Object value, Args args, Scope scope) {
    if (choice == null) {
      return value;
    }
    Scope trial = scope.with(Scope.REPEATED, true);
    // A patch may lack the keys that tell the branches apart. It must not pass by one that knows
    // less of it.
    return scope.is(Scope.PARTIAL) && value instanceof Map
        ? new Trial(MeantBranch.closest(choice.branches(), value), false, value, null, trial).run(0)
        : new Trial(choice.branches(), isExclusive, value, args, trial).run(0);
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
        return JsonType.ending(verdict);
      }
      BranchTags tags = args == null ? null : args.get(JsonType.TAGS);
      return JsonType.ending(
          tags == null ? failureOf(branches) : tags.failure(branches, value, this::failureOf));
    }

    private Object failureOf(List<Branch> some) {
      return MeantBranch.failure(
          some,
          some.stream().map(branch -> failures[branches.indexOf(branch)]).toArray(Failure[]::new),
          value,
          scope);
    }
  }
}

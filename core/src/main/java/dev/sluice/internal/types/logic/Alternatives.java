package dev.sluice.internal.types.logic;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The alternatives of an Or. Those that wait run together; the first in order to succeed wins. */
public final class Alternatives implements Nested.Group {
  private final List<Node> nodes;

  /** Found at first use, when recursive definitions are complete. */
  private volatile @Nullable Discriminator discriminator;

  /** Caches the last union. The key changes only if {@code discriminator} is a reference. */
  private volatile @Nullable TaggedUnion tagged;

  Alternatives(List<Node> nodes) {
    this.nodes = nodes;
  }

  @Override
  public List<Node> nodes() {
    return nodes;
  }

  TaggedUnion taggedBy(String key) {
    TaggedUnion known = tagged;
    if (known == null || !known.key().equals(key)) {
      known = new TaggedUnion(key, nodes);
      tagged = known;
    }
    return known;
  }

  /** {@code key} is the schema's {@code discriminator}, or null to detect one. */
  Tags tags(@Nullable String key, Scope scope) {
    if (key != null) {
      return taggedBy(key).tags();
    }
    // Inherited modes could change which schemas accept a tag, so the cached tags do not apply.
    return scope.changesReading() ? Tags.NONE : discriminator(scope).tags();
  }

  Object check(Object value, Scope scope) {
    Tags tags = tags(null, scope);
    Node meant =
        !(value instanceof Map) ? null : tags.find(Nothing.memberOrMissing(value, tags.key()));
    if (meant != null) {
      return meant.check(value, scope);
    }
    Discriminator key = discriminator(scope);
    int picked = key.pick(value, scope);
    if (picked >= 0 && key.isIn(value)) {
      return nodes.get(picked).check(value, scope);
    }
    Scope trial = scope.with(Scope.REPEATED, true);
    List<Object> outcomes = new ArrayList<>(nodes.size());
    List<Scope> tries = new ArrayList<>(nodes.size());
    boolean waiting = false;
    for (Node node : nodes) {
      Scope own = trial.tentative();
      Object outcome = waiting ? checkAhead(node, value, own) : node.check(value, own);
      if (!waiting && decides(outcome)) {
        scope.accept(own);
        return outcome;
      }
      outcomes.add(outcome);
      tries.add(own);
      waiting |= outcome instanceof Pending;
      if (decides(outcome)) {
        break;
      }
    }
    return new Race(outcomes, picked, index -> scope.accept(tries.get(index))).run(0);
  }

  /**
   * Checks an alternative ahead of its turn. An outage is returned instead of thrown, because it
   * counts only if all earlier alternatives fail.
   */
  private static Object checkAhead(Node node, Object value, Scope scope) {
    try {
      return node.check(value, scope);
    } catch (CouldNotCheckException outage) {
      return outage;
    }
  }

  private static boolean decides(Object outcome) {
    return outcome instanceof Failure failure
        ? failure.isUndecided()
        : !(outcome instanceof Pending);
  }

  private Discriminator discriminator(Scope scope) {
    Discriminator known = discriminator;
    if (known == null) {
      known = Discriminator.find(nodes, Scope.root(scope.state().settings(), Map.of()));
      discriminator = known;
    }
    return known;
  }

  private static final class Race extends Sequence {
    private final List<Object> outcomes;
    private final int picked;
    private final IntConsumer onWin;
    private final List<Object> reasons = new ArrayList<>();
    private @Nullable Object winner;

    Race(List<Object> outcomes, int picked, IntConsumer onWin) {
      super(outcomes.size());
      this.onWin = onWin;
      this.outcomes = outcomes;
      this.picked = picked;
    }

    @Override
    public Object start(int index) {
      return outcomes.get(index);
    }

    @Override
    public boolean accept(int index, Object outcome) {
      if (decides(outcome)) {
        winner = outcome;
        onWin.accept(index);
        return false;
      }
      reasons.add(outcome);
      return true;
    }

    @Override
    public Object finish() {
      if (winner instanceof CouldNotCheckException outage) {
        throw outage;
      } else if (winner != null) {
        return winner;
      }
      boolean isAbsent = reasons.stream().allMatch(reason -> ((Failure) reason).isAbsence());
      return picked >= 0 || isAbsent
          ? reasons.get(Math.max(picked, 0))
          : Failure.of("no_alternative").with("alternatives", reasons);
    }
  }
}

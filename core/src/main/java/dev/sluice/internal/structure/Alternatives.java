package dev.sluice.internal.structure;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.state.Scope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The alternatives of an Or. Those that wait run together; the first in order to succeed wins. */
public final class Alternatives {
  private final List<Node> nodes;

  /** Found at first use, when recursive definitions are complete. */
  private volatile @Nullable Discriminator tellingKey;

  Alternatives(List<Node> nodes) {
    this.nodes = nodes;
  }

  public List<Node> nodes() {
    return nodes;
  }

  Object check(Object value, Scope scope) {
    Discriminator key = tellingKey();
    int told = key.pick(value, scope);
    if (told >= 0 && key.isIn(value)) {
      return nodes.get(told).check(value, scope);
    }
    Scope trial = scope.with(Scope.REPEATED, true);
    List<Object> outcomes = new ArrayList<>(nodes.size());
    boolean waiting = false;
    for (Node node : nodes) {
      Object outcome = waiting ? checkAhead(node, value, trial) : node.check(value, trial);
      if (!waiting && decides(outcome)) {
        return outcome;
      }
      outcomes.add(outcome);
      waiting |= outcome instanceof Pending;
      if (decides(outcome)) {
        break;
      }
    }
    return new Race(outcomes, told).run(0);
  }

  /** An outage of a later alternative counts only if the earlier ones all fail. */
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

  private Discriminator tellingKey() {
    Discriminator known = tellingKey;
    if (known == null) {
      known = Discriminator.find(nodes);
      tellingKey = known;
    }
    return known;
  }

  private static final class Race extends Sequence {
    private final List<Object> outcomes;
    private final int told;
    private final List<Object> reasons = new ArrayList<>();
    private @Nullable Object winner;

    Race(List<Object> outcomes, int told) {
      super(outcomes.size());
      this.outcomes = outcomes;
      this.told = told;
    }

    @Override
    public Object start(int index) {
      return outcomes.get(index);
    }

    @Override
    public boolean accept(int index, Object outcome) {
      if (decides(outcome)) {
        winner = outcome;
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
      return told >= 0
          ? reasons.get(told)
          : Failure.of("no_alternative").with("alternatives", reasons);
    }
  }
}

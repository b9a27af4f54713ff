package dev.sluice.internal.types.json;

import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a value against each schema in turn, passing on the results. Reports all faults. */
final class Conjunction {
  private final List<Node> nodes;
  private final Scope scope;
  private Object value;
  private @Nullable Failure failed;

  private Conjunction(List<Node> nodes, Object value, Scope scope) {
    this.nodes = nodes;
    this.value = value;
    this.scope = scope;
  }

  static Object check(Object value, Args args, Scope scope) {
    List<Node> nodes = args.get(JsonType.ALL_OF);
    return nodes == null
        ? value
        : new Conjunction(nodes, value, scope.with(Scope.REPEATED, true)).from(0);
  }

  private Object from(int first) {
    for (int index = first; index < nodes.size() && hasRoom(); index++) {
      Object outcome = nodes.get(index).check(value, scope);
      if (outcome instanceof Pending) {
        int next = index + 1;
        return Pending.then(
            outcome,
            settled -> {
              accept(settled);
              return from(next);
            });
      }
      accept(outcome);
    }
    return failed == null ? value : JsonType.withoutRemains(failed);
  }

  private boolean hasRoom() {
    return failed == null || (!failed.isLast() && failed.faults().size() < scope.maxViolations());
  }

  private void accept(Object outcome) {
    if (outcome instanceof Failure failure) {
      failed = failed == null ? failure : failed.and(failure).distinct();
    } else {
      value = outcome;
    }
  }
}

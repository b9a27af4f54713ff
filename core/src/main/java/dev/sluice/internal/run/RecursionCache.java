package dev.sluice.internal.run;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of recursive definitions inside the alternatives of an Or. Each alternative may
 * check the same value again, at every level, which takes exponential time unless the outcome is
 * kept.
 */
public final class RecursionCache {
  /** The last outcome for a value, what it depended on, and how often it had to be worked out. */
  private record Attempt(Object outcome, Scope scope, int count) {}

  private final Map<Node, IdentityHashMap<Object, Attempt>> attempts = new HashMap<>();

  public Object check(Node definition, Object value, Scope scope) {
    Attempt last = last(definition, value);
    if (last != null && isAlike(last.scope, scope)) {
      return reused(last, scope);
    }
    // A definition with references to its surroundings cannot reuse an outcome from other ones.
    int count = last == null ? 1 : last.count + 1;
    scope.limits().require(Limit.RECHECKS, count);
    Scope own = scope.tentative();
    var attempt = new Attempt(Pending.reusable(definition.check(value, own)), own, count);
    keep(definition, value, attempt);
    return reused(attempt, scope);
  }

  private static boolean isAlike(Scope one, Scope other) {
    return one.mode() == other.mode()
        && one.parent() == other.parent()
        && one.nullTexts().equals(other.nullTexts());
  }

  private static Object reused(Attempt attempt, Scope scope) {
    return scope.trail() == null
        ? attempt.outcome
        : Pending.then(
            attempt.outcome,
            settled -> {
              scope.accept(attempt.scope);
              return settled;
            });
  }

  private synchronized @Nullable Attempt last(Node definition, Object value) {
    return attempts.computeIfAbsent(definition, unused -> new IdentityHashMap<>()).get(value);
  }

  private synchronized void keep(Node definition, Object value, Attempt attempt) {
    requireNonNull(attempts.get(definition)).put(value, attempt);
  }
}

package dev.sluice.internal.run;

import dev.sluice.Limit;
import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.SizeEstimates;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of recursive definitions inside the alternatives of an Or. Each alternative may
 * check the same value again, at every level, which takes exponential time unless the outcome is
 * kept.
 */
public final class RecursionCache {
  /** A cached outcome, the scope it was computed in, and how often the value has been checked. */
  private record Attempt(Object outcome, Scope scope, int count, @Nullable Attempt inOtherMode) {}

  private static final int STEPS_PER_ATTEMPT = 40;
  private static final int STEPS_PER_LASTING = 80;
  private static final int BYTES_PER_STEP = 8;

  /** Up to this many attempts on one value can come from scope modes, and are not exponential. */
  private static final int MODES = 4;

  /** An outcome that takes at most this many attempts to recompute is cached only for a while. */
  private static final int CHEAP = 64;

  private static final int MAX_RECENT = 20_000;

  private final Map<Node, IdentityHashMap<Object, Attempt>> lasting = new HashMap<>();
  private final Map<Node, IdentityHashMap<Object, Attempt>> recent = new HashMap<>();
  private int recentCount;

  /** The number of attempts whose work is not saved in a {@link #lasting} outcome. */
  private long uncovered;

  /** Only values with nested containers can cause exponential work. */
  private static boolean holdsContainer(Object value) {
    Collection<?> members =
        Views.plain(value) instanceof Map<?, ?> map
            ? map.values()
            : Views.plain(value) instanceof List<?> list ? list : List.of();
    for (Object member : members) {
      if (member != null && Values.isContainer(Views.plain(member))) {
        return true;
      }
    }
    return false;
  }

  public Object check(Node definition, Object value, Scope scope) {
    Attempt last = last(definition, value);
    for (Attempt each = last; each != null; each = each.inOtherMode) {
      if (isAlike(each.scope, scope)) {
        return reused(each, scope);
      }
    }
    // A definition that refers to its ancestors cannot reuse an outcome from other ancestors.
    int count = last == null ? 1 : last.count + 1;
    scope.limits().require(Limit.RECHECKS, count);
    // A definition that changes the value each time never hits the cache, so charge for misses.
    if (holdsContainer(value)) {
      long weight = count > MODES ? SizeEstimates.of(value) : SizeEstimates.of(value, 2);
      WorkBudget.spend(scope.work(), STEPS_PER_ATTEMPT + weight / BYTES_PER_STEP);
    }
    Scope own = scope.tentative();
    long before = begin();
    Object outcome =
        Pending.then(
            definition.check(value, own), cleaned -> isCopy(cleaned, value) ? value : cleaned);
    boolean keepsLast = last != null && last.scope.parent() == scope.parent();
    var attempt = new Attempt(Pending.reusable(outcome), own, count, keepsLast ? last : null);
    if (keep(definition, value, attempt, before) && holdsContainer(value)) {
      WorkBudget.spend(scope.work(), STEPS_PER_LASTING);
    }
    return reused(attempt, scope);
  }

  /** The cache goes by identity, so an equal copy must be replaced by the original value. */
  private static boolean isCopy(@Nullable Object cleaned, @Nullable Object value) {
    if (cleaned == value) {
      return true;
    } else if (cleaned instanceof Map<?, ?> these && value instanceof Map<?, ?> those) {
      return these.size() == those.size()
          && (these instanceof BeanMap
              ? BeanMap.sourceOf(these) == BeanMap.sourceOf(those)
              : !(those instanceof BeanMap))
          && areCopies(these.keySet(), those.keySet())
          && areCopies(these.values(), those.values());
    } else if (cleaned instanceof List<?> these && value instanceof List<?> those) {
      return these.size() == those.size() && areCopies(these, those);
    }
    return cleaned != null
        && !Typed.is(cleaned)
        && !Values.isContainer(cleaned)
        && cleaned.equals(value);
  }

  private static boolean areCopies(Collection<?> cleaned, Collection<?> values) {
    Iterator<?> originals = values.iterator();
    for (Object each : cleaned) {
      if (!isCopy(each, originals.next())) {
        return false;
      }
    }
    return true;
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
    Attempt known = part(lasting, definition).get(value);
    return known == null ? part(recent, definition).get(value) : known;
  }

  private synchronized long begin() {
    return uncovered++;
  }

  /** Returns whether the attempt is kept until the validation ends. */
  private synchronized boolean keep(Node definition, Object value, Attempt attempt, long before) {
    if (attempt.outcome instanceof Pending
        || uncovered - before > CHEAP
        || part(lasting, definition).containsKey(value)) {
      uncovered = before;
      part(lasting, definition).put(value, attempt);
      return true;
    }
    if (recentCount++ == MAX_RECENT) {
      recent.clear();
      recentCount = 0;
    }
    part(recent, definition).put(value, attempt);
    return false;
  }

  private static IdentityHashMap<Object, Attempt> part(
      Map<Node, IdentityHashMap<Object, Attempt>> attempts, Node definition) {
    return attempts.computeIfAbsent(definition, unused -> new IdentityHashMap<>());
  }
}

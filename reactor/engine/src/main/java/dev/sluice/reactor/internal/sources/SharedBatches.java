package dev.sluice.reactor.internal.sources;

import dev.sluice.internal.data.ValueKey;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Merges the batches of different validations that queue for one lookup. A merged batch takes keys
 * only until its call begins, so nobody waits longer than for a call of their own, and nobody gets
 * an answer that was read before they asked.
 */
final class SharedBatches {
  private final Guard guard;
  private final Batches.Fetch query;
  private final String source;
  private final Map<@Nullable Object, Merged> queuedByScope = new HashMap<>();

  SharedBatches(Guard guard, String source, Batches.Fetch query) {
    this.guard = guard;
    this.source = source;
    this.query = query;
  }

  /** Gives the rows for these keys, and maybe for others. */
  Mono<Map<ValueKey, Object>> fetch(Map<ValueKey, Object> keys, Object caller) {
    return Mono.deferContextual(
        context -> {
          if (guard.yieldsTo(context)) {
            return guard.call(source, caller, () -> query.apply(keys));
          }
          Merged merged = join(guard.scope(context), keys, caller);
          // One caller's key may be what the query failed on, which must not fail the others.
          return merged.rows.onErrorResume(
              error -> merged.batches > 1 && Guard.mayDependOnQuestion(error),
              error -> guard.callOnce(source, caller, () -> query.apply(keys)));
        });
  }

  private synchronized Merged join(
      @Nullable Object scope, Map<ValueKey, Object> keys, Object caller) {
    Merged merged = queuedByScope.get(scope);
    if (merged == null || merged.keys.size() + keys.size() > guard.policy().batchSize()) {
      merged = new Merged(scope, caller);
      queuedByScope.put(scope, merged);
    }
    merged.keys.putAll(keys);
    merged.batches++;
    return merged;
  }

  private synchronized void close(Merged merged) {
    queuedByScope.remove(merged.scope, merged);
  }

  /** Its keys and count change only before it is closed. */
  private final class Merged {
    final @Nullable Object scope;
    final Map<ValueKey, Object> keys = new LinkedHashMap<>();
    final Mono<Map<ValueKey, Object>> rows;
    int batches;

    Merged(@Nullable Object scope, Object firstCaller) {
      this.scope = scope;
      this.rows =
          SingleFlight.of(
              guard
                  .call(source, firstCaller, this::begin)
                  .doOnError(error -> close(this))
                  .doOnCancel(() -> close(this)));
    }

    private Mono<Map<ValueKey, Object>> begin() {
      close(this);
      return query.apply(keys);
    }
  }
}

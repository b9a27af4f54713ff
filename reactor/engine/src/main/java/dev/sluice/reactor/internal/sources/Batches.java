package dev.sluice.reactor.internal.sources;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import java.util.Map;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/**
 * Gathers the keys that one validation, or one stream, looks up. To a source's queue it is one
 * caller.
 */
public interface Batches {
  /** One call of a lookup: takes typed keys by their value, and gives what exists for them. */
  interface Fetch extends Function<Map<ValueKey, Object>, Mono<Map<ValueKey, Object>>> {}

  /**
   * On subscription adds a key to the lookup's open batch; gives its row or {@link
   * Nothing#MISSING}.
   */
  Mono<Object> join(GuardedLookup lookup, ValueKey key, Object typedKey);
}

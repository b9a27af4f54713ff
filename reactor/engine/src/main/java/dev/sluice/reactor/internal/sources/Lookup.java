package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.ValueKey;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A user's query for a set of keys. */
public final class Lookup {
  private interface Query {
    Mono<Map<ValueKey, Object>> run(Asked asked);
  }

  private final Binder keyBinder;
  private final Query query;
  private final boolean hasRows;

  private Lookup(Class<?> keyType, Query query, boolean hasRows) {
    this.keyBinder = new Binder(keyType, Mapping.OWN, null);
    this.query = query;
    this.hasRows = hasRows;
  }

  public static <K> Lookup ofKeys(
      Class<K> keyType, Function<Set<K>, ? extends Publisher<?>> existing) {
    requireNonNull(existing);
    return new Lookup(
        keyType,
        asked -> Flux.from(existing.apply(asked.typed())).collect(HashMap::new, asked::keepKeys),
        false);
  }

  public static <K, V> Lookup ofRows(
      Class<K> keyType,
      Function<Set<K>, ? extends Publisher<V>> rows,
      Function<? super V, ?> keyOfRow) {
    requireNonNull(rows);
    requireNonNull(keyOfRow);
    return new Lookup(
        keyType,
        asked ->
            Flux.from(rows.apply(asked.typed()))
                .collect(HashMap::new, (found, row) -> asked.keep(found, keyOfRow.apply(row), row)),
        true);
  }

  boolean hasRows() {
    return hasRows;
  }

  /** Returns the key as the query takes it, or null if no such key can exist. */
  @Nullable Object typedKey(Object key) {
    try {
      return keyBinder.bind(key);
    } catch (IllegalArgumentException mismatch) {
      return null;
    }
  }

  Mono<Map<ValueKey, Object>> fetch(Map<ValueKey, Object> keys, Limits limits) {
    return query.run(new Asked(keys, limits));
  }

  /** The keys of one call. Whatever else the query publishes is left out. */
  private record Asked(Map<ValueKey, Object> keys, Limits limits) {
    @SuppressWarnings("unchecked") // Each key came from typedKey.
    <K> Set<K> typed() {
      return Collections.unmodifiableSet((Set<K>) new LinkedHashSet<>(keys.values()));
    }

    /** A {@code Mono} of a collection is as natural an answer as a {@code Flux} of keys. */
    void keepKeys(Map<ValueKey, Object> found, Object answer) {
      if (answer instanceof Collection<?> all && !keys.containsValue(answer)) {
        all.forEach(key -> keep(found, key, true));
      } else {
        keep(found, answer, true);
      }
    }

    void keep(Map<ValueKey, Object> found, Object typedKey, Object row) {
      var key = new ValueKey(Plain.of(requireNonNull(typedKey), limits));
      if (keys.containsKey(key)) {
        found.putIfAbsent(key, Nothing.wrap(Plain.of(row, limits)));
      }
    }
  }
}

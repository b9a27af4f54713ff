package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.data.Binder;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.ValueKey;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A user's query for a set of keys. */
public final class Lookup {
  private final Class<?> keyType;
  private final Function<Collection<Object>, Flux<Map.Entry<Object, Object>>> query;
  private final boolean hasRows;

  private Lookup(
      Class<?> keyType,
      Function<Collection<Object>, Flux<Map.Entry<Object, Object>>> query,
      boolean hasRows) {
    this.keyType = keyType;
    this.query = query;
    this.hasRows = hasRows;
  }

  public static <K> Lookup ofKeys(
      Class<K> keyType, Function<Set<K>, ? extends Publisher<?>> existing) {
    requireNonNull(existing);
    return new Lookup(
        keyType,
        keys ->
            Flux.<Object>from(existing.apply(typed(keys)))
                // A Mono of a collection is as natural an answer as a Flux of keys.
                .flatMapIterable(
                    found ->
                        found instanceof Collection<?> all && !keys.contains(found)
                            ? all
                            : List.of(found))
                .map(key -> Map.entry(key, true)),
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
        keys -> Flux.from(rows.apply(typed(keys))).map(row -> Map.entry(keyOfRow.apply(row), row)),
        true);
  }

  @SuppressWarnings("unchecked") // Each key came from typedKey.
  private static <K> Set<K> typed(Collection<Object> keys) {
    return Collections.unmodifiableSet((Set<K>) new LinkedHashSet<>(keys));
  }

  boolean hasRows() {
    return hasRows;
  }

  /** Returns the key as the query takes it, or null if no such key can exist. */
  @Nullable Object typedKey(Object key) {
    try {
      return Binder.bind(key, keyType);
    } catch (IllegalArgumentException misfit) {
      return null;
    }
  }

  Mono<Map<ValueKey, Object>> fetch(Map<ValueKey, Object> keys, Limits limits) {
    return query
        .apply(keys.values())
        .collect(
            HashMap::new,
            (found, row) -> {
              var key = new ValueKey(Plain.of(row.getKey(), limits));
              if (keys.containsKey(key)) {
                found.putIfAbsent(key, Nothing.wrap(Plain.of(row.getValue(), limits)));
              }
            });
  }
}

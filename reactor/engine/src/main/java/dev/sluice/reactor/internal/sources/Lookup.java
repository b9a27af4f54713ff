package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.types.common.LookupOptions;
import java.util.Collections;
import java.util.LinkedHashMap;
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
  /**
   * Limits the follow-up calls. Each ambiguous spelling of a key takes one, so a client could
   * otherwise cause any number.
   */
  private static final int MAX_ROUNDS = 20;

  private interface Query {
    Mono<KeyMatches> run(Set<Object> keys, KeyMatches matches);
  }

  private final KeyType keyType;
  private final Query query;
  private final boolean hasRows;

  private Lookup(Class<?> keyType, Query query, boolean hasRows) {
    this.keyType = new KeyType(keyType);
    this.query = query;
    this.hasRows = hasRows;
  }

  public static <K> Lookup ofKeys(
      Class<K> keyType, Function<Set<K>, ? extends Publisher<?>> existing) {
    requireNonNull(existing);
    return new Lookup(
        keyType,
        (keys, matches) ->
            Flux.from(existing.apply(typed(keys))).collect(() -> matches, KeyMatches::addKeys),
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
        (keys, matches) ->
            Flux.from(rows.apply(typed(keys)))
                .collect(() -> matches, (found, row) -> found.add(keyOfRow.apply(row), row)),
        true);
  }

  @SuppressWarnings("unchecked") // Each key came from typedKey.
  private static <K> Set<K> typed(Set<Object> keys) {
    return (Set<K>) keys;
  }

  boolean hasRows() {
    return hasRows;
  }

  boolean takesScope() {
    return keyType.takesScope();
  }

  /** Returns the key as the query takes it, or null if no such key can exist. */
  @Nullable Object typedKey(Object subject) {
    return keyType.typed(subject);
  }

  /**
   * Emits the rows of the keys that exist. A key whose match cannot be decided is mapped to {@link
   * LookupOptions#IN_DOUBT}, since an error would fail its whole batch.
   */
  Mono<Map<ValueKey, Object>> fetch(Map<ValueKey, Object> keys, KeyFolding folding, Limits limits) {
    return fetch(keys, folding, limits, 1, false);
  }

  /** {@code isTested} is whether the lookup has shown that its answer depends on the question. */
  private Mono<Map<ValueKey, Object>> fetch(
      Map<ValueKey, Object> keys, KeyFolding folding, Limits limits, int round, boolean isTested) {
    return ask(keys, folding, limits)
        .flatMap(
            matches -> {
              List<List<ValueKey>> near = matches.near();
              if (near.isEmpty() || folding.isDeclared()) {
                return Mono.just(matches.byForm());
              }
              boolean areAllNear = areAllNear(near, keys);
              if (areAllNear && matches.hasUnrelated()) {
                return Mono.just(matches.inDoubt());
              }
              // A lookup that returns a fixed list goes unnoticed if the batch covers all its
              // entries, so probe it with a single key.
              boolean needsTest = areAllNear && near.size() > 1 && !isTested;
              ValueKey one = near.get(0).get(0);
              Mono<Boolean> isFixed =
                  needsTest
                      ? ask(Map.of(one, requireNonNull(keys.get(one))), folding, limits)
                          .map(KeyMatches::hasUnrelated)
                      : Mono.just(false);
              return isFixed.flatMap(
                  fixed -> {
                    if (!fixed && near.size() == keys.size()) {
                      // Each form was requested in only one spelling, so that spelling must have
                      // matched.
                      return Mono.just(matches.byForm());
                    } else if (fixed || round == MAX_ROUNDS) {
                      return Mono.just(matches.inDoubt());
                    }
                    return Flux.fromIterable(nextQuestions(near, keys))
                        .concatMap(
                            some -> fetch(some, folding, limits, round + 1, isTested || needsTest))
                        .collect(matches::exact, Map::putAll);
                  });
            });
  }

  private Mono<KeyMatches> ask(Map<ValueKey, Object> keys, KeyFolding folding, Limits limits) {
    return query.run(
        Collections.unmodifiableSet(new LinkedHashSet<>(keys.values())),
        new KeyMatches(keys, folding, limits));
  }

  private static boolean areAllNear(List<List<ValueKey>> near, Map<ValueKey, Object> keys) {
    return near.stream().mapToInt(List::size).sum() == keys.size();
  }

  /**
   * Returns the next batches: the ambiguous keys without the others. If all keys are ambiguous, the
   * first spelling of each is separated from the rest.
   */
  private static List<Map<ValueKey, Object>> nextQuestions(
      List<List<ValueKey>> near, Map<ValueKey, Object> keys) {
    boolean areAllInDoubt = areAllNear(near, keys);
    Map<ValueKey, Object> first = new LinkedHashMap<>();
    Map<ValueKey, Object> rest = areAllInDoubt ? new LinkedHashMap<>() : first;
    for (List<ValueKey> spellings : near) {
      spellings.forEach(
          key ->
              (key.equals(spellings.get(0)) ? first : rest)
                  .put(key, requireNonNull(keys.get(key))));
    }
    return areAllInDoubt ? List.of(first, rest) : List.of(first);
  }
}

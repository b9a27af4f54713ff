package dev.sluice.spring;

import java.util.Set;
import java.util.function.Function;
import org.reactivestreams.Publisher;

/**
 * A bean that answers {@code loadFrom}, {@code foundIn} and {@code absentFrom} under its bean name,
 * with whole rows.
 *
 * @param <K> the type of the keys; a key that does not fit it does not exist
 * @param <V> the type of the rows
 */
public interface SluiceLoader<K, V> {
  /** Publishes the rows of those of a batch of keys that exist, in any order. It must not block. */
  Publisher<V> rows(Set<K> keys);

  /** Returns the key under which a row is asked for. */
  K keyOf(V row);

  /**
   * Returns a loader of two functions, such as {@code owners::findAllById} and {@code Owner::id}.
   */
  static <K, V> SluiceLoader<K, V> of(
      Function<? super Set<K>, ? extends Publisher<V>> rows,
      Function<? super V, ? extends K> keyOf) {
    return new SluiceLoader<>() {
      @Override
      public Publisher<V> rows(Set<K> keys) {
        return rows.apply(keys);
      }

      @Override
      public K keyOf(V row) {
        return keyOf.apply(row);
      }
    };
  }
}

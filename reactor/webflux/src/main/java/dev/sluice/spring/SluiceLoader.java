package dev.sluice.spring;

import java.util.Set;
import java.util.function.Function;
import org.reactivestreams.Publisher;

/**
 * A lookup that loads whole rows, for {@code loadFrom}, {@code foundIn} and {@code absentFrom}. It
 * is registered under its bean name.
 *
 * @param <K> the type of the keys; a key that cannot be converted to it counts as not found
 * @param <V> the type of the rows
 */
public interface SluiceLoader<K, V> {
  /**
   * Emits the row for each of the given keys that exists, in any order. An error means that the
   * values could not be checked. This method must not block.
   */
  Publisher<V> rows(Set<K> keys);

  /** Returns a row's key, which matches the row to a requested key. */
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

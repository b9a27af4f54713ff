package dev.sluice.spring;

import java.util.Set;
import org.reactivestreams.Publisher;

/**
 * A lookup for {@code foundIn} and {@code absentFrom}, registered under its bean name.
 *
 * @param <K> the type of the keys; a key that cannot be converted to it counts as not found
 * @see dev.sluice.reactor.Sluice.Builder#lookup(String, Class, java.util.function.Function)
 */
@FunctionalInterface
public interface SluiceLookup<K> {
  /**
   * Emits those of the given keys that exist, in any order. An error means that the values could
   * not be checked. This method must not block.
   */
  Publisher<? extends K> existing(Set<K> keys);
}

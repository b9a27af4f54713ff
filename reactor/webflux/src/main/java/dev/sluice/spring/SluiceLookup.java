package dev.sluice.spring;

import java.util.Set;
import org.reactivestreams.Publisher;

/**
 * A bean that answers {@code foundIn} and {@code absentFrom} under its bean name.
 *
 * @param <K> the type of the keys; a key that does not fit it does not exist
 * @see dev.sluice.reactor.Sluice.Builder#lookup(String, Class, java.util.function.Function)
 */
@FunctionalInterface
public interface SluiceLookup<K> {
  /** Publishes those of a batch of keys that exist, in any order. It must not block. */
  Publisher<? extends K> existing(Set<K> keys);
}

package dev.sluice.internal.reference;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Caches the last result computed from a value that {@linkplain Resolution.Found#lasts lasts}, so
 * that a file is not parsed again for each record of a stream. Thread-safe.
 */
final class LastOutcome {
  private record Kept(Object input, Object outcome) {}

  private volatile SoftReference<@Nullable Kept> last = new SoftReference<>(null);

  /** The work must depend on nothing but the input, and must not wait. */
  Object of(Object input, Supplier<Object> work) {
    Kept known = last.get();
    if (known == null
        || (known.input != input && !(input instanceof String && input.equals(known.input)))) {
      known = new Kept(input, work.get());
      last = new SoftReference<>(known);
    }
    return known.outcome;
  }
}

package dev.sluice.reactor.internal.sources;

import reactor.core.publisher.Mono;

/** One subscription for many subscribers. */
public final class Shared {
  private Shared() {}

  /**
   * Shares a call that is never empty, and replays its value. Unlike {@link Mono#cache()} it is
   * cancelled when its last subscriber leaves, and it does not replay an error.
   */
  public static <T> Mono<T> of(Mono<T> call) {
    return call.cacheInvalidateIf(value -> false);
  }
}

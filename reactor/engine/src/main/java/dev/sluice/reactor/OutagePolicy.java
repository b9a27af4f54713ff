package dev.sluice.reactor;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import reactor.util.retry.Retry;

/**
 * What a stream operator does with an event that could not be checked because a lookup, rule or
 * source failed or timed out. Such an event is neither valid nor rejected. Immutable.
 *
 * @see Validator#onOutage
 */
public final class OutagePolicy {
  private static final OutagePolicy STOP = new OutagePolicy(null, null);

  private final @Nullable Retry retry;
  private final @Nullable BiConsumer<Object, CouldNotCheckException> aside;

  private OutagePolicy(
      @Nullable Retry retry, @Nullable BiConsumer<Object, CouldNotCheckException> aside) {
    this.retry = retry;
    this.aside = aside;
  }

  /**
   * Returns the default policy: the stream emits the preceding events, then cancels its source and
   * signals the {@link CouldNotCheckException}. The failed event and those that were read ahead are
   * discarded.
   */
  public static OutagePolicy stop() {
    return STOP;
  }

  /**
   * Returns a policy that validates the event again, and holds back later events in the meantime.
   * When the retries are exhausted, the stream ends as with {@link #stop()}, whether the companion
   * publisher of {@code retry} fails or completes.
   */
  public static OutagePolicy retry(Retry retry) {
    return new OutagePolicy(requireNonNull(retry), null);
  }

  /**
   * Returns a policy that passes the event to a handler instead of emitting it, and continues. The
   * handler is called in stream order and must not block. If it throws, the stream ends with that
   * error.
   */
  public static OutagePolicy setAside(BiConsumer<Object, CouldNotCheckException> handler) {
    return STOP.thenSetAside(handler);
  }

  /**
   * Returns a policy with the same retries that, once they are exhausted, passes the event to a
   * handler as {@link #setAside} does, instead of ending the stream.
   */
  public OutagePolicy thenSetAside(BiConsumer<Object, CouldNotCheckException> handler) {
    return new OutagePolicy(retry, requireNonNull(handler));
  }

  @Nullable Retry retry() {
    return retry;
  }

  @Nullable BiConsumer<Object, CouldNotCheckException> aside() {
    return aside;
  }
}

package dev.sluice.reactor;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import reactor.util.retry.Retry;

/**
 * What a stream does with an event that could not be checked. Such an event is neither valid nor a
 * reject. Immutable.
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

  /** Emits the events before it, then signals the {@link CouldNotCheckException}. The default. */
  public static OutagePolicy stop() {
    return STOP;
  }

  /**
   * Validates the event again while later ones wait, and stops when the retries are used up,
   * whether {@code retry} then fails or completes.
   */
  public static OutagePolicy retry(Retry retry) {
    return new OutagePolicy(requireNonNull(retry), null);
  }

  /** Hands the event to a handler, which must not block, at its turn in the stream, and goes on. */
  public static OutagePolicy setAside(BiConsumer<Object, CouldNotCheckException> handler) {
    return STOP.thenSetAside(handler);
  }

  /** Sets the event aside instead of stopping when the retries are used up. */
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

package dev.sluice.reactor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limit;
import dev.sluice.reactor.internal.sources.KeyFolding;
import dev.sluice.reactor.internal.sources.Policy;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.util.context.ContextView;

/**
 * How one rule, lookup or source is called. Immutable; each method returns a new policy, and throws
 * {@link IllegalArgumentException} for an amount that is not positive.
 */
public final class SourcePolicy {
  private static final int DEFAULT_CONCURRENCY = 64;
  private static final SourcePolicy DEFAULTS = new SourcePolicy();

  // Set only on a fresh copy, before anybody else can see it.
  private Duration timeout = Duration.ofSeconds(5);
  private int maxConcurrency;
  private @Nullable Duration maxWait;
  private int maxBytes;
  private int retries;
  private Duration backoff = Duration.ZERO;
  private int batchSize = 1_000;
  private Duration batchWait = Duration.ofMillis(50);
  private boolean sharesBatches;
  private KeyFolding folding = KeyFolding.UNKNOWN;
  private Duration cacheTime = Duration.ZERO;
  private int cacheSize;
  private Function<ContextView, ? extends @Nullable Object> scope = context -> null;

  private SourcePolicy() {}

  /** Returns the defaults: 5 s, 64 calls at once, batches of 1,000 keys, no retry and no cache. */
  public static SourcePolicy defaults() {
    return DEFAULTS;
  }

  /** Sets how long one call may take. Each retry has that long again. */
  public SourcePolicy timeout(Duration timeout) {
    return changed(copy -> copy.timeout = positive(timeout, "timeout"));
  }

  /**
   * Sets how many calls may run at once, over all validations. Others queue, and the validations
   * take turns.
   *
   * <p>Unlike the default of 64, a limit that is set also holds for callers in a transaction. Such
   * a caller keeps its connection while it queues. If transactions can take all connections of the
   * pool that the running calls need, both wait until the time-out.
   */
  public SourcePolicy maxConcurrency(int calls) {
    return changed(copy -> copy.maxConcurrency = positive(calls, "concurrency"));
  }

  /**
   * Sets how long a validation may wait behind the calls of others; by default as long as the
   * {@link #timeout}. Then it ends with an outage. The time that it waits behind its own calls does
   * not count.
   */
  public SourcePolicy maxWait(Duration wait) {
    return changed(copy -> copy.maxWait = positive(wait, "wait"));
  }

  /** Caps what the source may return for one reference, instead of {@link Limit#REFERENCE_SIZE}. */
  public SourcePolicy maxBytes(int bytes) {
    return changed(copy -> copy.maxBytes = positive(bytes, "size"));
  }

  /** Repeats a call that failed or was late, after a pause that doubles from {@code backoff}. */
  public SourcePolicy retry(int retries, Duration backoff) {
    return changed(
        copy -> {
          copy.retries = positive(retries, "number of retries");
          copy.backoff = positive(backoff, "back-off");
        });
  }

  /** Sets the most keys that a lookup gets in one call. */
  public SourcePolicy batchSize(int keys) {
    return changed(copy -> copy.batchSize = positive(keys, "batch size"));
  }

  /**
   * Sets how long a batch that is not full waits at most while more keys may come; by default 50
   * ms. It leaves sooner when no key has come for a tenth of that.
   */
  public SourcePolicy batchWait(Duration wait) {
    return changed(copy -> copy.batchWait = positive(wait, "batch wait"));
  }

  /**
   * Lets the keys of concurrent validations go in one call of a lookup, when {@link
   * #maxConcurrency} calls are under way and they would otherwise queue. The call has the Reactor
   * {@code Context} of one of them, so if answers depend on the caller, also set {@link #scope}.
   */
  public SourcePolicy shareBatches(boolean share) {
    return changed(copy -> copy.sharesBatches = share);
  }

  /**
   * Says which texts the store behind a lookup takes for the same key. Without this, an answer that
   * differs from a key only in case, accents or padding is settled by another call.
   *
   * @throws IllegalArgumentException unless it is given either {@code EXACT} or what is ignored
   */
  public SourcePolicy compareKeys(KeyComparison... comparison) {
    List<KeyComparison> all = List.of(comparison);
    if (all.isEmpty() || (all.contains(KeyComparison.EXACT) && all.size() > 1)) {
      throw new IllegalArgumentException(
          "Keys compare either as EXACT or with what is ignored, not as " + all);
    }
    return changed(
        copy ->
            copy.folding =
                new KeyFolding(
                    all.contains(KeyComparison.IGNORE_CASE),
                    all.contains(KeyComparison.IGNORE_ACCENTS),
                    all.contains(KeyComparison.IGNORE_PADDING),
                    true));
  }

  /**
   * Keeps answers for a time, and lets concurrent validations share a call. Failures and "not
   * found" are not kept, and "not found" never comes from a call that began before the question. If
   * answers depend on the caller, also set {@link #scope}.
   */
  public SourcePolicy cache(Duration time, int maxEntries) {
    return changed(
        copy -> {
          copy.cacheTime = positive(time, "cache time");
          copy.cacheSize = positive(maxEntries, "cache size");
        });
  }

  /**
   * Shares calls and answers only among callers whose Reactor {@code Context} gives equal scopes.
   */
  public SourcePolicy scope(Function<ContextView, ? extends @Nullable Object> scope) {
    return changed(copy -> copy.scope = requireNonNull(scope));
  }

  Policy snapshot() {
    return new Policy(
        timeout,
        maxConcurrency == 0 ? DEFAULT_CONCURRENCY : maxConcurrency,
        maxConcurrency > 0,
        requireNonNullElse(maxWait, timeout),
        maxBytes,
        retries,
        backoff,
        batchSize,
        batchWait,
        sharesBatches,
        folding,
        cacheTime,
        cacheSize,
        scope);
  }

  private SourcePolicy changed(Consumer<SourcePolicy> change) {
    var copy = new SourcePolicy();
    copy.timeout = timeout;
    copy.maxConcurrency = maxConcurrency;
    copy.maxWait = maxWait;
    copy.maxBytes = maxBytes;
    copy.retries = retries;
    copy.backoff = backoff;
    copy.batchSize = batchSize;
    copy.batchWait = batchWait;
    copy.sharesBatches = sharesBatches;
    copy.folding = folding;
    copy.cacheTime = cacheTime;
    copy.cacheSize = cacheSize;
    copy.scope = scope;
    change.accept(copy);
    return copy;
  }

  private static int positive(int amount, String what) {
    if (amount < 1) {
      throw new IllegalArgumentException("The " + what + " must be positive, not " + amount);
    }
    return amount;
  }

  private static Duration positive(Duration time, String what) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("The " + what + " must be positive, not " + time);
    }
    return time;
  }
}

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

  // These fields are assigned only on a new copy, before it is published.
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

  /**
   * Sets the time-out of one call, not counting its time in the queue. Each retry gets the full
   * time-out again.
   */
  public SourcePolicy timeout(Duration timeout) {
    return changed(copy -> copy.timeout = positive(timeout, "timeout"));
  }

  /**
   * Sets how many calls may run concurrently, across all validations. Further calls are queued, and
   * the waiting validations are served round-robin.
   *
   * <p>Callers in a transaction may bypass the default limit of 64, but not a limit that is set
   * here. A caller in a transaction keeps its database connection while it is queued. If queued
   * callers can exhaust the connection pool that the running calls need, both sides wait for each
   * other until the time-out.
   */
  public SourcePolicy maxConcurrency(int calls) {
    return changed(copy -> copy.maxConcurrency = positive(calls, "concurrency"));
  }

  /**
   * Sets how long a validation may be queued behind the calls of other validations. After that, its
   * queued calls fail with a {@code CouldNotCheckException}. Time during which one of its own calls
   * is running does not count. The default is the {@link #timeout(Duration)}.
   */
  public SourcePolicy maxWait(Duration wait) {
    return changed(copy -> copy.maxWait = positive(wait, "wait"));
  }

  /**
   * Sets the maximum size of what the source returns for one reference, overriding {@link
   * Limit#REFERENCE_SIZE}.
   */
  public SourcePolicy maxBytes(int bytes) {
    return changed(copy -> copy.maxBytes = positive(bytes, "size"));
  }

  /**
   * Retries a call that failed or timed out, with exponential backoff starting at {@code backoff}.
   * A call that exceeded {@link #maxWait(Duration)} is not retried, nor is a permanent failure of a
   * built-in source.
   */
  public SourcePolicy retry(int retries, Duration backoff) {
    return changed(
        copy -> {
          copy.retries = positive(retries, "number of retries");
          copy.backoff = positive(backoff, "back-off");
        });
  }

  /** Sets the maximum number of keys that a lookup receives in one call. */
  public SourcePolicy batchSize(int keys) {
    return changed(copy -> copy.batchSize = positive(keys, "batch size"));
  }

  /**
   * Sets the maximum time that an incomplete batch waits for further keys. The default is 50 ms.
   * The batch is sent earlier if no key has arrived for a tenth of that time.
   */
  public SourcePolicy batchWait(Duration wait) {
    return changed(copy -> copy.batchWait = positive(wait, "batch wait"));
  }

  /**
   * Sets whether the keys of concurrent validations are merged into one call of a lookup, when
   * {@link #maxConcurrency(int)} calls are in flight and the validations would otherwise queue
   * separately. The merged call has the Reactor {@code Context} of only one of the validations, so
   * if answers depend on the caller, also set {@link #scope(Function)}.
   */
  public SourcePolicy shareBatches(boolean share) {
    return changed(copy -> copy.sharesBatches = share);
  }

  /**
   * Declares which strings the data store behind a lookup treats as the same key. Without this
   * declaration, if the lookup emits a key that differs from a requested key only in case, accents
   * or padding, further calls may be needed to find out whether the two match.
   *
   * @throws IllegalArgumentException if there is no argument, or {@code EXACT} is combined with
   *     another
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
   * Caches answers for the given time, and lets concurrent validations share a call that is in
   * flight. Errors and "not found" are not cached, and a validation never gets "not found" from a
   * call that started before it asked. If answers depend on the caller, also set {@link
   * #scope(Function)}.
   */
  public SourcePolicy cache(Duration time, int maxEntries) {
    return changed(
        copy -> {
          copy.cacheTime = positive(time, "cache time");
          copy.cacheSize = positive(maxEntries, "cache size");
        });
  }

  /**
   * Sets a function that derives a scope, such as a tenant, from the caller's Reactor {@code
   * Context}. Calls and cached answers are shared only among callers with equal scopes.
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

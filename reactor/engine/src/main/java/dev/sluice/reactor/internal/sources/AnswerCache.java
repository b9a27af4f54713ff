package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.model.Address;
import dev.sluice.internal.types.common.LookupOptions;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.ContextView;

/**
 * Caches the answers of one source, and shares its in-flight calls among callers of the same scope.
 *
 * <p>A caller may use a positive answer from a call that is already in flight, since the cache
 * would return the same answer a moment later. "Not found" is never cached, so it must come from a
 * call that started after the caller asked.
 */
final class AnswerCache {
  /** One source's cached references may use at most the maximum heap divided by this number. */
  private static final int HEAP_SHARE = 8;

  /** The estimated overhead of a value in bytes, including its map entry. */
  private static final int OVERHEAD = 80;

  private record Key(@Nullable Object scope, Object question) implements Comparable<Key> {
    /** Only breaks ties in a crowded hash bucket, where 0 is always a correct answer. */
    @Override
    public int compareTo(Key other) {
      return question instanceof ValueKey mine && other.question instanceof ValueKey theirs
          ? mine.compareTo(theirs)
          : 0;
    }
  }

  private final Function<ContextView, @Nullable Object> scope;
  private final Consumer<Boolean> onAsked;
  private final Cache<Key, Object> answers;
  private final Map<Key, Call> underWay = new ConcurrentHashMap<>();
  private final AtomicLong batchesBegun = new AtomicLong();

  AnswerCache(
      Policy policy, Function<ContextView, @Nullable Object> scope, Consumer<Boolean> onAsked) {
    this(policy, scope, onAsked, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  }

  AnswerCache(
      Policy policy,
      Function<ContextView, @Nullable Object> scope,
      Consumer<Boolean> onAsked,
      long maxBytes) {
    this.scope = scope;
    this.onAsked = onAsked;
    // Caffeine bounds either weight or size. A minimum weight per answer bounds the size too.
    long least = Math.max(1, Math.min(maxBytes / policy.cacheSize(), Integer.MAX_VALUE));
    long total = Math.min(maxBytes, least * policy.cacheSize());
    // Cap the weight so that even the largest answer stays cached, or each record would refetch it.
    long most = Math.min(total / 2, Integer.MAX_VALUE);
    this.answers =
        Caffeine.newBuilder()
            .maximumWeight(total)
            .<Key, Object>weigher(
                (key, answer) -> (int) Math.max(least, Math.min(most, bytesOf(key, answer))))
            // Evicting on another thread would let answers pile up while that waits for a core.
            .executor(Runnable::run)
            .expireAfterWrite(policy.cacheTime())
            .ticker(AnswerCache::nanoTime)
            .build();
  }

  /**
   * Estimates an entry's size. Only references are weighed: the input can select any number of
   * them, and each may be megabytes.
   */
  private static long bytesOf(Key key, Object answer) {
    return key.question instanceof Address address
        ? bytesOf(answer) + address.parts().stream().mapToLong(part -> bytesOf(part.text())).sum()
        : 0;
  }

  private static long bytesOf(@Nullable Object value) {
    long bytes = OVERHEAD;
    if (value instanceof String text) {
      bytes += (Texts.isAscii(text) ? 1L : 2L) * text.length();
    } else if (value instanceof byte[] binary) {
      bytes += binary.length;
    } else if (value instanceof Map<?, ?> map) {
      bytes += bytesOf(map.keySet()) + bytesOf(map.values());
    } else if (value instanceof Collection<?> all) {
      for (Object each : all) {
        bytes += bytesOf(each);
      }
    }
    return bytes;
  }

  /** Reactor's clock, so that virtual time works. */
  static long nanoTime() {
    return Schedulers.parallel().now(TimeUnit.NANOSECONDS);
  }

  /** Must be called after a batch has stopped taking keys, and before its query reads anything. */
  void batchBegins() {
    batchesBegun.incrementAndGet();
  }

  /**
   * Emits the cached answer, or joins or makes the call. With {@code isBatched}, a caller that
   * joined a call makes its own if the shared call fails.
   */
  Mono<Object> get(Object question, Mono<Object> call, boolean isBatched) {
    return Mono.deferContextual(
        context -> {
          var key = new Key(scope.apply(context), question);
          Object known = answers.getIfPresent(key);
          onAsked.accept(known != null);
          if (known != null) {
            return Mono.just(known);
          }
          var own = new Call(key, call, isBatched);
          Call joined = own.orUnderWay();
          return joined == own || joined.isStillGathering()
              ? own.takeFrom(joined, joined.answer)
              : own.takeFrom(joined, joined.answer.filter(AnswerCache::isFound))
                  .switchIfEmpty(Mono.defer(() -> own.askAfter(joined)));
        });
  }

  /** One caller's call, which others can join. It is made only if no other is under way. */
  private final class Call {
    final Mono<Object> answer;
    private final Key key;
    private final Mono<Object> alone;
    private final boolean isBatched;
    private final long batchesBefore = batchesBegun.get();

    /**
     * The follow-up call for all callers that joined this call too late to trust its "not found".
     * They share it even if it ends before the last of them asks.
     */
    private @Nullable Call next;

    Call(Key key, Mono<Object> call, boolean isBatched) {
      this.key = key;
      this.alone = call.doOnNext(found -> keep(key, found));
      this.isBatched = isBatched;
      // An answer may have been cached since the caller looked, so look again.
      this.answer =
          SingleFlight.of(
              Mono.fromSupplier(() -> answers.getIfPresent(key))
                  .switchIfEmpty(alone)
                  .doOnTerminate(() -> underWay.remove(key, this))
                  .doOnCancel(() -> underWay.remove(key, this)));
    }

    Call orUnderWay() {
      return requireNonNullElse(underWay.putIfAbsent(key, this), this);
    }

    /**
     * Whether no batch has started since this call was created, so that its query has not run yet.
     * Its "not found" can then be trusted, which saves a stream a second call.
     */
    boolean isStillGathering() {
      return isBatched && batchesBefore == batchesBegun.get();
    }

    /**
     * Asks again after {@code ended} has found nothing. A call leaves {@code underWay} before it
     * emits, so any call that is there now started later.
     */
    Mono<Object> askAfter(Call ended) {
      Call later;
      synchronized (ended) {
        later = ended.next == null ? orUnderWay() : ended.next;
        ended.next = later;
      }
      return takeFrom(later, later.answer);
    }

    Mono<Object> takeFrom(Call joined, Mono<Object> outcome) {
      return joined == this || !isBatched
          ? outcome
          : outcome.onErrorResume(Guard::mayDependOnQuestion, error -> alone);
    }
  }

  private void keep(Key key, Object answer) {
    if (isFound(answer)) {
      answers.put(key, answer);
    }
  }

  private static boolean isFound(Object answer) {
    return answer != Nothing.MISSING && answer != LookupOptions.IN_DOUBT;
  }
}

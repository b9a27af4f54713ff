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
 * The answers of one source, and its calls under way, shared among callers of the same scope.
 *
 * <p>A caller may take from an earlier call what the cache would give a moment later. "Not found"
 * is never kept, so it has to come from a call that began after the caller asked.
 */
final class AnswerCache {
  /** The part of the heap that one source's answers to references may take. */
  private static final int HEAP_SHARE = 8;

  /** About what a value takes beside its content, with its place in a map. */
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
    // Caffeine has one bound, so each answer weighs at least its share, which bounds their number.
    long least = Math.max(1, Math.min(maxBytes / policy.cacheSize(), Integer.MAX_VALUE));
    long total = Math.min(maxBytes, least * policy.cacheSize());
    // Even the largest answer is kept, or each record would fetch it again.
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

  /** Only references count: the data may pick any number of them, and each may be megabytes. */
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

  /** To be called before the query for a batch reads anything, and when it takes no more keys. */
  void batchBegins() {
    batchesBegun.incrementAndGet();
  }

  /** With {@code isBatched}, a caller who joined another's call makes their own if that fails. */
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

    /** Serves all who came too late for this call, even if it ends before the last has asked. */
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

    /** Whether its query cannot have begun, since none has. This spares a stream second calls. */
    boolean isStillGathering() {
      return isBatched && batchesBefore == batchesBegun.get();
    }

    /** A call leaves {@code underWay} before it answers, so any that is there now began later. */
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

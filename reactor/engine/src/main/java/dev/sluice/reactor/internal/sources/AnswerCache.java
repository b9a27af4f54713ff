package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.types.common.LookupOptions;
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
    this.scope = scope;
    this.onAsked = onAsked;
    this.answers =
        Caffeine.newBuilder()
            .maximumSize(policy.cacheSize())
            .expireAfterWrite(policy.cacheTime())
            .ticker(AnswerCache::nanoTime)
            .build();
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

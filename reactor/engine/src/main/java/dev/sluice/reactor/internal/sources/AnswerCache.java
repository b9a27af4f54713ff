package dev.sluice.reactor.internal.sources;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.ContextView;

/** The answers of one source, and its calls under way, shared among callers of the same scope. */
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
  private final Map<Key, Mono<Object>> underWay = new ConcurrentHashMap<>();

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

  /** With {@code asksAgain}, a caller who joined another's call makes their own if that fails. */
  Mono<Object> get(Object question, Mono<Object> call, boolean asksAgain) {
    return Mono.deferContextual(
        context -> {
          var key = new Key(scope.apply(context), question);
          Object known = answers.getIfPresent(key);
          onAsked.accept(known != null);
          if (known != null) {
            return Mono.just(known);
          }
          Mono<Object> own = shared(key, call);
          Mono<Object> joined = underWay.putIfAbsent(key, own);
          return joined == null
              ? own
              : joined.onErrorResume(
                  error -> asksAgain && Guard.mayDependOnQuestion(error),
                  error -> call.doOnNext(answer -> keep(key, answer)));
        });
  }

  private Mono<Object> shared(Key key, Mono<Object> call) {
    // An answer may have been cached since the caller looked, so look again.
    return SingleFlight.of(
        Mono.fromSupplier(() -> answers.getIfPresent(key))
            .switchIfEmpty(call.doOnNext(answer -> keep(key, answer)))
            .doOnTerminate(() -> underWay.remove(key))
            .doOnCancel(() -> underWay.remove(key)));
  }

  private void keep(Key key, Object answer) {
    if (answer != Nothing.MISSING) {
      answers.put(key, answer);
    }
  }
}

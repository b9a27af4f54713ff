package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.ValueKey;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Finds the keys that have made a query fail, by halving the batch. Isolating one bad key among a
 * thousand takes about twenty extra calls. If both halves fail, three keys are tried individually.
 * If these fail too, the source is assumed to be down, so a real outage costs only five extra
 * calls.
 */
final class FailedBatch {
  private static final int PROBES = 3;

  /** Some keys, and the outage of their call or null. */
  private record Part(Map<ValueKey, Object> keys, @Nullable CouldNotCheckException outage) {}

  private final Batches.Fetch fetch;
  private final Map<ValueKey, Object> answers = new HashMap<>();

  FailedBatch(Batches.Fetch fetch) {
    this.fetch = fetch;
  }

  /**
   * Emits a map with the row of each key that exists, and the exception for each key that could not
   * be checked.
   */
  Mono<Map<ValueKey, Object>> settle(Map<ValueKey, Object> keys, CouldNotCheckException outage) {
    return narrow(keys, outage).thenReturn(answers);
  }

  private Mono<Void> narrow(Map<ValueKey, Object> keys, CouldNotCheckException outage) {
    if (keys.size() == 1 || !Guard.mayDependOnQuestion(outage)) {
      return giveUp(keys, outage);
    }
    int half = keys.size() / 2;
    return Flux.just(slice(keys, 0, half), slice(keys, half, keys.size()))
        .concatMap(this::ask)
        .filter(part -> part.outage != null)
        .collectList()
        .flatMap(
            failed ->
                isUp(failed, keys)
                    .flatMap(
                        isUp ->
                            isUp
                                ? Flux.fromIterable(failed)
                                    .concatMap(
                                        part -> narrow(part.keys, requireNonNull(part.outage)))
                                    .then()
                                : giveUp(keys, outage)));
  }

  private Mono<Boolean> isUp(List<Part> failed, Map<ValueKey, Object> keys) {
    if (failed.size() < 2 || keys.size() <= PROBES) {
      return Mono.just(true);
    }
    return Flux.range(0, PROBES)
        .map(probe -> probe * (keys.size() - 1) / (PROBES - 1))
        .concatMap(index -> ask(slice(keys, index, index + 1)))
        .any(part -> part.outage == null);
  }

  private Mono<Part> ask(Map<ValueKey, Object> keys) {
    return fetch
        .apply(keys)
        .doOnNext(answers::putAll)
        .thenReturn(new Part(keys, null))
        .onErrorResume(CouldNotCheckException.class, outage -> Mono.just(new Part(keys, outage)));
  }

  private Mono<Void> giveUp(Map<ValueKey, Object> keys, CouldNotCheckException outage) {
    return Mono.fromRunnable(() -> keys.keySet().forEach(key -> answers.putIfAbsent(key, outage)));
  }

  private static Map<ValueKey, Object> slice(Map<ValueKey, Object> keys, int from, int to) {
    Map<ValueKey, Object> slice = new LinkedHashMap<>();
    keys.entrySet().stream()
        .skip(from)
        .limit(to - from)
        .forEach(entry -> slice.put(entry.getKey(), entry.getValue()));
    return slice;
  }
}

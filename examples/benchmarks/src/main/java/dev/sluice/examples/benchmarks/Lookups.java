package dev.sluice.examples.benchmarks;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static java.util.Objects.requireNonNull;

import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** 1,000 ids against a lookup whose every call takes 1 ms. */
final class Lookups {
  private final List<Long> ids = LongStream.range(0, 1_000).boxed().toList();
  private final Validator validator =
      Sluice.builder()
          .lookup("ids", Lookups::query)
          .build()
          .compile(array().item(integer().foundIn("ids")));

  private static Flux<?> query(Set<?> keys) {
    return Mono.delay(Duration.ofMillis(1)).thenMany(Flux.fromIterable(keys));
  }

  boolean batched() {
    return requireNonNull(validator.apply(ids).block()).isValid();
  }

  boolean oneCallEach() {
    return requireNonNull(
        Flux.fromIterable(ids)
            .concatMap(id -> query(Set.of(id)).hasElements())
            .all(found -> found)
            .block());
  }
}

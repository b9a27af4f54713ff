package dev.sluice.examples.benchmarks;

import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static java.util.Objects.requireNonNull;

import dev.sluice.Schema;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A stream of events that each need one key looked up, through Sluice and by hand. */
final class EventStream {
  static final int EVENTS = 20_000;

  private final List<Map<String, Object>> events =
      LongStream.range(0, EVENTS)
          .mapToObj(number -> Map.<String, Object>of("id", number, "customer", 1_000_000 + number))
          .toList();
  private final Duration call;
  private final Validator validator;
  private final Validator askingNothing = Sluice.create().compile(event(integer().min(1)));

  /**
   * {@code call} is how long a query takes. If it is zero, only the work of the stream itself
   * counts.
   */
  EventStream(Duration call) {
    this.call = call;
    this.validator =
        Sluice.builder()
            .lookup("customers", Long.class, this::query)
            .build()
            .compile(event(integer().min(1).foundIn("customers")));
  }

  private static Schema event(Schema customer) {
    return object().key("id", integer().min(0)).key("customer", customer);
  }

  private Flux<Long> query(Set<Long> ids) {
    Flux<Long> existing = Flux.fromIterable(ids).filter(id -> id % 10 != 0);
    return call.isZero() ? existing : Mono.delay(call).thenMany(existing);
  }

  long withSluice() {
    return count(validator);
  }

  /** Shows how much of the time is for the checks alone. */
  long withoutLookup() {
    return count(askingNothing);
  }

  private long count(Validator checking) {
    return requireNonNull(
        Flux.fromIterable(events).transform(checking.validValues(reject -> {})).count().block());
  }

  long byHand() {
    return requireNonNull(
        Flux.fromIterable(events)
            .filter(
                event ->
                    event.get("id") instanceof Long id
                        && id >= 0
                        && event.get("customer") instanceof Long customer
                        && customer >= 1)
            .buffer(1_000)
            .concatMap(
                batch ->
                    query(
                            batch.stream()
                                .map(event -> (Long) event.get("customer"))
                                .collect(Collectors.toSet()))
                        .collect(Collectors.toSet())
                        .flatMapIterable(
                            found ->
                                batch.stream()
                                    .filter(event -> found.contains(event.get("customer")))
                                    .toList()))
            .count()
            .block());
  }
}

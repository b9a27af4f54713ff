package dev.sluice.examples.quickstart;

import static java.util.Objects.requireNonNull;

import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Checked;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.records.RawRecord;
import dev.sluice.reactor.records.RecordDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Filters a stream of bookings, with a lookup and a reference that both have to wait. */
public final class Demo {
  private static final Map<Long, Integer> BEDS = Map.of(12L, 2, 14L, 6);
  private static final Duration LATENCY = Duration.ofMillis(20);

  private Demo() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println("Filtering bookings.ndjson with booking.schema.yaml");
    run(System.out::println);
  }

  static void run(Consumer<String> out) throws IOException {
    Sluice sluice =
        Sluice.builder()
            .lookup("rooms", Long.class, rooms -> existing(rooms, out))
            .source("hotel", Demo::capacity)
            .build();
    Validator validator = sluice.compile(Schemas.loader().load(resource("booking.schema.yaml")));

    try (InputStream bookings = resource("bookings.ndjson").openStream()) {
      Flux.just(ByteBuffer.wrap(bookings.readAllBytes()))
          .transform(RecordDecoder.ndjson())
          .transform(validator.<RawRecord>validValues(reject -> report(reject, out)))
          .doOnNext(booking -> out.accept("  valid:   " + booking))
          .blockLast();
    }
  }

  /** Stands for one database query, however many events ask. */
  private static Flux<Long> existing(Set<Long> rooms, Consumer<String> out) {
    out.accept("  query:   rooms " + rooms);
    return Flux.fromIterable(rooms).filter(BEDS::containsKey).delaySubscription(LATENCY);
  }

  /** Stands for a call to another service. The address is "capacity/" and a room. */
  private static Mono<Integer> capacity(String address) {
    long room = Long.parseLong(address.substring(address.indexOf('/') + 1));
    return Mono.justOrEmpty(BEDS.get(room)).delayElement(LATENCY);
  }

  private static void report(Checked<RawRecord> reject, Consumer<String> out) {
    for (Violation violation : reject.result().violations()) {
      out.accept("  invalid: line " + reject.event().line() + ": " + violation);
    }
  }

  private static URL resource(String name) {
    return requireNonNull(Demo.class.getResource("/" + name));
  }
}

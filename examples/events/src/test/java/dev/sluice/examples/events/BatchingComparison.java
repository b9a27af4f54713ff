package dev.sluice.examples.events;

import dev.sluice.reactor.Validator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.streams.KafkaStreams;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Filters the same records one by one and batched, on a real broker and with a lookup of 2 ms. */
public final class BatchingComparison {
  private static final int RECORDS = 20_000;
  private static final Duration CALL = Duration.ofMillis(2);

  private record Run(double seconds, int queries) {}

  private BatchingComparison() {}

  /** Takes a little more than a minute. */
  public static void main(String[] args) throws Exception {
    try (var folder = TempFolder.create();
        var broker = EmbeddedBroker.start(folder.path().resolve("broker"))) {
      run(new Pipeline(broker.address(), "warm-up", true), folder.path());
      Run single = run(new Pipeline(broker.address(), "single", false), folder.path());
      Run batched = run(new Pipeline(broker.address(), "batched", true), folder.path());
      System.out.printf(
          Locale.ROOT,
          "one by one: %,.0f records a second, %,d queries%n",
          RECORDS / single.seconds,
          single.queries);
      System.out.printf(
          Locale.ROOT,
          "batched: %.1f times as fast, %,d queries for %,d records%n",
          single.seconds / batched.seconds,
          batched.queries,
          RECORDS);
    }
  }

  /** The time runs from the first query until the last offset is committed. */
  private static Run run(Pipeline pipeline, Path state) throws Exception {
    pipeline
        .withTopics()
        .cluster()
        .send(
            IntStream.range(0, RECORDS)
                .mapToObj(n -> pipeline.record(n, "{\"n\":" + n + "}"))
                .toList());
    var queries = new AtomicInteger();
    var start = new AtomicLong();
    Validator validator =
        Pipeline.validator(
            keys -> {
              if (queries.incrementAndGet() == 1) {
                start.set(System.nanoTime());
              }
              return Mono.delay(CALL).thenMany(Flux.fromIterable(keys));
            });
    KafkaStreams streams = pipeline.start(validator, state, Map.of());
    double seconds;
    try (streams) {
      pipeline.awaitCommitted();
      seconds = (System.nanoTime() - start.get()) / 1e9;
    }
    int written = pipeline.read(pipeline.clean()).size();
    if (written != RECORDS) {
      throw new IllegalStateException("The clean topic has " + written + " records");
    }
    return new Run(seconds, queries.get());
  }
}

package dev.sluice.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * The limits that follow from the application's Kafka settings.
 *
 * @param recordSize the largest record that the producer takes
 * @param patience how long a record may hold up the stream thread during an outage
 */
record ClientLimits(int recordSize, Duration patience) {
  /** Closing an application waits for its threads, so they never wait longer than this. */
  private static final long MAX_PATIENCE_MS = 10_000;

  static ClientLimits of(Map<String, Object> config) {
    long request = setting(config, 1 << 20, ProducerConfig.MAX_REQUEST_SIZE_CONFIG, "producer.");
    long transaction =
        setting(config, 10_000, ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, "producer.");
    long poll =
        setting(
            config,
            300_000,
            ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
            "main.consumer.",
            "consumer.");
    return new ClientLimits(
        (int) request,
        Duration.ofMillis(Math.min(MAX_PATIENCE_MS, Math.min(transaction, poll) / 2)));
  }

  /** Reads a setting as Streams does: the most specific prefix wins. */
  private static long setting(
      Map<String, Object> config, long byDefault, String name, String... prefixes) {
    return Stream.concat(Stream.of(prefixes), Stream.of(""))
        .map(prefix -> config.get(prefix + name))
        .filter(Objects::nonNull)
        .map(value -> Long.valueOf(value.toString().trim()))
        .findFirst()
        .orElse(byDefault);
  }
}

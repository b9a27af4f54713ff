package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.reactor.Validator;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.Branched;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;

/**
 * The Kafka Streams step that checks JSON records.
 *
 * <pre>{@code
 * var events = builder.stream("events", Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()));
 * KafkaFilter.route(events, validator, "events-clean", "events-dead");
 * }</pre>
 */
public final class KafkaFilter {
  private KafkaFilter() {}

  /**
   * Sends each record to one of two topics; with {@code processing.guarantee=exactly_once_v2},
   * exactly once. The step keeps no state.
   *
   * <p>A valid record goes to {@code cleanTopic} with its cleaned value as JSON in UTF-8, and with
   * its key, headers and timestamp. A tombstone goes there unchecked. Any other record, and one
   * whose cleaned form exceeds the producer's {@code max.request.size}, goes to {@code
   * deadLetterTopic} in the form that {@link DeadLetterReader} opens.
   *
   * <p>A record that could not be checked goes to neither. The stream thread retries it with
   * back-off for a few seconds, then drops its uncommitted work, rejoins the group and starts again
   * from the last commit, for as long as the outage lasts. No exception handler is called, and the
   * validator's {@code OutagePolicy} plays no part.
   *
   * @throws IllegalArgumentException if the two topics are the same
   */
  public static void route(
      KStream<byte[], byte[]> records,
      Validator validator,
      String cleanTopic,
      String deadLetterTopic) {
    requireNonNull(validator);
    if (cleanTopic.equals(requireNonNull(deadLetterTopic))) {
      throw new IllegalArgumentException(
          "Clean records and dead letters need different topics, but both are " + cleanTopic);
    }
    records
        .process(() -> new CheckingProcessor(validator))
        .split()
        .branch((key, verdict) -> verdict.isClean(), to(cleanTopic))
        .defaultBranch(to(deadLetterTopic));
  }

  private static Branched<byte[], CheckingProcessor.Verdict> to(String topic) {
    return Branched.withConsumer(
        branch ->
            branch
                .mapValues(verdict -> verdict.message().value())
                .to(topic, Produced.with(Serdes.ByteArray(), Serdes.ByteArray())));
  }
}

package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.kafka.internal.PollInterceptor;
import dev.sluice.reactor.Validator;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Branched;
import org.apache.kafka.streams.kstream.BranchedKStream;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka Streams step that validates records and sends each to either a clean topic or a
 * dead-letter topic. With {@code processing.guarantee=exactly_once_v2}, it does so exactly once. It
 * needs no state store. Immutable.
 *
 * <pre>{@code
 * KafkaFilter.of(validator, "events-clean", "events-dead").routeBatched(builder, "events", config);
 * var streams = new KafkaStreams(builder.build(), config);
 * }</pre>
 *
 * <p>A valid record goes to the clean topic with its cleaned value as JSON in UTF-8, or unchanged
 * if a {@linkplain #deserializer deserializer} reads it, and with its key, headers and timestamp. A
 * tombstone goes there unchecked. An invalid record goes to the dead-letter topic, in the format
 * that {@link DeadLetterReader} reads. So does a record whose cleaned form exceeds the producer's
 * {@code max.request.size}, and a record without a key if the clean topic is compacted.
 *
 * <p>A record that could not be checked (an outage) goes to neither topic. The stream thread
 * retries it with back-off for a few seconds, then drops its uncommitted work and rejoins the
 * group. It starts again from the last commit once that record can be checked. No exception handler
 * is called, and the validator's {@code OutagePolicy} plays no part.
 *
 * <p>References can read {@code context://key}, {@code context://topic} and {@code
 * context://header/NAME}.
 */
public final class KafkaFilter {
  private final Validator validator;
  private final Map<Routed.Destination, String> topics;
  private final @Nullable Duration asideAfter;
  private final boolean readsPrefix;
  private final @Nullable Decoding decoding;

  private KafkaFilter(
      Validator validator,
      Map<Routed.Destination, String> topics,
      @Nullable Duration asideAfter,
      boolean readsPrefix,
      @Nullable Decoding decoding) {
    if (readsPrefix && decoding != null) {
      throw new IllegalArgumentException(
          "A deserializer reads the prefix itself, so leave out schemaRegistryPrefix()");
    }
    if (Set.copyOf(topics.values()).size() < topics.size()) {
      throw new IllegalArgumentException(
          "Clean records, dead letters and what is set aside need different topics, unlike "
              + new TreeMap<>(topics).values());
    }
    this.validator = requireNonNull(validator);
    this.topics = topics;
    this.asideAfter = asideAfter;
    this.readsPrefix = readsPrefix;
    this.decoding = decoding;
  }

  /**
   * Returns the step for a validator.
   *
   * @throws IllegalArgumentException if the two topics are the same
   */
  public static KafkaFilter of(Validator validator, String cleanTopic, String deadLetterTopic) {
    return new KafkaFilter(
        validator,
        Map.of(Routed.Destination.CLEAN, cleanTopic, Routed.Destination.DEAD, deadLetterTopic),
        null,
        false,
        null);
  }

  /**
   * Does what {@code of(validator, cleanTopic, deadLetterTopic).route(records)} does.
   *
   * @throws IllegalArgumentException if the two topics are the same
   */
  public static void route(
      KStream<byte[], byte[]> records,
      Validator validator,
      String cleanTopic,
      String deadLetterTopic) {
    of(validator, cleanTopic, deadLetterTopic).route(records);
  }

  /**
   * Returns a step that gives up on a record once it could not be checked for the given time, and
   * writes it to {@code topic} in the dead-letter format. While a source is down entirely, each
   * stream thread therefore sets aside one record per such period.
   *
   * @throws IllegalArgumentException if the topic is one of the other two, or the time is negative
   */
  public KafkaFilter setAside(String topic, Duration after) {
    if (after.isNegative()) {
      throw new IllegalArgumentException(
          "The time before a record is set aside must not be negative, but is " + after);
    }
    Map<Routed.Destination, String> all = new EnumMap<>(topics);
    all.put(Routed.Destination.ASIDE, requireNonNull(topic));
    return new KafkaFilter(validator, all, after, readsPrefix, decoding);
  }

  /**
   * Returns a step that skips the five-byte prefix of a Schema Registry serializer before it parses
   * the JSON, and writes the same prefix before the cleaned value. A record without the prefix is
   * parsed as it is.
   */
  public KafkaFilter schemaRegistryPrefix() {
    return new KafkaFilter(validator, topics, asideAfter, true, decoding);
  }

  /**
   * Returns a step that reads values with a deserializer, and passes valid records on with their
   * bytes unchanged. The deserializer must be configured already. It is never called concurrently,
   * and runs on a thread where blocking is allowed. The step does not close it.
   *
   * <p>An exception from the deserializer makes the record a dead letter only if it {@linkplain
   * #isUndecodable is known} to be caused by the record's bytes. Any other exception is treated as
   * an outage.
   *
   * @throws IllegalArgumentException if this step has {@link #schemaRegistryPrefix()}
   */
  public KafkaFilter deserializer(Deserializer<?> values) {
    return deserializer(values, KafkaFilter::isUndecodable);
  }

  /**
   * Like {@link #deserializer(Deserializer)}, with a custom predicate to classify the
   * deserializer's exceptions.
   *
   * @param isUndecodable returns true to make the record a dead letter, and false to treat the
   *     exception as an outage
   */
  public KafkaFilter deserializer(
      Deserializer<?> values, Predicate<? super Throwable> isUndecodable) {
    return new KafkaFilter(
        validator, topics, asideAfter, readsPrefix, new Decoding(values, isUndecodable));
  }

  /**
   * Whether a deserializer's exception can only be caused by the record's bytes: its root cause was
   * thrown by the decoder of Avro or Protobuf, or reports a wrong magic byte, a wrong size, a
   * buffer that is too short or a wrong encoding.
   */
  public static boolean isUndecodable(Throwable failure) {
    return DecodingFailures.blameBytes(failure);
  }

  /** Adds the step to a stream. Each record makes its own calls to lookups. */
  public void route(KStream<byte[], byte[]> records) {
    route(records, new ReadAhead(null, new RecordChecks(validator, readsPrefix, decoding)));
  }

  /**
   * Adds the step to a topic, with lookups batched across the records of each poll.
   *
   * @param config the application's settings, to which this adds a consumer interceptor. Give the
   *     same object to {@code KafkaStreams}
   */
  public void routeBatched(StreamsBuilder builder, String inputTopic, Properties config) {
    var ahead =
        new ReadAhead(
            requireNonNull(inputTopic), new RecordChecks(validator, readsPrefix, decoding));
    PollInterceptor.register(ahead::polled, config);
    route(builder.stream(inputTopic, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())), ahead);
  }

  private void route(KStream<byte[], byte[]> records, ReadAhead ahead) {
    var stalls = new Stalls(ahead.checks(), asideAfter);
    var starts = new StartOffsets();
    BranchedKStream<byte[], Routed> branches =
        records.process(() -> new CheckingProcessor(ahead, stalls, starts, topics)).split();
    branches.branch(
        (key, routed) -> routed.destination() == Routed.Destination.CLEAN,
        to(Routed.Destination.CLEAN));
    if (asideAfter != null) {
      branches.branch(
          (key, routed) -> routed.destination() == Routed.Destination.ASIDE,
          to(Routed.Destination.ASIDE));
    }
    branches.defaultBranch(to(Routed.Destination.DEAD));
  }

  private Branched<byte[], Routed> to(Routed.Destination kind) {
    return Branched.withConsumer(
        branch ->
            branch
                .mapValues(routed -> routed.message().value())
                .to(topics.get(kind), Produced.with(Serdes.ByteArray(), Serdes.ByteArray())));
  }
}

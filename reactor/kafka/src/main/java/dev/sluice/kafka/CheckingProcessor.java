package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.kafka.Routed.Destination;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Validates and forwards each record before {@code process} returns, so that no offset is committed
 * before its record is written.
 */
final class CheckingProcessor extends ContextualProcessor<byte[], byte[], byte[], Routed> {
  private final ReadAhead ahead;
  private final Stalls stalls;
  private final StartOffsets starts;
  private final Map<Destination, String> topics;
  private final CompactedTopics compacted = new CompactedTopics();
  private ClientLimits limits = ClientLimits.of(Map.of());
  private Runnable disown = () -> {};
  private @Nullable Position previous;

  /** How many records with the same position came just before the current one. */
  private int ordinal;

  CheckingProcessor(
      ReadAhead ahead, Stalls stalls, StartOffsets starts, Map<Destination, String> topics) {
    this.ahead = ahead;
    this.stalls = stalls;
    this.starts = starts;
    this.topics = topics;
  }

  @Override
  public void init(ProcessorContext<byte[], Routed> context) {
    super.init(context);
    limits = ClientLimits.of(context.appConfigs());
    previous = null;
    disown = stalls.own(context.taskId());
    starts.taskStarts(context);
  }

  @Override
  public void close() {
    disown.run();
    ahead.forget(context().taskId().partition());
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    try {
      route(record);
    } catch (TaskMigratedException rewind) {
      starts.threadRewinds(context());
      throw rewind;
    }
  }

  private void route(Record<byte[], byte[]> record) {
    var original =
        new RecordContent(record.key(), record.value(), List.of(record.headers().toArray()));
    Position position = position();
    ordinal = position.equals(previous) ? ordinal + 1 : 0;
    previous = position;
    stalls.awaitEnd(position, limits.patience());
    if (record.value() == null) {
      forwardClean(original, original, record.timestamp());
      return;
    }
    IncomingRecord incoming = ahead.checks().read(position, original);
    RecordOutcome outcome = check(incoming);
    if (outcome instanceof RecordOutcome.GivenUp givenUp) {
      reject(
          Destination.ASIDE,
          original,
          List.of(unchecked(givenUp.outage())),
          false,
          record.timestamp());
      return;
    }
    Result result = ((RecordOutcome.Checked) outcome).result();
    if (result.isValid()) {
      byte[] cleaned = ahead.checks().cleaned(incoming, result);
      forwardClean(
          new RecordContent(record.key(), cleaned, original.headers()),
          original,
          record.timestamp());
    } else {
      reject(
          Destination.DEAD, original, result.violations(), result.isCutShort(), record.timestamp());
    }
  }

  private RecordOutcome check(IncomingRecord record) {
    Position position = record.position();
    Result result = ahead.take(position, limits.patience()).block();
    if (result != null) {
      return new RecordOutcome.Checked(result);
    }
    long start = Outages.now();
    RecordOutcome outcome;
    try {
      outcome = stalls.check(record, ordinal, context().taskId(), limits.patience());
    } catch (TaskMigratedException rewind) {
      ahead.suspect(position);
      throw rewind;
    }
    if (outcome instanceof RecordOutcome.Checked) {
      ahead.renew(position.partition(), Duration.ofNanos(Outages.now() - start));
    } else {
      ahead.suspect(position);
    }
    if (outcome instanceof RecordOutcome.GivenUp || ahead.isBatched()) {
      // Commit early: the wait has used up much of the transaction time-out, and a rewind at the
      // next outage would process this record again.
      context().commit();
    }
    return outcome;
  }

  private void forwardClean(RecordContent cleaned, RecordContent original, long timestamp) {
    if (lacksKey(cleaned, Destination.CLEAN)) {
      reject(Destination.DEAD, original, List.of(keyless()), false, timestamp);
    } else if (cleaned.size() <= limits.recordSize()) {
      forward(Destination.CLEAN, cleaned, timestamp);
    } else {
      reject(Destination.DEAD, original, List.of(tooLarge()), false, timestamp);
    }
  }

  private void reject(
      Destination destination,
      RecordContent original,
      List<Violation> violations,
      boolean isCutShort,
      long timestamp) {
    new DeadLetterWriter(limits.recordSize())
        .write(original, position(), violations, isCutShort, lacksKey(original, destination))
        .forEach(letter -> forward(destination, letter, timestamp));
  }

  private boolean lacksKey(RecordContent message, Destination destination) {
    return message.key() == null && compacted.contains(topic(destination));
  }

  private String topic(Destination destination) {
    return requireNonNull(topics.get(destination));
  }

  private void forward(Destination destination, RecordContent message, long timestamp) {
    context()
        .forward(
            new Record<>(
                message.key(),
                new Routed(destination, message),
                timestamp,
                new RecordHeaders(message.headers())));
  }

  private static Violation unchecked(CouldNotCheckException outage) {
    return new StoredViolation(
        "", "unchecked", String.valueOf(outage.getMessage()), Map.of("source", outage.source()));
  }

  private Violation keyless() {
    String topic = topic(Destination.CLEAN);
    return new StoredViolation(
        "",
        "missing_key",
        "must have a key, because the topic " + topic + " is compacted",
        Map.of("topic", topic));
  }

  private Violation tooLarge() {
    String limit = ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
    long max = limits.recordSize();
    return new StoredViolation(
        "",
        "limit",
        "exceeds the limit " + limit + " of " + max,
        Map.of("limit", limit, "max", max));
  }

  private Position position() {
    return context()
        .recordMetadata()
        .filter(source -> source.topic() != null)
        .map(source -> new Position(source.topic(), source.partition(), source.offset()))
        .orElse(Position.UNKNOWN);
  }
}

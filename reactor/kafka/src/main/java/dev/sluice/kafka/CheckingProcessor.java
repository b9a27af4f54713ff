package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.reactor.Validator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks one record at a time, so that no offset is committed before its record is written. */
final class CheckingProcessor
    extends ContextualProcessor<byte[], byte[], byte[], CheckingProcessor.Verdict> {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaFilter.class);

  /** A record to write, and to which of the two topics. */
  record Verdict(boolean isClean, RecordContent message) {}

  private final Validator validator;
  private ClientLimits limits = ClientLimits.of(Map.of());

  CheckingProcessor(Validator validator) {
    this.validator = validator;
  }

  @Override
  public void init(ProcessorContext<byte[], Verdict> context) {
    super.init(context);
    limits = ClientLimits.of(context.appConfigs());
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    var original =
        new RecordContent(record.key(), record.value(), List.of(record.headers().toArray()));
    RecordContent cleaned = original;
    if (record.value() != null) {
      Result result = check(record.value());
      if (!result.isValid()) {
        reject(original, result.violations(), result.isCutShort(), record.timestamp());
        return;
      }
      cleaned = new RecordContent(record.key(), Utf8Json.write(result.value()), original.headers());
    }
    if (cleaned.size() <= limits.recordSize()) {
      forward(true, cleaned, record.timestamp());
    } else {
      reject(original, List.of(tooLarge()), false, record.timestamp());
    }
  }

  private Result check(byte[] json) {
    try {
      return requireNonNull(Outages.retry(validator.applyJson(json), limits.patience()).block());
    } catch (CouldNotCheckException outage) {
      String message = "The record at " + position() + " will be read again";
      LOG.warn("{}. {}", message, outage.getMessage());
      // On this exception Kafka Streams aborts the transaction, rewinds, and checks whether it is
      // shutting down. Any other exception would end the thread, or reach a handler that may skip
      // the record.
      throw new TaskMigratedException(message, outage);
    }
  }

  private void reject(
      RecordContent original, List<Violation> violations, boolean isCutShort, long timestamp) {
    new DeadLetterWriter(limits.recordSize())
        .write(original, position(), violations, isCutShort)
        .forEach(letter -> forward(false, letter, timestamp));
  }

  private void forward(boolean isClean, RecordContent message, long timestamp) {
    var verdict = new Verdict(isClean, message);
    context()
        .forward(
            new Record<>(message.key(), verdict, timestamp, new RecordHeaders(message.headers())));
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

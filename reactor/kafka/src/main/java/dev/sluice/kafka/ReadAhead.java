package dev.sluice.kafka;

import dev.sluice.Result;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Schedulers;

/**
 * Checks the records of a poll together, before Kafka Streams processes them one by one. The step
 * then finds each result waiting. Nothing is held back from Streams, so offsets and transactions
 * stay as they are, and a record without a result is simply checked alone.
 *
 * <p>It holds one entry for each record in the buffers of Streams, which are bounded.
 */
final class ReadAhead {
  /**
   * A polled record, checked in a batch of some size. Its result is null if it could not be
   * checked.
   */
  private record Entry(
      IncomingRecord record, int batchSize, CompletableFuture<@Nullable Result> result) {
    Entry(IncomingRecord record, int batchSize) {
      this(record, batchSize, new CompletableFuture<>());
    }

    boolean hasFailed() {
      return result.isDone() && result.join() == null;
    }

    long offset() {
      return record.position().offset();
    }
  }

  private final @Nullable String topic;
  private final RecordChecks checks;

  /** The entries of each partition, by offset. */
  private final Map<Integer, Deque<Entry>> partitions = new HashMap<>();

  /** Without a topic it reads nothing ahead. */
  ReadAhead(@Nullable String topic, RecordChecks checks) {
    this.topic = topic;
    this.checks = checks;
  }

  RecordChecks checks() {
    return checks;
  }

  synchronized void polled(ConsumerRecords<byte[], byte[]> records) {
    if (topic == null) {
      return;
    }
    List<Entry> batch = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : records.records(topic)) {
      if (record.value() != null) {
        var message =
            new RecordContent(record.key(), record.value(), List.of(record.headers().toArray()));
        var entry =
            new Entry(
                checks.read(new Position(topic, record.partition(), record.offset()), message),
                records.count());
        Deque<Entry> entries =
            partitions.computeIfAbsent(record.partition(), unused -> new ArrayDeque<>());
        if (!entries.isEmpty() && entries.getLast().offset() >= entry.offset()) {
          // The consumer has gone back.
          entries.clear();
        }
        entries.add(entry);
        batch.add(entry);
      }
    }
    check(batch);
  }

  /** Waits for the result of a record. Returns null if it has none. */
  @Nullable Result take(Position position) {
    Entry entry = remove(position);
    return entry == null ? null : entry.result.join();
  }

  /**
   * Checks again, together, the next records that an outage has left without a result. It takes
   * half as many as failed together, so that one whose query hangs is soon alone.
   */
  synchronized void renew(int partition) {
    int count =
        partitions.getOrDefault(partition, new ArrayDeque<>(0)).stream()
            .filter(Entry::hasFailed)
            .findFirst()
            .map(first -> first.batchSize / 2)
            .orElse(0);
    List<Entry> batch = new ArrayList<>();
    partitions.computeIfPresent(
        partition,
        (unused, entries) ->
            entries.stream()
                .map(
                    entry -> {
                      if (!entry.hasFailed() || batch.size() == count) {
                        return entry;
                      }
                      var again = new Entry(entry.record, count);
                      batch.add(again);
                      return again;
                    })
                .collect(Collectors.toCollection(ArrayDeque::new)));
    check(batch);
  }

  synchronized void forget(int partition) {
    partitions.remove(partition);
  }

  private synchronized @Nullable Entry remove(Position position) {
    Deque<Entry> entries = partitions.getOrDefault(position.partition(), new ArrayDeque<>(0));
    // Streams skips a record whose timestamp is invalid.
    while (!entries.isEmpty() && entries.getFirst().offset() < position.offset()) {
      entries.removeFirst();
    }
    return !entries.isEmpty() && entries.getFirst().offset() == position.offset()
        ? entries.removeFirst()
        : null;
  }

  private void check(List<Entry> batch) {
    if (!batch.isEmpty()) {
      checks
          .all(batch, Entry::record, (entry, result) -> entry.result.complete(result))
          .subscribeOn(Schedulers.boundedElastic())
          // Whatever went wrong shows again when the step checks the record alone.
          .onErrorComplete()
          .doFinally(end -> batch.forEach(entry -> entry.result.complete(null)))
          .subscribe();
    }
  }
}

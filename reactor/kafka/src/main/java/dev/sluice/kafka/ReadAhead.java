package dev.sluice.kafka;

import dev.sluice.Result;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Checks the records of a poll together, before Kafka Streams processes them one by one. The step
 * then finds each result waiting. Nothing is held back from Streams, so offsets and transactions
 * stay as they are, and a record without a result is simply checked alone.
 *
 * <p>It holds one entry for each record in the buffers of Streams, which are bounded.
 */
final class ReadAhead {
  /** A failed batch is retried in batches that are smaller by this factor. */
  private static final int SPLIT = 4;

  /** A renewed batch may take this many times as long as the single record before it. */
  private static final int SLOWER = 4;

  private static final Duration LEAST_TIME = Duration.ofMillis(500);

  /** The maximum number of suspects, far more than can fail between two commits. */
  private static final int REMEMBERED = 1_000;

  /** Records that are checked together, and the means to cancel that. */
  private record Batch(int size, Disposable.Swap running) {
    Batch(int size) {
      this(size, Disposables.swap());
    }
  }

  /** A polled record. Its result is null if it could not be checked. */
  private record Entry(
      IncomingRecord record, Batch batch, CompletableFuture<@Nullable Result> result) {
    Entry(IncomingRecord record, Batch batch) {
      this(record, batch, new CompletableFuture<>());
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

  /**
   * Records that failed when checked individually, oldest first. After a rewind they would make
   * another batch fail.
   */
  private final Set<Position> suspects = new LinkedHashSet<>();

  /** Without a topic it reads nothing ahead. */
  ReadAhead(@Nullable String topic, RecordChecks checks) {
    this.topic = topic;
    this.checks = checks;
  }

  RecordChecks checks() {
    return checks;
  }

  boolean isBatched() {
    return topic != null;
  }

  synchronized void polled(ConsumerRecords<byte[], byte[]> records) {
    if (topic == null) {
      return;
    }
    var batch = new Batch(records.count());
    List<Entry> members = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : records.records(topic)) {
      var position = new Position(topic, record.partition(), record.offset());
      if (record.value() != null && !suspects.contains(position)) {
        var message =
            new RecordContent(record.key(), record.value(), List.of(record.headers().toArray()));
        var entry = new Entry(checks.read(position, message), batch);
        Deque<Entry> entries =
            partitions.computeIfAbsent(record.partition(), unused -> new ArrayDeque<>());
        if (!entries.isEmpty() && entries.getLast().offset() >= entry.offset()) {
          // The consumer has rewound, so the entries are stale.
          entries.clear();
        }
        entries.add(entry);
        members.add(entry);
      }
    }
    check(batch, members, Mono.never());
  }

  /**
   * Emits the result of a record, or completes empty if it has none.
   *
   * <p>If its batch keeps it waiting longer than {@code patience}, the record is also checked
   * alone. If that check finishes first, another record is holding up the batch, and the batch is
   * cancelled.
   */
  Mono<Result> take(Position position, Duration patience) {
    Entry entry = remove(position);
    if (entry == null) {
      return Mono.empty();
    } else if (entry.result.isDone()) {
      return Mono.justOrEmpty(entry.result.join());
    }
    Mono<Result> alone =
        checks
            .one(entry.record)
            .delaySubscription(patience, Schedulers.boundedElastic())
            .onErrorComplete()
            .doOnSuccess(
                result -> {
                  if (entry.result.complete(result)) {
                    entry.batch.running.dispose();
                  }
                });
    return Mono.firstWithSignal(Mono.fromFuture(entry.result, true), alone);
  }

  /**
   * Retries, as one batch, the next records that an outage has left without a result. The new batch
   * is smaller than the failed one, to isolate a record whose query hangs. Its deadline does not
   * depend on the source's time-out, since a few such time-outs would outlast the transaction.
   *
   * @param alone how long a single record has just taken
   */
  synchronized void renew(int partition, Duration alone) {
    var batch =
        new Batch(
            partitions.getOrDefault(partition, new ArrayDeque<>(0)).stream()
                .filter(Entry::hasFailed)
                .findFirst()
                .map(first -> first.batch.size / SPLIT)
                .orElse(0));
    List<Entry> members = new ArrayList<>();
    partitions.computeIfPresent(
        partition,
        (unused, entries) ->
            entries.stream()
                .map(
                    entry -> {
                      if (!entry.hasFailed() || members.size() == batch.size) {
                        return entry;
                      }
                      var again = new Entry(entry.record, batch);
                      members.add(again);
                      return again;
                    })
                .collect(Collectors.toCollection(ArrayDeque::new)));
    check(batch, members, Mono.delay(LEAST_TIME.plus(alone.multipliedBy(SLOWER))));
  }

  /** Keeps a record that has failed alone out of later batches. */
  synchronized void suspect(Position position) {
    if (topic != null && suspects.add(position) && suspects.size() > REMEMBERED) {
      suspects.remove(suspects.iterator().next());
    }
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

  private void check(Batch batch, List<Entry> members, Mono<?> deadline) {
    if (!members.isEmpty()) {
      batch.running.update(
          checks
              .all(members, Entry::record, (entry, result) -> entry.result.complete(result))
              .subscribeOn(Schedulers.boundedElastic())
              .takeUntilOther(deadline)
              // The error recurs, and is handled, when the processor checks the record
              // individually.
              .onErrorComplete()
              .doFinally(end -> failRest(members))
              .subscribe());
    }
  }

  /** Holds the lock, so that a renewal sees all of a batch's failures or none. */
  private synchronized void failRest(List<Entry> members) {
    members.forEach(entry -> entry.result.complete(null));
  }
}

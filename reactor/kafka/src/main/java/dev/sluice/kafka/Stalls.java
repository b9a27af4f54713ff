package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.processor.TaskId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Remembers the record at which each stream thread is stuck, from one round of an outage to the
 * next.
 *
 * <p>Each round restarts from the last commit. If the thread processed the records before the stuck
 * one again, every round would repeat their writes. So it writes nothing until the stuck record can
 * be checked, or has been given up.
 */
final class Stalls {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaFilter.class);

  /** How many given-up records are remembered, far more than occur between two commits. */
  private static final int REMEMBERED = 1_000;

  private record Stall(IncomingRecord record, int ordinal, TaskId task, long since) {}

  /**
   * Identifies a record. An upstream step can emit several records for one position, which only
   * their order tells apart.
   */
  private record Place(Position position, int ordinal) {}

  private record Abandoned(String digest, RecordOutcome.GivenUp outcome) {}

  /** The tasks of one stream thread, and the record at which it is stuck, if any. */
  private static final class OfThread {
    final Set<TaskId> tasks = new HashSet<>();
    @Nullable Stall stall;
  }

  private final RecordChecks checks;
  private final @Nullable Duration asideAfter;
  private final Map<Thread, OfThread> threads = Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * The records that are to be set aside, also when a later outage makes a thread read them again.
   */
  private final Map<Place, Abandoned> givenUp =
      Collections.synchronizedMap(
          new LinkedHashMap<>() {
            private static final long serialVersionUID = 1L;

            @Override
            protected boolean removeEldestEntry(Map.Entry<Place, Abandoned> eldest) {
              return size() > REMEMBERED;
            }
          });

  Stalls(RecordChecks checks, @Nullable Duration asideAfter) {
    this.checks = checks;
    this.asideAfter = asideAfter;
  }

  /** Registers a task as owned by the calling thread, until the returned action is run. */
  Runnable own(TaskId task) {
    Set<TaskId> tasks = current().tasks;
    tasks.add(task);
    return () -> tasks.remove(task);
  }

  /**
   * Retries the record at which the calling thread is stuck, if any. Throws {@link
   * TaskMigratedException} if the thread is still stuck.
   */
  void awaitEnd(Position next, Duration patience) {
    OfThread thread = current();
    Stall stall = thread.stall;
    if (stall == null || !thread.tasks.contains(stall.task)) {
      return;
    }
    // Another instance may have had the partition in the meantime, and got past the record.
    if (!next.isAfter(stall.record.position())) {
      check(stall, asideAfter, patience);
    }
    thread.stall = null;
  }

  /**
   * Checks one record, or throws {@link TaskMigratedException}.
   *
   * @param ordinal how many records with the same position came just before it
   */
  RecordOutcome check(IncomingRecord record, int ordinal, TaskId task, Duration patience) {
    var stall = new Stall(record, ordinal, task, Outages.now());
    Abandoned earlier = givenUp.get(new Place(record.position(), ordinal));
    if (earlier == null) {
      return check(stall, asideAfter, patience);
    }
    // An upstream step may produce different bytes on each replay. A changed record gets only one
    // attempt, since waiting in full again would end in another rewind.
    return earlier.digest.equals(record.digest())
        ? earlier.outcome
        : check(stall, Duration.ZERO, patience);
  }

  private RecordOutcome check(Stall stall, @Nullable Duration allowed, Duration patience) {
    Position position = stall.record.position();
    Duration left = allowed == null ? null : allowed.minusNanos(Outages.now() - stall.since);
    boolean isLastRound = left != null && left.compareTo(patience) <= 0;
    try {
      Duration time = left != null && isLastRound ? left : patience;
      return new RecordOutcome.Checked(
          requireNonNull(Outages.retry(checks.one(stall.record), time).block()));
    } catch (CouldNotCheckException outage) {
      if (isLastRound) {
        LOG.warn("The record at {} is set aside. {}", position, outage.getMessage());
        var outcome = new RecordOutcome.GivenUp(outage);
        // A record from a punctuator is never read again, so it need not be remembered.
        if (!position.equals(Position.UNKNOWN)) {
          givenUp.put(
              new Place(position, stall.ordinal), new Abandoned(stall.record.digest(), outcome));
        }
        return outcome;
      }
      current().stall = stall;
      String message = "The record at " + position + " will be read again";
      LOG.warn("{}. {}", message, outage.getMessage());
      // On this exception Kafka Streams aborts the transaction, rewinds, and checks whether it is
      // shutting down. Any other exception would end the thread, or reach a handler that may skip
      // the record.
      throw new TaskMigratedException(message, outage);
    }
  }

  private OfThread current() {
    return threads.computeIfAbsent(Thread.currentThread(), unused -> new OfThread());
  }
}

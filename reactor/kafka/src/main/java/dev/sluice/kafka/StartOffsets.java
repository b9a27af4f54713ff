package dev.sluice.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits the start position of a partition that has no committed offset yet. Otherwise a rewind or
 * a restart would apply {@code auto.offset.reset} again, and {@code latest} would skip all that
 * came in between.
 */
final class StartOffsets {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaFilter.class);

  /** The starts that are not committed yet, as a group refuses commits while it rebalances. */
  private final Map<TopicPartition, Long> pending = new ConcurrentHashMap<>();

  /** Runs before a task has read anything. */
  void taskStarts(ProcessorContext<?, ?> context) {
    ThreadClients clients = ThreadClients.current();
    if (clients == null) {
      return;
    }
    try {
      Set<TopicPartition> fresh = withoutOffset(clients, ThreadClients.inputOf(context));
      for (TopicPartition partition : fresh) {
        clients.consumer().seek(partition, pending.computeIfAbsent(partition, clients::position));
      }
      commit(clients, fresh);
    } catch (KafkaException | IllegalStateException e) {
      warn(e);
    }
  }

  /** Runs before a rewind, which also affects the thread's tasks that do not have this step. */
  void threadRewinds(ProcessorContext<?, ?> context) {
    ThreadClients clients = ThreadClients.current();
    if (clients == null) {
      return;
    }
    try {
      Set<TopicPartition> fresh = withoutOffset(clients, clients.consumer().assignment());
      // The calling task looks idle during its first record.
      Set<TopicPartition> own = ThreadClients.inputOf(context);
      for (TopicPartition partition : clients.idleInput()) {
        if (fresh.contains(partition) && !own.contains(partition)) {
          pending.computeIfAbsent(partition, clients::position);
        }
      }
      commit(clients, fresh);
    } catch (KafkaException | IllegalStateException e) {
      warn(e);
    }
  }

  private Set<TopicPartition> withoutOffset(
      ThreadClients clients, Collection<TopicPartition> partitions) {
    Set<TopicPartition> fresh = new HashSet<>(partitions);
    Consumer<?, ?> consumer = clients.consumer();
    // No explicit time-out, since an open transaction of a killed instance delays the answer.
    consumer
        .committed(Set.copyOf(partitions))
        .forEach(
            (partition, offset) -> {
              if (offset != null) {
                fresh.remove(partition);
                pending.remove(partition);
              }
            });
    return fresh;
  }

  private void commit(ThreadClients clients, Set<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> starts = new HashMap<>();
    pending.forEach(
        (partition, start) -> {
          if (partitions.contains(partition)) {
            starts.put(partition, new OffsetAndMetadata(start));
          }
        });
    if (!starts.isEmpty()) {
      clients.consumer().commitSync(starts, ThreadClients.TIMEOUT);
      pending.keySet().removeAll(starts.keySet());
    }
  }

  private static void warn(RuntimeException cause) {
    LOG.warn(
        "Could not commit where new partitions start. Until their first commit, another instance or a restart applies auto.offset.reset again.",
        cause);
  }
}

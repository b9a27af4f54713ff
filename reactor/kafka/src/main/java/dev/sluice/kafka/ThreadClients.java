package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.StreamTask;
import org.apache.kafka.streams.processor.internals.StreamThread;
import org.apache.kafka.streams.processor.internals.Task;
import org.jspecify.annotations.Nullable;

/**
 * Gives access to the consumer and admin client of a stream thread. Kafka Streams has no public API
 * for them, and only a member of the consumer group can safely commit for it. All use of Streams
 * internals is in this class. A field or method that another version lacks results in a {@link
 * KafkaException}.
 */
final class ThreadClients {
  static final Duration TIMEOUT = Duration.ofSeconds(5);

  private final StreamThread thread;

  private ThreadClients(StreamThread thread) {
    this.thread = thread;
  }

  /** Returns null where there is no broker, as under {@code TopologyTestDriver}. */
  static @Nullable ThreadClients current() {
    return Thread.currentThread() instanceof StreamThread thread ? new ThreadClients(thread) : null;
  }

  Consumer<?, ?> consumer() {
    return (Consumer<?, ?>) field(thread, "mainConsumer");
  }

  Admin admin() {
    return (Admin) field(thread, "adminClient");
  }

  static Set<TopicPartition> inputOf(ProcessorContext<?, ?> context) {
    return ((Task) field(context, "streamTask")).inputPartitions();
  }

  /**
   * Returns the input partitions of the running tasks that have no buffered or uncommitted records.
   */
  List<TopicPartition> idleInput() {
    return thread.readOnlyActiveTasks().stream()
        .filter(
            each ->
                each instanceof StreamTask task
                    && task.state() == Task.State.RUNNING
                    && !task.commitNeeded()
                    && !task.hasRecordsQueued())
        .flatMap(task -> task.inputPartitions().stream())
        .toList();
  }

  /** Returns the next offset that the consumer will read. */
  long position(TopicPartition partition) {
    try {
      return consumer().position(partition, TIMEOUT);
    } catch (NoOffsetForPartitionException unset) {
      // Where a topic has a reset policy of its own, Streams applies it, and only at the next poll.
      try {
        Method reset =
            StreamThread.class.getDeclaredMethod("resetOffsets", Set.class, Exception.class);
        reset.setAccessible(true);
        reset.invoke(thread, unset.partitions(), unset);
      } catch (ReflectiveOperationException | InaccessibleObjectException e) {
        throw new KafkaException("Cannot apply the reset policy of " + partition, e);
      }
      return consumer().position(partition, TIMEOUT);
    }
  }

  private static Object field(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return requireNonNull(field.get(owner));
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new KafkaException("This version of Kafka Streams does not give its " + name, e);
    }
  }
}

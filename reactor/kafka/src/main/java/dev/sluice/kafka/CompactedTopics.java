package dev.sluice.kafka;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells one task which topics are compacted, and so reject a record without a key. The task must
 * know before it writes, since a rejection by the broker fails the whole transaction.
 */
final class CompactedTopics {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaFilter.class);

  private final Map<String, Boolean> known = new HashMap<>();

  /**
   * Throws {@link TaskMigratedException} if the broker does not answer, so that the record is read
   * again.
   */
  boolean contains(String topic) {
    return known.computeIfAbsent(topic, CompactedTopics::ask);
  }

  private static boolean ask(String topic) {
    ThreadClients clients = ThreadClients.current();
    try {
      return clients != null && isCompacted(clients.admin(), topic);
    } catch (CompletionException | KafkaException e) {
      if (e.getCause() instanceof RetriableException
          && !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
        throw new TaskMigratedException("The settings of " + topic + " could not be read", e);
      }
      // An application without permission to read topic settings must still be able to write to a
      // topic that is not compacted.
      LOG.warn(
          "Cannot tell whether {} is compacted. If it is, a record without a key stops the application.",
          topic,
          e);
      return false;
    }
  }

  private static boolean isCompacted(Admin admin, String topic) {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    var options = new DescribeConfigsOptions().timeoutMs((int) ThreadClients.TIMEOUT.toMillis());
    ConfigEntry policy =
        admin
            .describeConfigs(List.of(resource), options)
            .all()
            .thenApply(
                configs ->
                    configs.values().iterator().next().get(TopicConfig.CLEANUP_POLICY_CONFIG))
            .toCompletionStage()
            .toCompletableFuture()
            .join();
    return policy != null
        && String.valueOf(policy.value()).contains(TopicConfig.CLEANUP_POLICY_COMPACT);
  }
}

package dev.sluice.kafka.internal;

import static org.apache.kafka.streams.StreamsConfig.consumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.mainConsumerPrefix;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Passes each poll of the main consumer to the listeners that are registered in its settings. Kafka
 * instantiates this class by name.
 */
public final class PollInterceptor implements ConsumerInterceptor<byte[], byte[]> {
  private static final String LISTENERS = "sluice.poll.listeners";

  /** Takes the records of a poll, on the stream thread. */
  public interface Listener {
    void polled(ConsumerRecords<byte[], byte[]> records);
  }

  private List<?> listeners = List.of();

  /** Adds a listener to the settings of an application, beside the interceptors that it has. */
  public static void register(Listener listener, Properties config) {
    String name = ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG;
    Object given =
        Stream.of(mainConsumerPrefix(name), consumerPrefix(name), name)
            .map(config::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("");
    Stream<?> others =
        given instanceof List<?> list
            ? list.stream()
            : given instanceof Class<?> ? Stream.of(given) : Stream.of(given.toString().split(","));
    config.put(
        mainConsumerPrefix(name),
        Stream.concat(others, Stream.of(PollInterceptor.class))
            .map(each -> each instanceof Class<?> type ? type.getName() : each.toString().strip())
            .filter(each -> !each.isEmpty())
            .distinct()
            .toList());
    config.merge(
        mainConsumerPrefix(LISTENERS),
        List.of(listener),
        (earlier, added) ->
            Stream.of(earlier, added).flatMap(each -> ((List<?>) each).stream()).toList());
  }

  @Override
  public void configure(Map<String, ?> settings) {
    listeners = settings.get(LISTENERS) instanceof List<?> given ? given : List.of();
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    listeners.forEach(listener -> ((Listener) listener).polled(records));
    return records;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void close() {}
}

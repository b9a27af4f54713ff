package dev.sluice.examples.events;

import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.kafka.DeadLetter;
import dev.sluice.kafka.DeadLetterReader;
import dev.sluice.kafka.KafkaFilter;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.reactivestreams.Publisher;

/** One test's application and its three topics, all named after it. */
record Pipeline(String address, String name, boolean isBatched) {
  /** Only a failing test waits this long. */
  static final Duration GENEROUS = Duration.ofMinutes(3);

  Pipeline(String address, String name) {
    this(address, name, false);
  }

  static ConditionFactory await() {
    return Awaitility.await().atMost(GENEROUS);
  }

  String input() {
    return name + "-in";
  }

  String clean() {
    return name + "-clean";
  }

  String dead() {
    return name + "-dead";
  }

  String aside() {
    return name + "-aside";
  }

  Cluster cluster() {
    return new Cluster(Map.of("bootstrap.servers", address));
  }

  Pipeline withTopics() throws Exception {
    cluster().createTopics(input(), clean(), dead());
    return this;
  }

  ProducerRecord<byte[], byte[]> record(Object key, String value) {
    return new ProducerRecord<>(
        input(), key.toString().getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8));
  }

  /** Takes objects whose {@code n} is a whole number that the lookup knows. */
  static Validator validator(Function<Set<Object>, Publisher<?>> lookup) {
    return Sluice.builder()
        .lookup("known", lookup)
        .build()
        .compile(object().key("n", integer().foundIn("known")));
  }

  KafkaStreams start(Validator validator, Path state, Map<String, ?> settings) {
    return start(validator, state, settings, new DefaultKafkaClientSupplier());
  }

  KafkaStreams start(
      Validator validator, Path state, Map<String, ?> settings, KafkaClientSupplier clients) {
    return start(KafkaFilter.of(validator, clean(), dead()), state, settings, clients);
  }

  KafkaStreams start(
      KafkaFilter filter, Path state, Map<String, ?> settings, KafkaClientSupplier clients) {
    return start(
        (builder, config) -> {
          if (isBatched) {
            filter.routeBatched(builder, input(), config);
          } else {
            filter.route(
                builder.stream(input(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())));
          }
        },
        state,
        settings,
        clients);
  }

  KafkaStreams start(
      BiConsumer<StreamsBuilder, Properties> topology,
      Path state,
      Map<String, ?> settings,
      KafkaClientSupplier clients) {
    var config = new Properties();
    config.put("bootstrap.servers", address);
    config.put("application.id", name);
    config.put("processing.guarantee", "exactly_once_v2");
    config.put("state.dir", state.toString());
    config.put("session.timeout.ms", 6_000);
    config.put("heartbeat.interval.ms", 500);
    config.putAll(settings);
    var builder = new StreamsBuilder();
    topology.accept(builder, config);
    var streams = new KafkaStreams(builder.build(), config, clients);
    streams.start();
    return streams;
  }

  /** Waits until this many instances each have partitions. */
  void awaitInstances(int count) {
    try (Admin admin = cluster().admin()) {
      await()
          .ignoreExceptions()
          .until(
              () ->
                  admin
                          .describeConsumerGroups(List.of(name))
                          .all()
                          .get()
                          .get(name)
                          .members()
                          .stream()
                          .map(MemberDescription::assignment)
                          .filter(assignment -> !assignment.topicPartitions().isEmpty())
                          .count()
                      == count);
    }
  }

  /** Waits until the application has committed all of its input. */
  void awaitCommitted() {
    try (Admin admin = cluster().admin();
        var input = cluster().consumer(IsolationLevel.READ_UNCOMMITTED, input())) {
      long total =
          input.endOffsets(input.assignment()).values().stream().mapToLong(end -> end).sum();
      await()
          .ignoreExceptions()
          .until(
              () ->
                  admin
                          .listConsumerGroupOffsets(name)
                          .partitionsToOffsetAndMetadata()
                          .get()
                          .values()
                          .stream()
                          .mapToLong(committed -> committed.offset())
                          .sum()
                      == total);
    }
  }

  /** Returns the committed records of a topic, once every transaction in it has ended. */
  List<ConsumerRecord<byte[], byte[]>> read(String topic) {
    return read(topic, IsolationLevel.READ_COMMITTED);
  }

  List<ConsumerRecord<byte[], byte[]>> read(String topic, IsolationLevel isolation) {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    try (var written = cluster().consumer(IsolationLevel.READ_UNCOMMITTED, topic);
        var consumer = cluster().consumer(isolation, topic)) {
      Map<TopicPartition, Long> ends = written.endOffsets(written.assignment());
      await()
          .pollInSameThread()
          .pollInterval(Duration.ofMillis(1))
          .until(
              () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return ends.keySet().stream()
                    .allMatch(each -> consumer.position(each) >= ends.get(each));
              });
    }
    return records;
  }

  List<DeadLetter> deadLetters() {
    var reader = new DeadLetterReader();
    return read(dead()).stream().flatMap(record -> reader.read(record).stream()).toList();
  }

  static String text(byte[] bytes) {
    return bytes == null ? null : new String(bytes, UTF_8);
  }
}

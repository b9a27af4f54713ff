package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.reactor.Validator;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.test.TestRecord;

/** Runs the step without a broker, from the topic "in" to "clean" and "dead". */
final class Driver implements AutoCloseable {
  static final Instant TIME = Instant.parse("2024-03-13T10:15:00Z");

  private final TopologyTestDriver driver;

  Driver(Validator validator, Path state, Map<String, ?> settings) {
    this(records -> KafkaFilter.route(records, validator, "clean", "dead"), state, settings);
  }

  Driver(Consumer<KStream<byte[], byte[]>> step, Path state, Map<String, ?> settings) {
    var builder = new StreamsBuilder();
    step.accept(builder.stream("in", Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())));
    var config = new Properties();
    config.putAll(settings);
    config.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
    driver = new TopologyTestDriver(builder.build(), config);
  }

  void send(byte[] key, byte[] value, Header... headers) {
    driver
        .createInputTopic("in", new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(new TestRecord<>(key, value, new RecordHeaders(headers), TIME));
  }

  void send(String value, Header... headers) {
    send(bytes("k"), bytes(value), headers);
  }

  List<ConsumerRecord<byte[], byte[]>> take(String topic) {
    return driver
        .createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readRecordsToList()
        .stream()
        .map(out -> record(topic, out.key(), out.value(), out.headers(), out.timestamp()))
        .toList();
  }

  static ConsumerRecord<byte[], byte[]> record(
      String topic, byte[] key, byte[] value, Headers headers, long time) {
    return new ConsumerRecord<>(
        topic,
        0,
        7,
        time,
        TimestampType.CREATE_TIME,
        -1,
        -1,
        key,
        value,
        headers,
        Optional.empty());
  }

  static DeadLetter onlyLetter(List<ConsumerRecord<byte[], byte[]>> records) {
    var reader = new DeadLetterReader();
    List<DeadLetter> letters =
        records.stream().flatMap(each -> reader.read(each).stream()).toList();
    assertThat(letters).hasSize(1);
    return letters.get(0);
  }

  static Header header(String name, String value) {
    return new RecordHeader(name, bytes(value));
  }

  static byte[] bytes(String text) {
    return text == null ? null : text.getBytes(UTF_8);
  }

  @Override
  public void close() {
    driver.close();
  }
}

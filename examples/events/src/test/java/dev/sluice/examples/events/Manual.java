package dev.sluice.examples.events;

import static dev.sluice.Schemas.number;
import static dev.sluice.Schemas.object;

import dev.sluice.kafka.DeadLetter;
import dev.sluice.kafka.DeadLetterReader;
import dev.sluice.kafka.KafkaFilter;
import dev.sluice.reactor.Sluice;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;

/**
 * The code of docs/integrations/kafka.md. {@link EventsTest} compares the two, and {@link
 * BrokerTest} runs it.
 */
final class Manual {
  private Manual() {}

  static KafkaStreams filter(String bootstrapServers, Path stateFolder) {
    var validator = Sluice.create().compile(object().key("celsius", number().min(-90).max(60)));

    var config = new Properties();
    config.put("bootstrap.servers", bootstrapServers);
    config.put("application.id", "events-filter");
    config.put("processing.guarantee", "exactly_once_v2");
    config.put("state.dir", stateFolder.toString());

    var builder = new StreamsBuilder();
    KafkaFilter.of(validator, "events-clean", "events-dead")
        .routeBatched(builder, "events", config);
    var streams = new KafkaStreams(builder.build(), config);
    streams.start();
    return streams;
  }

  static DeadLetter nextLetter(KafkaConsumer<byte[], byte[]> consumer) {
    List<DeadLetter> letters = new ArrayList<>();
    var reader = new DeadLetterReader();
    Pipeline.await()
        .pollInSameThread()
        .until(
            () -> {
              for (var record : consumer.poll(Duration.ofSeconds(1))) {
                reader.read(record).ifPresent(letters::add);
              }
              return !letters.isEmpty();
            });
    return letters.get(0);
  }

  static void replay(Producer<byte[], byte[]> producer, DeadLetter letter) throws Exception {
    producer
        .send(
            new ProducerRecord<>(
                letter.sourceTopic(), null, letter.key(), letter.value(), letter.headers()))
        .get();
  }
}

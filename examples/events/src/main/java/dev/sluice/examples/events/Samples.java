package dev.sluice.examples.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Made-up readings and their schema. */
final class Samples {
  private Samples() {}

  static String schema() {
    return resource("/reading.schema.yaml");
  }

  /** Each line is a key and a value. A key alone is a tombstone. */
  static List<ProducerRecord<byte[], byte[]>> readings(String topic) {
    return resource("/readings.txt")
        .lines()
        .map(line -> line.split(" ", 2))
        .map(
            fields ->
                new ProducerRecord<>(
                    topic,
                    fields[0].getBytes(UTF_8),
                    fields.length == 1 ? null : fields[1].getBytes(UTF_8)))
        .toList();
  }

  private static String resource(String name) {
    try (InputStream text = requireNonNull(Samples.class.getResourceAsStream(name))) {
      return new String(text.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package dev.sluice.examples.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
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

  /** A valid reading, two invalid ones, and one that is cut off. */
  static List<ProducerRecord<byte[], byte[]>> readings(String topic, WireFormat format)
      throws IOException {
    Instant at = Instant.parse("2024-03-13T10:00:00Z");
    byte[] valid = format.write("OSLO", at, -2.5f);
    List<byte[]> values =
        List.of(
            valid,
            format.write("LIMA", at, 999),
            format.write("ATLANTIS", at, 4),
            Arrays.copyOf(valid, valid.length - 4));
    return IntStream.range(0, values.size())
        .mapToObj(
            n ->
                new ProducerRecord<>(
                    topic,
                    (format.name().toLowerCase(Locale.ROOT) + (n + 1)).getBytes(UTF_8),
                    values.get(n)))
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

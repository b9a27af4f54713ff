package dev.sluice.kafka;

import static dev.sluice.kafka.Driver.bytes;
import static dev.sluice.kafka.Driver.header;
import static dev.sluice.kafka.Driver.onlyLetter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Topics hold records like those in the fixtures for years, so these must never be edited. */
class DeadLetterReaderTest {
  private final DeadLetterReader reader = new DeadLetterReader();

  @Test
  void opensVersionOne() throws IOException {
    DeadLetter letter = onlyLetter(fixture("whole"));

    assertThat(letter.key()).isEqualTo(bytes("k"));
    assertThat(letter.value()).isEqualTo(bytes("{\"n\": 0}"));
    assertThat(letter.headers())
        .containsExactly(header("trace", "a"), header("sluice.version", "9"));
    assertThat(letter.sourceTopic()).isEqualTo("events");
    assertThat(letter.sourcePartition()).isEqualTo(2);
    assertThat(letter.sourceOffset()).isEqualTo(5_000_000_000L);
    assertThat(letter.isCutShort()).isFalse();
    assertThat(letter.violations())
        .containsExactly(
            new StoredViolation("/n", "too_small", "must be at least 1", Map.of("min", 1L)));
  }

  @Test
  void opensVersionOneInParts() throws IOException {
    DeadLetter letter = onlyLetter(fixture("parts"));

    assertThat(letter.key()).isNull();
    assertThat(letter.value()).isEqualTo(bytes("{\"n\": 0}"));
    assertThat(letter.headers()).containsExactly(header("trace", "a"), header("sluice.x", null));
    assertThat(letter.isCutShort()).isTrue();
    assertThat(letter).hasToString("events-0@12 [/n: must be at least 1]");
  }

  @ParameterizedTest
  @CsvSource({"whole, 1, Zoë, 1", "in-parts, 3, 'Zoë ', 300"})
  void opensWhatTheFirstReleaseWrote(String name, int records, String word, int times)
      throws IOException {
    var saved = records(json("/saved/v1/dead-letter-" + name + ".json"));

    DeadLetter letter = onlyLetter(saved);

    assertThat(saved).hasSize(records);
    assertThat(letter.key()).isEqualTo(bytes("k"));
    assertThat(letter.value())
        .isEqualTo(bytes("{\"n\": 0, \"to\": \"" + word.repeat(times) + "\"}"));
    assertThat(letter.headers())
        .containsExactly(
            header("trace", "a"), header("sluice.version", "9"), header("empty", null));
    assertThat(letter.isCutShort()).isFalse();
    assertThat(letter).hasToString("in-0@0 [/n: must be at least 1]");
    assertThat(letter.violations())
        .containsExactly(
            new StoredViolation("/n", "too_small", "must be at least 1", Map.of("min", 1L)));
  }

  @ParameterizedTest
  @CsvSource({
    "whole, 1, in, 0",
    "without-key, 1, in, 0",
    "again, 1, in, 0",
    "with-registry-prefix, 1, in, 0",
    "from-a-punctuator, 1, '', -1",
    "in-parts, 3, in, 0",
    "in-parts-without-key, 3, in, 0",
    "in-parts-with-large-headers, 2, in, 0"
  })
  void opensWhatTheSecondReleaseSetAside(String name, int records, String topic, int place)
      throws IOException {
    DeadLetter letter = setAside(name, records);

    assertThat(letter.sourceTopic()).isEqualTo(topic);
    assertThat(letter.sourcePartition()).isEqualTo(place);
    assertThat(letter.sourceOffset()).isEqualTo(place);
    assertThat(letter.isCutShort()).isFalse();
    assertThat(letter.violations())
        .containsExactly(
            new StoredViolation(
                "",
                "unchecked",
                "Could not check: lookup \"ids\" failed with IOException",
                Map.of("source", "lookup \"ids\"")));
  }

  @Test
  void opensASetAsideRecordThatHadNoRoomForItsViolation() throws IOException {
    DeadLetter letter = setAside("cut-short", 1);

    assertThat(letter.isCutShort()).isTrue();
    assertThat(letter.violations()).isEmpty();
  }

  @Test
  void joinsPartsThatRepeatOrHaveOtherLettersBetweenThem() throws IOException {
    var parts = fixture("parts");
    assertThat(reader.read(parts.get(0))).isEmpty();
    assertThat(reader.read(parts.get(0))).isEmpty();
    assertThat(reader.read(fixture("whole").get(0))).isPresent();
    assertThat(reader.read(parts.get(1)).orElseThrow().value()).isEqualTo(bytes("{\"n\": 0}"));
  }

  @Test
  void ignoresHeadersThatALaterReleaseAdds() throws IOException {
    var records = fixture("whole");
    records.get(0).headers().add(header("sluice.schema", "Order"));
    assertThat(onlyLetter(records).headers()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "sluice.version, , the header sluice.version is missing",
    "sluice.version, 2, needs a later release",
    "sluice.source.offset, x, the header sluice.source.offset is not a number",
    "sluice.violations, [{}], the header sluice.violations is damaged",
    "sluice.violations, null, the header sluice.violations is damaged",
    "sluice.violations, [, the header sluice.violations is damaged",
    "sluice.part, 2, start reading at an earlier offset",
    "sluice.parts, 1, its parts do not add up"
  })
  void saysWhatIsWrongAndWhere(String name, String value, String cause) throws IOException {
    var record = fixture("parts").get(0);
    record.headers().remove(name).add(header(name, value));

    assertThatThrownBy(() -> reader.read(record))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("dead-0@7", cause);
  }

  /** Opens what release c401c65 wrote, and compares it with the record that it was given. */
  private DeadLetter setAside(String name, int records) throws IOException {
    JsonNode saved = json("/saved/c401c65/set-aside-" + name + ".json");
    var original = record(saved.get("original"));

    DeadLetter letter = onlyLetter(records(saved.get("records")));

    assertThat(saved.get("records")).hasSize(records);
    assertThat(letter.key()).isEqualTo(original.key());
    assertThat(letter.value()).isEqualTo(original.value());
    assertThat(letter.headers()).containsExactlyElementsOf(original.headers());
    return letter;
  }

  private List<ConsumerRecord<byte[], byte[]>> fixture(String name) throws IOException {
    return records(json("/dead-letters-v1.json").get(name));
  }

  private JsonNode json(String resource) throws IOException {
    try (InputStream json = getClass().getResourceAsStream(resource)) {
      return new JsonMapper().readTree(json);
    }
  }

  private List<ConsumerRecord<byte[], byte[]>> records(JsonNode stored) {
    return stored.valueStream().map(this::record).toList();
  }

  private ConsumerRecord<byte[], byte[]> record(JsonNode stored) {
    var headers = new RecordHeaders();
    stored
        .get("headers")
        .forEachEntry((name, value) -> headers.add(header(name, value.stringValue())));
    byte[] value = HexFormat.of().parseHex(stored.get("valueInHex").asString());
    return Driver.record("dead", bytes(stored.get("key").stringValue()), value, headers, 0);
  }
}

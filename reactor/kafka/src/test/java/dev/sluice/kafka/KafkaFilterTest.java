package dev.sluice.kafka;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.bool;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.or;
import static dev.sluice.kafka.Driver.bytes;
import static dev.sluice.kafka.Driver.header;
import static dev.sluice.kafka.Driver.onlyLetter;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.kstream.KStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

class KafkaFilterTest {
  private static final Schema COUNTED = object().key("n", integer().min(1).message("too few"));
  private static final int LIMIT = 1 << 20;

  @TempDir Path state;
  private Driver driver;

  private void start(Schema schema) {
    driver = new Driver(Sluice.create().compile(schema), state, Map.of());
  }

  @AfterEach
  void stop() {
    if (driver != null) {
      driver.close();
    }
  }

  @Test
  void cleansTheValueAndKeepsTheRest() {
    start(COUNTED);
    Header[] headers = {header("trace", "a"), header("trace", "b"), header("empty", null)};
    driver.send("{ \"n\": \"3\", \"x\": 3.10 }", headers);

    var record = driver.take("clean").get(0);
    assertThat(record.value()).asString(UTF_8).isEqualTo("{\"n\":3,\"x\":3.10}");
    assertThat(record.key()).isEqualTo(bytes("k"));
    assertThat(record.headers()).containsExactly(headers);
    assertThat(record.timestamp()).isEqualTo(Driver.TIME.toEpochMilli());
    assertThat(driver.take("dead")).isEmpty();
  }

  @Test
  void passesTombstones() {
    start(COUNTED);
    driver.send(null);
    assertThat(driver.take("clean")).singleElement().matches(record -> record.value() == null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "\"é😀\"", "\"\\uD83D \\uDE00\"", "0.12345678901234567890123"})
  void losesNothingOfAValidValue(String json) {
    start(any().optional());
    driver.send(json);
    assertThat(driver.take("clean").get(0).value()).isEqualTo(bytes(json));
  }

  @Test
  void writesVersionOneOfTheDeadLetter() {
    start(COUNTED);
    driver.send("{\"n\":1}");
    driver.send("{ \"n\": 0 }", header("trace", "a"));

    var record = driver.take("dead").get(0);
    assertThat(record.key()).isEqualTo(bytes("k"));
    assertThat(record.value()).isEqualTo(bytes("{ \"n\": 0 }"));
    assertThat(record.timestamp()).isEqualTo(Driver.TIME.toEpochMilli());
    assertThat(record.headers())
        .map(header -> header.key() + "=" + new String(header.value(), UTF_8))
        .containsExactly(
            "trace=a",
            "sluice.version=1",
            "sluice.source.topic=in",
            "sluice.source.partition=0",
            "sluice.source.offset=1",
            """
            sluice.violations=[{"path":"/n","code":"too_small","message":"too few","parameters":{"min":1}}]""",
            "sluice.cut-short=false");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "{\"n\":",
        "n=1",
        "{\"n\":1} {}",
        "{\"n\":1,\"n\":2}",
        "\0\0\0\0\1ÿ",
        "{\"n\":1,\"s\":\"ÿ\"}"
      })
  void rejectsBytesThatAreNotJson(String latin1) {
    start(COUNTED);
    byte[] value = latin1.getBytes(StandardCharsets.ISO_8859_1);
    driver.send(null, value);

    DeadLetter letter = onlyLetter(driver.take("dead"));
    assertThat(letter.key()).isNull();
    assertThat(letter.value()).isEqualTo(value);
    assertThat(letter.violations()).map(Violation::code).containsExactly("malformed");
    assertThat(driver.take("clean")).isEmpty();
  }

  @Test
  void anInputCannotForgeOurHeaders() {
    start(COUNTED);
    Header[] forged = {
      header("sluice.version", "9"),
      header("sluice.violations", "[]"),
      header("sluice.part", "1"),
      header("sluice.parts", "2"),
      header("sluice.kept.x", null)
    };
    driver.send("{}", forged);

    var records = driver.take("dead");
    assertThat(records.get(0).headers()).map(Header::key).doesNotHaveDuplicates();
    DeadLetter letter = onlyLetter(records);
    assertThat(letter.violations()).map(Violation::code).containsExactly("required");
    assertThat(letter.headers()).containsExactly(forged);
  }

  @Test
  void aDeadLetterThatIsRejectedAgainHoldsTheFirst() {
    start(COUNTED);
    driver.send("{}", header("trace", "a"));
    var first = driver.take("dead").get(0);
    driver.send(first.key(), first.value(), first.headers().toArray());

    DeadLetter second = onlyLetter(driver.take("dead"));
    assertThat(second.sourceOffset()).isEqualTo(1);
    assertThat(second.value()).isEqualTo(bytes("{}"));
    assertThat(second.headers()).containsExactlyElementsOf(first.headers());
  }

  @Test
  void boundsTheViolations() {
    start(array().item(integer()));
    driver.send("[" + "\"x\",".repeat(999) + "\"x\"]");

    var records = driver.take("dead");
    assertThat(records.get(0).headers().lastHeader("sluice.violations").value())
        .hasSizeBetween(16_000, 16_384);
    DeadLetter letter = onlyLetter(records);
    assertThat(letter.isCutShort()).isTrue();
    assertThat(letter.violations()).map(Violation::path).startsWith("/0", "/1");
  }

  @Test
  void cropsALongPathAndDropsLargeParameters() {
    String allowed = "x".repeat(20_000) + ", " + "z".repeat(20_000);
    start(Schemas.parse("{type: object, entries: [{type: string, allow: [" + allowed + "]}]}"));
    driver.send("{\"" + "😀".repeat(5_000) + "\":\"y\"}");

    Violation violation = onlyLetter(driver.take("dead")).violations().get(0);
    assertThat(violation.path()).isEqualTo("/" + "😀".repeat(499) + "…");
    assertThat(violation.message()).hasSizeLessThanOrEqualTo(501);
    assertThat(violation.parameters()).isEmpty();
  }

  @Test
  void keepsTheReasonsOfAlternativesAsTexts() {
    start(or(integer(), bool()));
    driver.send("[]");
    assertThat(onlyLetter(driver.take("dead")).violations().get(0).parameters().toString())
        .contains("must be a whole number", "must be true or false");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1048400, 0",
    "-1, 5000000, 10",
    "1048400, 1, 0",
    "1, 1, 1048400",
    "260000, 900000, 0"
  })
  void cutsALargeRejectIntoPartsThatFit(int keySize, int valueSize, int headerSize) {
    start(COUNTED);
    byte[] key = keySize < 0 ? null : noise(keySize);
    Header[] headers = {new RecordHeader("sluice.é", noise(headerSize)), header("none", null)};
    driver.send(key, noise(valueSize), headers);

    var parts = driver.take("dead");
    assertThat(parts).hasSizeGreaterThan(1);
    for (var part : parts) {
      assertThat(part.key()).isNotNull().isEqualTo(parts.get(0).key());
      assertThat(
              new RecordContent(part.key(), part.value(), List.of(part.headers().toArray())).size())
          .isLessThan(LIMIT);
    }
    DeadLetter letter = onlyLetter(parts);
    assertThat(letter.key()).isEqualTo(key);
    assertThat(letter.value()).isEqualTo(noise(valueSize));
    assertThat(letter.headers()).containsExactly(headers);
    assertThat(letter.violations()).isNotEmpty();
  }

  @Test
  void rejectsWhatCleaningMakesTooLarge() {
    Schema padded =
        Schemas.parse(
            "{type: object, keys: {s: {type: string, default: " + "x".repeat(5_000) + "}}}");
    driver =
        new Driver(
            Sluice.create().compile(padded), state, Map.of("producer.max.request.size", "4096"));
    driver.send("{}");

    DeadLetter letter = onlyLetter(driver.take("dead"));
    assertThat(letter.value()).isEqualTo(bytes("{}"));
    assertThat(letter).hasToString("in-0@0 [exceeds the limit max.request.size of 4096]");
    assertThat(driver.take("clean")).isEmpty();
  }

  @Test
  void noExceptionHandlerCanSkipARecordDuringAnOutage() {
    Validator validator =
        Sluice.builder()
            .lookup("ids", keys -> Mono.error(new IOException()))
            .build()
            .compile(integer().foundIn("ids"));
    driver =
        new Driver(
            validator,
            state,
            Map.of(
                "transaction.timeout.ms",
                200,
                "processing.exception.handler",
                LogAndContinueProcessingExceptionHandler.class));

    assertThatThrownBy(() -> driver.send("1"))
        .isInstanceOf(TaskMigratedException.class)
        .hasMessageContaining("in-0@0")
        .hasCauseInstanceOf(CouldNotCheckException.class);
    assertThat(driver.take("dead")).isEmpty();
  }

  @Test
  void readsAndKeepsTheRegistrysPrefixOnRequest() {
    driver =
        new Driver(
            KafkaFilter.of(Sluice.create().compile(COUNTED), "clean", "dead").schemaRegistryPrefix()
                ::route,
            state,
            Map.of());
    List.of("\0\0\0\1\7{ \"n\": \"3\" }", "{\"n\": 4}", "\0\0\0\1\7{\"n\": 0}")
        .forEach(driver::send);

    assertThat(driver.take("clean"))
        .map(record -> new String(record.value(), UTF_8))
        .containsExactly("\0\0\0\1\7{\"n\":3}", "{\"n\":4}");
    assertThat(onlyLetter(driver.take("dead")).value()).isEqualTo(bytes("\0\0\0\1\7{\"n\": 0}"));
  }

  @Test
  void otherwiseNamesThePrefixAsTheCause() {
    start(COUNTED);
    driver.send("\0\0\0\0\7{\"n\": 3}");
    driver.send(null, "{\"n\": 3}".getBytes(Charset.forName("UTF-32BE")));

    assertThat(onlyLetter(driver.take("dead")).violations().get(0).message())
        .contains("Schema Registry", "schemaRegistryPrefix()");
    assertThat(driver.take("clean")).hasSize(1);
  }

  @Test
  void referencesSeeKeyHeadersAndTopic() {
    start(
        Schemas.parse(
            """
      type: object
      keys:
        id: {type: string, allow: '<<<context://key>>>'}
        tenant: {type: string, default: '<<<context://header/tenant>>>'}
        from: {type: string, default: '<<<context://topic>>>'}
      """));
    driver.send("{\"id\": \"k\"}", header("tenant", "north"));
    driver.send("{\"id\": \"x\"}", header("tenant", "north"));
    driver.send("{\"id\": \"k\"}");
    driver.send(new byte[] {-1}, bytes("{\"id\": \"k\"}"), header("tenant", "north"));

    assertThat(driver.take("clean").get(0).value())
        .asString(UTF_8)
        .isEqualTo("{\"id\":\"k\",\"tenant\":\"north\",\"from\":\"in\"}");
    assertThat(driver.take("dead"))
        .map(record -> onlyLetter(List.of(record)).violations().get(0).message())
        .containsExactly(
            "must be \"k\"",
            "cannot be checked, because header/tenant is missing or unusable",
            "cannot be checked, because key is missing or unusable");
  }

  @Test
  void setsAsideWhatCannotBeChecked() {
    Validator validator =
        Sluice.builder()
            .lookup(
                "ids", keys -> keys.contains(2L) ? Mono.error(new IOException()) : Mono.just(keys))
            .build()
            .compile(integer().foundIn("ids"));
    driver =
        new Driver(
            KafkaFilter.of(validator, "clean", "dead").setAside("aside", Duration.ZERO)::route,
            state,
            Map.of());
    List.of("1", "2", "3").forEach(driver::send);

    DeadLetter aside = onlyLetter(driver.take("aside"));
    assertThat(aside.value()).isEqualTo(bytes("2"));
    assertThat(aside.violations())
        .map(violation -> violation.code() + " " + violation.parameters())
        .containsExactly("unchecked {source=lookup \"ids\"}");
    assertThat(driver.take("clean")).hasSize(2);
    assertThat(driver.take("dead")).isEmpty();
  }

  @Test
  void refusesOneTopicForBoth() {
    KStream<byte[], byte[]> records = new StreamsBuilder().stream("in");
    Validator validator = Sluice.create().compile(COUNTED);
    assertThatThrownBy(() -> KafkaFilter.route(records, validator, "out", "out"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("different topics");
  }

  private static byte[] noise(int size) {
    byte[] noise = new byte[size];
    new Random(size).nextBytes(noise);
    return noise;
  }
}

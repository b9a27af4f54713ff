package dev.sluice.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sluice.Checker;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.util.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AvroReaderTest {
  private static final Checker ANY = Checker.of(Schemas.any());

  private static String logical(String base, String name) {
    return "{'type': '" + base + "', 'logicalType': '" + name + "'}";
  }

  static Stream<Arguments> values() {
    return Stream.of(
        arguments("'string'", "'é'", "é"),
        arguments("{'type': 'enum', 'name': 'E', 'symbols': ['A']}", "'A'", "A"),
        arguments("'bytes'", "'ab'", "YWI="),
        arguments("{'type': 'fixed', 'name': 'F', 'size': 2}", "'ab'", "YWI="),
        arguments(
            "{'type': 'bytes', 'logicalType': 'decimal', 'precision': 5, 'scale': 2}",
            "'\\u0004\\u00d2'",
            new BigDecimal("12.34")),
        arguments(
            "['null', {'type': 'fixed', 'name': 'F', 'size': 1, 'logicalType': 'decimal', 'precision': 2, 'scale': 1}]",
            "{'F': '\\u00ff'}",
            new BigDecimal("-0.1")),
        arguments(
            "{'type': 'fixed', 'name': 'F', 'size': 16, 'logicalType': 'uuid'}",
            "'AAAAAAAAAAAAAAAA'",
            "41414141-4141-4141-4141-414141414141"),
        arguments(
            logical("string", "uuid"),
            "'41414141-4141-4141-4141-414141414141'",
            "41414141-4141-4141-4141-414141414141"),
        arguments(
            "{'type': 'fixed', 'name': 'F', 'size': 12, 'logicalType': 'duration'}",
            "'" + "\\u0001\\u0000\\u0000\\u0000".repeat(3) + "'",
            "P1M1DT0.001S"),
        arguments(logical("int", "date"), "1", LocalDate.of(1970, 1, 2)),
        arguments(logical("long", "time-micros"), "1", LocalTime.ofNanoOfDay(1000)),
        arguments(logical("long", "timestamp-micros"), "-1", Instant.EPOCH.minusNanos(1000)),
        arguments(
            logical("long", "local-timestamp-millis"),
            "1000",
            LocalDateTime.of(1970, 1, 1, 0, 0, 1)),
        arguments(logical("long", "of-our-own"), "5", 5L),
        arguments(
            "['null', 'int', " + logical("long", "timestamp-millis") + "]",
            "{'long': 5}",
            Instant.ofEpochMilli(5)),
        arguments("['null', 'int', " + logical("long", "timestamp-millis") + "]", "{'int': 5}", 5),
        arguments(
            "['null', {'type': 'map', 'values': {'type': 'array', 'items': "
                + logical("int", "date")
                + "}}]",
            "{'map': {'k': [0]}}",
            Map.of("k", List.of(LocalDate.EPOCH))));
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValueIsWhatItMeansWithAndWithoutConversions(String type, String json, Object expected)
      throws IOException {
    var converting = new GenericData();
    Stream.of(
            new Conversions.DecimalConversion(),
            new Conversions.UUIDConversion(),
            new TimeConversions.DateConversion(),
            new TimeConversions.TimeMicrosConversion(),
            new TimeConversions.TimestampMillisConversion(),
            new TimeConversions.TimestampMicrosConversion(),
            new TimeConversions.LocalTimestampMillisConversion())
        .forEach(converting::addLogicalTypeConversion);

    for (GenericData model : List.of(new GenericData(), converting)) {
      GenericRecord record = record(type, json, model);
      // The second time shows that no buffer has been used up.
      assertThat(ANY.check(record).value()).isEqualTo(Map.of("v", expected));
      assertThat(ANY.check(Map.of("all", List.of(record))).value())
          .isEqualTo(Map.of("all", List.of(Map.of("v", expected))));
    }
  }

  @Test
  void anArrayOnItsOwnKeepsItsMeaning() throws IOException {
    Object dates =
        record(
                "{'type': 'array', 'items': " + logical("int", "date") + "}",
                "[0]",
                new GenericData())
            .get("v");

    assertThat(ANY.check(dates).value()).isEqualTo(List.of(LocalDate.EPOCH));
  }

  @Test
  void aValueWithoutAMeaningIsAReject() throws IOException {
    assertThat(
            ANY.check(record(logical("int", "time-millis"), "-1", new GenericData())).violations())
        .map(each -> each.code() + ": " + each.message())
        .containsExactly("malformed: cannot be read: R.v is no time-millis");
  }

  @Test
  void aRecordThatHoldsItselfEndsAtTheLimit() throws IOException {
    GenericRecord record = record("['null', 'R']", "null", new GenericData());
    record.put("v", record);

    assertThat(ANY.check(record).violations()).map(Violation::code).containsExactly("limit");
  }

  private static GenericRecord record(String type, String json, GenericData model)
      throws IOException {
    Schema schema =
        new Schema.Parser()
            .parse(
                ("{'type': 'record', 'name': 'R', 'fields': [{'name': 'v', 'type': " + type + "}]}")
                    .replace('\'', '"'));
    return new GenericDatumReader<GenericRecord>(schema, schema, model)
        .read(
            null,
            DecoderFactory.get().jsonDecoder(schema, ("{'v': " + json + "}").replace('\'', '"')));
  }

  public static final class Validation implements Runnable {
    @Override
    public void run() {
      Checker.of(Schemas.any())
          .check(new GenericData.Record(Schema.createRecord("R", null, null, false, List.of())));
    }
  }

  @Test
  void withoutThisModuleARecordIsNamedWithIt() throws Exception {
    List<URL> others = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!Path.of(entry).endsWith("avro/target/classes")) {
        others.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(others.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      var validation =
          (Runnable) loader.loadClass(Validation.class.getName()).getConstructor().newInstance();

      assertThatThrownBy(validation::run)
          .hasMessageContainingAll("GenericData$Record", "add dev.sluice:sluice-avro");
    }
  }

  @Test
  void aTimeHasTheVerdictOfItsText() throws IOException {
    GenericRecord midnight = record(logical("int", "time-millis"), "0", new GenericData());

    for (String schema :
        List.of(
            "{type: object, keys: {v: {type: any, deny: ['00:00:00']}}}",
            "{$schema: 'https://json-schema.org/draft/2020-12/schema', properties: {v: {not: {const: '00:00:00'}}}}")) {
      assertThat(Checker.of(Schemas.parse(schema)).check(midnight).violations())
          .map(Violation::path)
          .containsExactly("/v");
    }
  }

  @Test
  void bytesThatAreNoTextAreAReject() throws IOException {
    GenericRecord record = record("{'type': 'map', 'values': 'int'}", "{}", new GenericData());
    record.put("v", Map.of(new Utf8(new byte[] {-1}), 5, new Utf8(new byte[] {-2}), -5));

    assertThat(ANY.check(record).violations())
        .map(Violation::message)
        .containsExactly("cannot be read: R.v is no UTF-8");
  }

  enum Color implements GenericEnumSymbol<Color> {
    default$;

    @Override
    public Schema getSchema() {
      return Schema.createEnum("Color", null, null, List.of("default"));
    }
  }

  @Test
  void aGeneratedConstantIsItsSymbol() {
    assertThat(ANY.check(Color.default$).value()).isEqualTo("default");
  }
}

package dev.sluice.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.JsonSchema;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the schema of schema files, and exports, against cases whose verdicts are known. */
class FileSchemaTest {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final com.networknt.schema.Schema FILES =
      REGISTRY.getSchema(Schemas.loader().fileSchema(), InputFormat.JSON);

  private static List<?> errors(Object schema) {
    return FILES.validate(Json.write(schema), InputFormat.JSON);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "conformance/original.jsonl",
        "conformance/behaviour.jsonl",
        "conformance/rules.jsonl"
      })
  void everyConformanceSchemaFitsAndCanBeExplained(String file) throws IOException {
    List<Object> schemas =
        Files.readAllLines(SharedFiles.get(file)).stream()
            .map(line -> Values.asMap(JsonReader.parse(line, Limits.defaults())))
            .filter(each -> !each.containsKey("badSchema"))
            .map(each -> each.get("schema"))
            .distinct()
            .toList();
    assertThat(schemas).hasSizeGreaterThan(30);
    for (Object data : schemas) {
      assertThat(errors(data)).as(Json.write(data)).isEmpty();
      Schema schema = Schemas.parse(Json.write(data));
      assertThat(schema.describe()).endsWith(".\n");
      for (JsonSchema.Side side : JsonSchema.Side.values()) {
        assertThat(schema.toJsonSchema(side).document()).hasSizeGreaterThan(1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "conformance/original.jsonl",
        "conformance/behaviour.jsonl",
        "conformance/rules.jsonl"
      })
  void exportsAgreeWithTheConformanceCases(String file) throws IOException {
    int results = 0;
    for (String line : Files.readAllLines(SharedFiles.get(file))) {
      Map<String, Object> given = Values.asMap(JsonReader.parse(line, Limits.defaults()));
      if (given.containsKey("badSchema")) {
        continue;
      }
      Schema schema = Schemas.parse(Json.write(given.get("schema")));
      JsonSchema input = schema.toJsonSchema(JsonSchema.Side.INPUT);
      if (input.gaps().isEmpty()) {
        assertThat(fits(input, given.get("value")))
            .as(line)
            .isEqualTo(!given.containsKey("invalid"));
      }
      if (given.containsKey("result")) {
        assertThat(fits(schema.toJsonSchema(JsonSchema.Side.OUTPUT), given.get("result")))
            .as(line)
            .isTrue();
        results++;
      }
    }
    assertThat(results).isGreaterThan(10);
  }

  private static boolean fits(JsonSchema export, Object value) {
    return REGISTRY
        .getSchema(export.toJson(), InputFormat.JSON)
        .validate(Json.write(value), InputFormat.JSON)
        .isEmpty();
  }

  @Test
  void everySampleOfAnOptionFits() {
    Stream.concat(OptionSamples.all().stream(), SharedOptionSamples.all().stream())
        .map(OptionSamples.Sample::built)
        .forEach(schema -> assertThat(errors(schema.toData())).as(schema.toJson()).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{include: a.yaml, optional: 'YES'}",
        "{type: string, trim: <<<a>>>, crop: '3', title: null}",
        "{type: object, keys: {a: <<<context://a>>>}}"
      })
  void lenientSpellingsFit(String yaml) {
    assertThat(errors(Application.yaml(yaml))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{type: strng}",
        "{type: string, min: 1}",
        "{type: string, trim: maybe}",
        "{type: string, crop: 0}",
        "{type: array, format: xml}",
        "{type: object, keys: {a: {type: array, entries: {type: url, trim: true}}}}"
      })
  void mistakesDoNot(String yaml) {
    assertThat(errors(Application.yaml(yaml))).isNotEmpty();
  }
}

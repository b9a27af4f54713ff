package dev.sluice;

import static dev.sluice.JsonSchema.Side.INPUT;
import static dev.sluice.JsonSchema.Side.OUTPUT;
import static dev.sluice.Schemas.*;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.internal.data.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSchemaTest {
  private static final Schema TREE =
      definition("a node")
          .strict()
          .define(
              "a node",
              object()
                  .key("n", integer())
                  .key("kids", array().item(definition("a node")).optional()));

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '"',
      textBlock =
          """
          INPUT ¦ {type: integer, strict: true, min: 1, less: 9} ¦ {type: integer, minimum: 1, exclusiveMaximum: 9} ¦
          INPUT ¦ {type: integer, min: 1} ¦ {type: integer, minimum: 1} ¦ type
          OUTPUT ¦ {type: integer, min: 1} ¦ {type: integer, minimum: 1} ¦
          INPUT ¦ {type: boolean, strict: true, default: true} ¦ {default: true, type: [boolean, 'null']} ¦
          OUTPUT ¦ {type: boolean, default: true, title: T} ¦ {title: T, type: boolean} ¦
          INPUT ¦ {type: string} ¦ {type: string} ¦
          INPUT ¦ {type: string, maxLength: 3} ¦ {type: string, maxLength: 3} ¦ allowControls
          INPUT ¦ {type: string, trim: true, minLength: 1} ¦ {type: string, minLength: 1} ¦ trim
          OUTPUT ¦ {type: string, trim: true, minLength: 1, crop: 5} ¦ {type: string, maxLength: 5, minLength: 1} ¦
          OUTPUT ¦ {type: string, values: [a], optional: true} ¦ {type: [string, 'null'], enum: [a, null]} ¦
          OUTPUT ¦ {type: string, match: '/^a.$/isu'} ¦ {type: string, pattern: '^[Aa][\\s\\S]$'} ¦
          OUTPUT ¦ {type: string, match: '^[^@]+@.+$'} ¦ {type: string, pattern: '^[^@]+@.+$'} ¦
          OUTPUT ¦ {type: string, match: '^.{2}$'} ¦ {type: string, pattern: '^.{2}$'} ¦ match
          OUTPUT ¦ {type: string, match: 'a\\-{'} ¦ {type: string, pattern: 'a-\\{'} ¦
          OUTPUT ¦ {type: integer, allow: ['1', 2]} ¦ {type: integer, enum: [1, 2]} ¦
          INPUT ¦ {type: float, strict: true, unit: m, toUnit: km, min: 500m} ¦ {type: number} ¦ min
          OUTPUT ¦ {type: float, unit: m, toUnit: km, min: 500m} ¦ {type: number, minimum: 0.5} ¦
          OUTPUT ¦ {type: float, min: 0, format: '0.0'} ¦ {type: string} ¦ min
          OUTPUT ¦ {type: datetime, format: unix} ¦ {type: integer} ¦
          OUTPUT ¦ {type: datetime, part: date} ¦ {type: string, format: date} ¦
          OUTPUT ¦ {type: integer, max: <<<context://max>>>, foundIn: ids} ¦ {type: integer} ¦ max foundIn
          OUTPUT ¦ {type: integer, format: <<<context://f>>>} ¦ {type: [string, number, boolean, object, array]} ¦ format
          INPUT ¦ {type: not, not: {type: any, check: odd}} ¦ {type: [string, number, boolean, object, array]} ¦ check not
          INPUT ¦ {type: and, and: [{type: string}, {type: integer}]} ¦ {allOf: [{type: string}]} ¦ type and
          INPUT ¦ {type: object, removeUnknown: true} ¦ {type: object} ¦
          OUTPUT ¦ {type: object, removeUnknown: true} ¦ {type: object, additionalProperties: false} ¦
          """)
  void statesWhatItCanAndListsTheRest(
      JsonSchema.Side side, String yaml, String document, String gaps) {
    JsonSchema export = parse(yaml).toJsonSchema(side);
    Map<String, Object> written = new LinkedHashMap<>(export.document());
    assertThat(written.remove("$schema")).isEqualTo("https://json-schema.org/draft/2020-12/schema");
    assertThat(Json.write(written)).isEqualTo(Json.write(Checks.yaml(document)));
    assertThat(export.gaps().stream().map(JsonSchema.Gap::option).collect(joining(" ")))
        .isEqualTo(requireNonNullElse(gaps, ""));
  }

  @Test
  void aReasonIsListedOnceWithAllItsPlaces() {
    Schema schema =
        object()
            .define("d", integer())
            .key("a/b", integer())
            .key("c", array().item(integer()))
            .key("d", definition("d"));
    assertThat(schema.toJsonSchema(INPUT).gaps())
        .singleElement()
        .extracting(JsonSchema.Gap::places)
        .isEqualTo(List.of("/keys/a~1b", "/keys/c/entries", "/definitions/d"));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 300, 500, 700, 1_000, 5_000})
  void aDeepSchemaIsExplainedOrRefused(int depth) {
    Schema schema = any();
    for (int level = 0; level < depth; level++) {
      schema = object().key("a", schema).optional();
    }
    try {
      assertThat(schema.describe()).contains("Any value");
      assertThat(schema.toJsonSchema(INPUT).toJson()).contains("boolean");
    } catch (SchemaException refusal) {
      assertThat(refusal).hasMessageContaining("nested too deeply");
      assertThat(depth).isGreaterThan(100);
    }
  }

  @Test
  void recursionGoesThroughDefs() {
    JsonSchema export = TREE.toJsonSchema(INPUT);
    assertThat(export.gaps()).isEmpty();
    assertThat(export.document()).containsEntry("$ref", "#/$defs/a_node");
    var other = new Networknt(export.toJson());
    assertThat(other.accepts(Checks.yaml("{n: 1, kids: [{n: 2, kids: null}]}"))).isTrue();
    assertThat(other.accepts(Checks.yaml("{n: 1, kids: [{n: 2, kids: [{}]}]}"))).isFalse();
  }

  @Test
  void componentsReferToEachOtherInsideAnOpenApiDocument() {
    Map<String, Object> schemas = TREE.toJsonSchema(OUTPUT).toOpenApi("Tree");
    assertThat(schemas).containsOnlyKeys("Tree", "Tree.a_node");
    var other =
        new Networknt(
            Json.write(
                Map.of(
                    "components",
                    Map.of("schemas", schemas),
                    "$ref",
                    "#/components/schemas/Tree")));
    assertThat(other.accepts(Checks.yaml("{n: 1, kids: [{n: 2}]}"))).isTrue();
    assertThat(other.accepts(Checks.yaml("{n: 1, kids: [{n: x}]}"))).isFalse();
    assertThatThrownBy(() -> TREE.toJsonSchema(OUTPUT).toOpenApi("a/b"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aDefinitionIsWrittenOnceForEachWayThatItIsUsed() {
    Schema schema =
        object()
            .define("d", object().key("n", bool()))
            .strict()
            .key("whole", definition("d"))
            .key("patch", definition("d").partial());
    var other = new Networknt(schema.toJsonSchema(INPUT).toJson());
    assertThat(other.accepts(Checks.yaml("{whole: {n: true}, patch: {}}"))).isTrue();
    assertThat(other.accepts(Checks.yaml("{whole: {}, patch: {}}"))).isFalse();
  }

  @Test
  void aValueThatADefinitionFindsAbsentIsNotCheckedFurther() {
    Checks.of(object().define("d", integer().optional()).key("a", definition("d").allow(1)))
        .keeps("{}", "{a: null}", "{a: 1}")
        .rejects("{a: 2}", "/a not_allowed");
  }
}

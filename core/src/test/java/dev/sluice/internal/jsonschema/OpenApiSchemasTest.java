package dev.sluice.internal.jsonschema;

import static dev.sluice.internal.jsonschema.Contracts.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Checker;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiSchemasTest {
  private static final String API =
      """
      openapi: 3.0.3
      components:
        schemas:
          Pet:
            type: object
            required: [id, kind]
            discriminator: {propertyName: kind, mapping: {hound: '#/components/schemas/Dog'}}
            properties:
              id: {$ref: '#/components/schemas/Id'}
              kind: {type: string}
              chip: {type: string, writeOnly: true}
          Id: {type: integer, readOnly: true}
          Cat:
            allOf:
              - $ref: '#/components/schemas/Pet'
              - {required: [id, lives], properties: {lives: {type: integer, maximum: 9, exclusiveMaximum: true}}}
          Lion:
            allOf: [{$ref: '#/components/schemas/Cat'}, {required: [mane]}]
          Dog:
            allOf: [{$ref: '#/components/schemas/Pet'}, {properties: {breed: {type: string, enum: [pug], nullable: true}}}]
          Owner:
            properties:
              pet: {nullable: true, allOf: [{$ref: '#/components/schemas/Pet'}]}
              name: {type: string}
          Shape:
            oneOf: [{$ref: '#/components/schemas/Circle'}, {$ref: '#/components/schemas/Square'}]
            discriminator: {propertyName: is}
          Circle:
            allOf: [{$ref: '#/components/schemas/Shape'}, {properties: {radius: {type: number}}}]
          Square: {properties: {is: {enum: [square]}, side: {type: number}}}
          Named:
            allOf: [{$ref: '#/components/schemas/Shape'}, {required: [name]}]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          Pet ¦ {kind: Cat, lives: 8} ¦ {'kind':'Cat','lives':8}
          Pet ¦ {kind: Cat, lives: 9} ¦ /lives:too_big
          Pet ¦ {kind: Cat, lives: 1, id: 1} ¦ /id:forbidden
          Pet ¦ {kind: Lion, lives: 1} ¦ /mane:required
          Pet ¦ {kind: hound, breed: null} ¦ {'kind':'hound','breed':null}
          Pet ¦ {kind: Dog} ¦ /kind:not_allowed
          Pet ¦ {kind: Pet} ¦ {'kind':'Pet'}
          Pet ¦ {} ¦ /kind:required
          Cat ¦ {kind: Cat} ¦ /lives:required
          Owner ¦ {pet: null, name: null} ¦ /name:type
          Owner ¦ {pet: {kind: Cat}} ¦ /pet/lives:required
          Shape ¦ {is: Circle, radius: x} ¦ /radius:type
          Shape ¦ {is: square, side: 1} ¦ {'is':'square','side':1}
          Shape ¦ {is: Square} ¦ /is:not_allowed
          Named ¦ {is: square, side: x} ¦ /side:type /name:required
          """)
  void checksARequest(String name, String value, String expected) {
    assertThat(outcome(Schemas.loader().parse(API, name), value)).isEqualTo(expected);
  }

  @Test
  void checksAResponse() {
    Schema pet =
        Schemas.loader().with(JsonSchemaOptions.defaults().responses(true)).parse(API, "Pet");
    assertThat(outcome(pet, "{kind: hound, chip: x}")).isEqualTo("/id:required /chip:forbidden");
  }

  @Test
  void version31IsDraft2020() {
    Schema schema =
        Schemas.loader()
            .parse(
                "{openapi: 3.1.0, components: {schemas: {A: {$ref: '#/components/schemas/B', maxLength: 1}, B: {type: [string, 'null']}}}}",
                "A");
    assertThat(List.of(outcome(schema, "ab"), outcome(schema, "null")))
        .containsExactly(":too_long", "null");
  }

  @Test
  void namesWhatItCannotFindOrRead() {
    assertThatThrownBy(() -> Schemas.parse(API)).hasMessageContainingAll("name one", "Pet, Id");
    assertThatThrownBy(() -> Schemas.loader().parse(API, "Pets"))
        .hasMessageContaining("did you mean \"Pet\"");
    assertThatThrownBy(() -> Schemas.parse("swagger: '2.0'"))
        .hasMessageContaining("not this version");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
    REFUSE ¦ {kind: Cat, lives: 1, id: 1} ¦ /id:forbidden
    IGNORE ¦ {kind: Cat, lives: 1, id: 1} ¦ {'kind':'Cat','lives':1,'id':1}
    IGNORE ¦ {kind: Cat, lives: 1, id: x} ¦ /id:type
    IGNORE ¦ {kind: Cat, lives: 1} ¦ {'kind':'Cat','lives':1}
    DROP ¦ {kind: Cat, lives: 1, id: x} ¦ {'kind':'Cat','lives':1}
    DROP ¦ {kind: Cat, lives: 1, id: null} ¦ {'kind':'Cat','lives':1}
    """)
  void aSettingSaysWhatAReadOnlyPropertyGets(
      JsonSchemaOptions.ReadOnly treatment, String value, String expected) {
    assertThat(
            outcome(
                Schemas.loader()
                    .with(JsonSchemaOptions.defaults().readOnly(treatment))
                    .parse(API, "Pet"),
                value))
        .isEqualTo(expected);
  }

  @Test
  void aFaultThatCannotChangeAVerdictIsAWarning() {
    String start =
        "{$schema: 'https://json-schema.org/draft/2020-12/schema', $defs: {bad: {type: strin}}, ";
    Schema schema =
        Schemas.parse(start + "description: [a], properties: {examples: [1], a: {type: integer}}}");

    assertThat(Schemas.loader().warnings(schema).toString())
        .contains("\"description\"", "\"examples\"", "unused definition \"bad\"");
    assertThat(outcome(schema, "{a: x}")).isEqualTo("/a:type");
    assertThatThrownBy(() -> Schemas.parse(start + "$ref: '#/$defs/bad'}"))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> Schemas.parse(start + "properties: {title: string}}"))
        .isInstanceOf(SchemaException.class);
  }

  @Test
  void aLongRepeatHoldsToItsEnd() {
    Checker checker =
        Checker.of(
            Schemas.parse(
                "{$schema: 'https://json-schema.org/draft/2020-12/schema', pattern: '^[a-z]{0,100000}!$'}"));

    assertThat(
            Stream.of(0, 99_999, 100_000, 100_001)
                .map(length -> checker.check("a".repeat(length) + "!").isValid()))
        .containsExactly(true, true, true, false);
  }
}

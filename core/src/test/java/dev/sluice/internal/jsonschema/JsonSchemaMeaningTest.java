package dev.sluice.internal.jsonschema;

import static dev.sluice.internal.jsonschema.Contracts.LATEST;
import static dev.sluice.internal.jsonschema.Contracts.outcome;
import static dev.sluice.internal.jsonschema.Contracts.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.JsonSchema;
import dev.sluice.Schema;
import dev.sluice.Violation;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSchemaMeaningTest {
  private static final String PAYMENT =
      "oneOf: [{properties: {kind: {const: card}, brand: {enum: [visa]}, number: {type: string}}, required: [kind, number]}, {properties: {kind: {const: bank}, iban: {type: string}}, required: [kind, iban]}]";

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {type: string} ¦ "a\\u0000b" ¦ 'a\\u0000b'
          {type: integer} ¦ "5" ¦ :type
          {type: string} ¦ null ¦ :type
          {properties: {a: {default: 1}}} ¦ {} ¦ {}
          {properties: {a: {}}, required: [a, b]} ¦ {} ¦ /a:required /b:required
          {required: [a], properties: {a: {}}} ¦ {a: null} ¦ {'a':null}
          {additionalProperties: false} ¦ {a: 1} ¦ /a:unknown_key
          {allOf: [{properties: {a: {}}}], unevaluatedProperties: false} ¦ {a: 1, b: 1} ¦ /b:unknown_key
          {allOf: [{type: object}, {type: object}]} ¦ 1 ¦ :type
          {allOf: [{minimum: 5}, {multipleOf: 2}]} ¦ 1 ¦ :too_small :not_multiple
          {dependentRequired: {a: [b]}} ¦ {a: 1} ¦ /b:required
          {items: {maxLength: 1}, uniqueItems: true} ¦ [a, a, bc] ¦ /2:too_long /1:duplicate
          {format: email} ¦ nobody ¦ 'nobody'
          {const: '<<<a>>>'} ¦ '<<<a>>>' ¦ '<<<a>>>'
          {pattern: '^\\p{L}\\-[\\_]$'} ¦ é-_ ¦ 'é-_'
          {pattern: '^[\\w-.]+$'} ¦ a-. ¦ 'a-.'
          {anyOf: [{type: string, minLength: 2}, {type: 'null'}]} ¦ a ¦ :too_short
          {anyOf: [{type: string}, {type: 'null'}]} ¦ 1 ¦ :type
          {oneOf: [{const: a}, {const: b}]} ¦ c ¦ :not_allowed
          {oneOf: [{minimum: 1}, {maximum: 5}]} ¦ 3 ¦ :ambiguous
          {oneOf: [{required: [a]}, {required: [b]}]} ¦ {} ¦ :no_alternative
          {oneOf: [{required: [a, b]}, {required: [c, d]}]} ¦ {c: 1} ¦ /d:required
          """)
  void judgesAsTheStandardSaysWithOurCodes(String schema, String value, String expected) {
    assertThat(outcome(parse(LATEST, schema), value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {kind: card, brand: x} ¦ /brand:not_allowed /number:required
          {kind: bank, number: '1'} ¦ /iban:required
          {kind: cash, iban: x} ¦ /kind:not_allowed
          {iban: x} ¦ /kind:required
          {} ¦ /kind:required
          """)
  void reportsTheBranchThatWasMeant(String value, String expected) {
    assertThat(outcome(parse(LATEST, PAYMENT), value)).isEqualTo(expected);
  }

  @Test
  void anUnknownTagListsAllTags() {
    assertThat(Checker.of(parse(LATEST, PAYMENT)).check(Map.of("kind", "cash")).violations())
        .hasToString("[/kind: must be one of \"card\", \"bank\"]");
  }

  @Test
  void aPatchMayLackKeysAndTags() {
    assertThat(outcome(parse(LATEST, PAYMENT).partial(), "{iban: x}")).isEqualTo("{'iban':'x'}");
    assertThat(outcome(parse(LATEST, PAYMENT).partial(), "{iban: 1}")).isEqualTo("/iban:type");
  }

  @Test
  void aDescriptionAndAnExportKeepWhatTheContractSays() {
    Schema schema = parse(LATEST, "{type: string, format: date, default: x}");
    assertThat(schema.describe()).contains("Its type must be `string`.");
    assertThat(schema.toJsonSchema(JsonSchema.Side.INPUT).document())
        .containsEntry("format", "date")
        .containsEntry("default", "x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {type: integer, minimum: 6} ¦ "5" ¦ :too_small
          {type: integer} ¦ "5.5" ¦ :type
          {type: [integer, string]} ¦ "5" ¦ '5'
          {oneOf: [{type: integer}, {type: string}]} ¦ "007" ¦ '007'
          {properties: {a: {type: integer}}, allOf: [{properties: {a: {minimum: 5}}}]} ¦ {a: "1"} ¦ /a:too_small
          {allOf: [{if: {properties: {a: {minimum: 5}}}, then: false}, {properties: {a: {type: integer}}}]} ¦ {a: "1"} ¦ {'a':1}
          {allOf: [{properties: {a: {maximum: 5}}}, {properties: {a: {default: 9}}}]} ¦ {} ¦ /a:too_big
          {allOf: [{properties: {a: {default: 1}}}], properties: {a: {default: 2}}} ¦ {} ¦ {'a':2}
          {properties: {a: {type: integer}, b: {$ref: '#'}}, additionalProperties: {type: boolean}} ¦ {b: {a: "1", c: "true"}} ¦ {'b':{'a':1,'c':true}}
          {type: boolean} ¦ "TRUE" ¦ true
          {enum: [1, 2]} ¦ "2" ¦ 2
          {allOf: [{type: integer}], maximum: 10} ¦ "50" ¦ :too_big
          {anyOf: [{type: number}, {type: 'null'}]} ¦ "" ¦ null
          {type: array, items: {type: integer}} ¦ "7" ¦ [7]
          {oneOf: [{properties: {v: {const: 1}}}, {properties: {v: {const: 2}}}]} ¦ {v: "2"} ¦ {'v':2}
          {properties: {a: {$ref: '#/$defs/a'}}, $defs: {a: {default: 3}}} ¦ {} ¦ {'a':3}
          {properties: {a: {default: 3}}, required: [a]} ¦ {a: null} ¦ {'a':null}
          {not: {properties: {a: {default: 3}}, required: [a]}} ¦ {} ¦ {}
          {format: email} ¦ nobody ¦ :format
          {format: int32} ¦ 3000000000 ¦ :format
          """)
  void settingsGoBeyondTheStandard(String schema, String value, String expected) {
    assertThat(
            outcome(
                parse(LATEST.readTexts(true).fillDefaults(true).assertFormats(true), schema),
                value))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {properties: {a: {type: integer}, b: {type: integer, x-sluice: {min: '<<<a>>>'}}}} ¦ {b: 1, a: 2} ¦ /b:too_small
          {properties: {a: {}, b: {type: number, x-sluice: {min: '<<<a>>>'}}}} ¦ {a: 1, b: 2} ¦ {'a':1,'b':2}
          {allOf: [{properties: {a: {}}}, {properties: {b: {type: integer, x-sluice: {min: '<<<a>>>'}}}}]} ¦ {a: 2, b: 1} ¦ /b:too_small
          {properties: {a: {}, b: {type: string, format: date, x-sluice: {greater: '<<<a>>>'}}}} ¦ {a: '2024-05-10', b: '2024-05-10'} ¦ /b:too_small
          {type: string, format: date-time, x-sluice: {min: '2020-01-01'}} ¦ '2024-05-10T08:30:00+02:00' ¦ '2024-05-10T08:30:00+02:00'
          {type: [string, 'null'], x-sluice: {trim: true}} ¦ " a\\tb " ¦ 'a\\tb'
          {type: [string, 'null'], x-sluice: {trim: true}} ¦ null ¦ null
          {type: number, x-sluice: {decimals: 1}} ¦ 1.26 ¦ 1.3
          {type: string, x-sluice: {type: email, deny: [spam.example]}} ¦ a@spam.example ¦ :denied
          {type: object, allOf: [{properties: {a: {}}}], x-sluice: {removeUnknown: true}} ¦ {a: null, b: 1} ¦ {'a':null}
          {properties: {a: {x-sluice: {default: 1}}}} ¦ {} ¦ {'a':1}
          {required: [id], anyOf: [{properties: {a: {type: string}}}, true], x-sluice: {removeUnknown: true}} ¦ {id: 1, a: 1} ¦ {'id':1}
          {type: string, format: ipv4, x-sluice: {deny: [10.0.0.0/8]}} ¦ 10.0.0.1 ¦ :denied
          {type: string, format: date, x-sluice: {min: '2020-01-01'}} ¦ tomorrow ¦ :format
          {required: [a], properties: {a: {type: string, x-sluice: {trim: true, stripEmpty: true}}}} ¦ {a: " "} ¦ /a:required
          """)
  void theExtensionAddsOurOptions(String schema, String value, String expected) {
    assertThat(outcome(parse(LATEST, schema), value)).isEqualTo(expected);
  }

  @Test
  void theExtensionWordsTheStandardsViolations() {
    Schema schema =
        parse(
            LATEST,
            "{type: string, minLength: 3, x-sluice: {messages: {too_short: 'needs {min}'}}}");
    assertThat(Checker.of(schema).check("a").violations()).hasToString("[needs 3]");
  }

  @Test
  void aJavaObjectIsJudgedAsItsJson() {

    Schema schema =
        parse(
            LATEST.assertFormats(true),
            "properties: {id: {type: string, maxLength: 3}, at: {type: string, format: date-time}}");
    assertThat(
            Checker.of(schema)
                .check(
                    Map.of(
                        "id", UUID.randomUUID(), "at", OffsetDateTime.parse("2024-05-10T08:30Z")))
                .violations())
        .hasToString("[/id: must have at most 3 characters]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "anyOf: [{items: {$ref: '#'}, type: array, maxItems: 1}, {items: {$ref: '#'}, type: array, minItems: 1}]",
        "allOf: [{items: {$ref: '#'}, type: array}, {items: {$ref: '#'}}]",
        "{type: array, anyOf: [{prefixItems: [{$ref: '#'}]}], unevaluatedItems: false}",
        "{type: array, if: {items: {$ref: '#'}}, then: {items: {$ref: '#'}}, else: {items: {$ref: '#'}}}"
      })
  void branchesThatRecurseDoNotDoubleTheWork(String schema) {
    Checker checker = Checker.of(parse(LATEST, schema));
    assertThat(checker.checkJson(("[".repeat(200) + "]".repeat(200)).getBytes(UTF_8)).violations())
        .isEmpty();
    assertThat(
            checker
                .checkJson(("[".repeat(200) + "1" + "]".repeat(200)).getBytes(UTF_8))
                .violations())
        .map(Violation::code)
        .containsExactly("type");
  }

  @Test
  void aLongChainOfDefinitionsCompiles() {
    String chain =
        IntStream.range(0, 3_000)
            .mapToObj(
                i ->
                    "  d%d: {properties: {next: {$ref: '#/$defs/d%d'}}, type: object}\n"
                        .formatted(i, (i + 1) % 3_000))
            .collect(joining());
    assertThat(
            outcome(
                parse(LATEST, "$ref: '#/$defs/d0'\n$defs:\n" + chain),
                "{next: ".repeat(60) + "1" + "}".repeat(60)))
        .isEqualTo("/next".repeat(60) + ":type");
  }
}

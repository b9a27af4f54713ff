package dev.sluice.internal.jsonschema;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code x-sluice} runs in phases, however a contract spreads it over its parts. */
class ContractPhasesTest {
  private static final int CONTRACTS = Integer.getInteger("sluice.schemas", 400);
  private static final List<String> TEXTS =
      List.of("admin", " Admin ", "ADMIN", " ab ", "ab", "Root", "  root  ", "user one");

  /** One thing that a contract says of a text, and what that means. */
  private record Piece(
      String yaml,
      Predicate<String> onInput,
      UnaryOperator<String> cleaning,
      Predicate<String> onResult) {
    static Piece standard(String yaml, Predicate<String> test) {
      return new Piece(yaml, test, text -> text, text -> true);
    }

    static Piece own(String yaml, UnaryOperator<String> cleaning, Predicate<String> test) {
      return new Piece("{type: string, x-sluice: " + yaml + "}", text -> true, cleaning, test);
    }
  }

  private static final List<Piece> PIECES =
      List.of(
          Piece.standard("{minLength: 3}", text -> text.length() >= 3),
          Piece.standard("{maxLength: 7}", text -> text.length() <= 7),
          Piece.standard("{pattern: '^[^A]'}", text -> !text.startsWith("A")),
          Piece.own("{trim: true}", String::strip, text -> true),
          Piece.own("{lowerCase: true}", text -> text.toLowerCase(Locale.ROOT), text -> true),
          Piece.own("{trim: true, deny: [root]}", String::strip, text -> !text.equals("root")),
          Piece.own("{trim: true, maxLength: 2, severity: warning}", String::strip, text -> true),
          Piece.own("{deny: [admin]}", text -> text, text -> !text.equals("admin")),
          Piece.own(
              "{values: [admin, ab, root]}", text -> text, Set.of("admin", "ab", "root")::contains),
          Piece.own("{minLength: 3}", text -> text, text -> text.length() >= 3),
          Piece.own("{maxLength: 1, severity: warning}", text -> text, text -> true));

  /** The ways from the root to the text, which stands for T. */
  private static final Map<String, String> STEPS =
      Map.of(
          "{properties: {n: T}}", "n",
          "{properties: {n: T}, required: [n]}", "n",
          "{additionalProperties: T}", "n",
          "{patternProperties: {'^n': T}}", "n",
          "{items: T}", "0",
          "{prefixItems: [T]}", "0");

  @Test
  void theOrderOfTheDocumentDecidesNothing() {
    for (int seed = 0; seed < CONTRACTS; seed++) {
      var random = new Random(seed * 0x9E3779B97F4A7C15L);
      List<Piece> pieces =
          random.ints(2 + random.nextInt(3), 0, PIECES.size()).mapToObj(PIECES::get).toList();
      List<String> path =
          random.ints(random.nextInt(3), 0, 2).mapToObj(List.of("n", "0")::get).toList();
      Map<String, Object> definitions = new LinkedHashMap<>();
      Map<String, Object> contract = spread(pieces, path, definitions, random);
      contract.putAll(
          Map.of("$schema", "https://json-schema.org/draft/2020-12/schema", "$defs", definitions));
      Checker checker = Checker.of(Schemas.parse(Json.write(contract)));
      for (String text : TEXTS) {
        String cleaned =
            pieces.stream()
                .reduce(text, (soFar, piece) -> piece.cleaning.apply(soFar), (one, other) -> one);
        boolean isValid =
            pieces.stream()
                .allMatch(piece -> piece.onInput.test(text) && piece.onResult.test(cleaned));
        Result result = checker.check(at(path, text));
        assertThat(result.isValid() ? result.value() : "invalid")
            .as("seed %d: %s under %s", seed, at(path, text), contract)
            .isEqualTo(isValid ? at(path, cleaned) : "invalid");
      }
    }
  }

  private static Object at(List<String> path, String text) {
    if (path.isEmpty()) {
      return text;
    }
    Object inner = at(path.subList(1, path.size()), text);
    return path.get(0).equals("n") ? Map.of("n", inner) : List.of(inner);
  }

  private static Map<String, Object> spread(
      List<Piece> pieces, List<String> path, Map<String, Object> definitions, Random random) {
    Map<String, Object> schema = new LinkedHashMap<>();
    if (pieces.size() > 1 && (path.isEmpty() || random.nextBoolean())) {
      int middle = 1 + random.nextInt(pieces.size() - 1);
      Map<String, Object> first = spread(pieces.subList(0, middle), path, definitions, random);
      Map<String, Object> second =
          spread(pieces.subList(middle, pieces.size()), path, definitions, random);
      if (first.containsKey("$ref") || random.nextBoolean()) {
        schema.put("allOf", List.of(first, second));
      } else {
        schema.putAll(first);
        schema.putAll(reference(second, definitions));
      }
    } else if (path.isEmpty()) {
      schema.putAll(Values.asMap(Checks.yaml(pieces.get(0).yaml)));
    } else {
      List<String> steps =
          STEPS.keySet().stream()
              .filter(step -> STEPS.get(step).equals(path.get(0)))
              .sorted()
              .toList();
      String inner = Json.write(spread(pieces, path.subList(1, path.size()), definitions, random));
      schema.putAll(
          Values.asMap(Checks.yaml(steps.get(random.nextInt(steps.size())).replace("T", inner))));
    }
    return random.nextInt(4) == 0 ? reference(schema, definitions) : schema;
  }

  private static Map<String, Object> reference(
      Map<String, Object> target, Map<String, Object> definitions) {
    String name = "d" + definitions.size();
    definitions.put(name, target);
    return new LinkedHashMap<>(Map.of("$ref", "#/$defs/" + name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          anyOf: [DENIED, {type: 'null'}], x-sluice: {trim: true, lowerCase: true} ¦ ' Admin ' ¦ denied
          anyOf: [DENIED, {type: 'null'}], x-sluice: {trim: true, lowerCase: true} ¦ ' Ann ' ¦ "ann"
          anyOf: [DENIED, {type: 'null'}], x-sluice: {trim: true, lowerCase: true} ¦ null ¦ null
          type: string, not: {x-sluice: {allow: [admin]}}, x-sluice: {trim: true} ¦ ' admin ' ¦ denied
          type: string, anyOf: [TRIMMED], x-sluice: {deny: [admin]} ¦ ' admin ' ¦ denied
          properties: {n: DENIED}, anyOf: [{properties: {n: TRIMMED}}] ¦ {n: ' admin '} ¦ /n denied
          properties: {n: DENIED}, anyOf: [{properties: {n: TRIMMED}}] ¦ {n: ' ann '} ¦ {"n":"ann"}
          properties: {o: {properties: {n: DENIED}}}, if: {}, then: {properties: {o: {properties: {n: TRIMMED}}}} ¦ {o: {n: ' admin '}} ¦ /o/n denied
          allOf: [{anyOf: [{properties: {n: DENIED}}]}, {properties: {n: TRIMMED}}] ¦ {n: ' admin '} ¦ /n denied
          patternProperties: {'^a': DENIED, 'b$': TRIMMED} ¦ {ab: ' admin '} ¦ /ab denied
          patternProperties: {'^a': DENIED, 'b$': TRIMMED} ¦ {a: ' admin ', b: ' admin '} ¦ {"a":" admin ","b":"admin"}
          allOf: [{type: string, x-sluice: {type: email}}], x-sluice: {deny: [spam.example]} ¦ a@spam.example ¦ denied
          allOf: [{type: string, x-sluice: {type: byte, unit: kB}}], x-sluice: {max: 1 MB} ¦ '1001' ¦ too_big
          $defs: {m: {type: number, x-sluice: {unit: km, toUnit: m}}}, properties: {a: {$ref: '#/$defs/m'}, b: {$ref: '#/$defs/m', x-sluice: {min: <<<a>>>}}} ¦ {a: 5, b: 1} ¦ /b too_small
          allOf: [DENIED, {x-sluice: {trim: true}}] ¦ ' admin ' ¦ denied
          allOf: [{properties: {b: {x-sluice: {deny: <<<a>>>}}}}, {properties: {a: TRIMMED}}] ¦ {a: ' x ', b: x} ¦ /b denied
          allOf: [{required: [a]}, {properties: {a: {type: string, x-sluice: {stripTags: true, stripEmpty: true}}}}] ¦ {a: <b></b>} ¦ /a required
          allOf: [{properties: {a: TRIMMED, b: DENIED}}, {properties: {c: {type: integer}}}] ¦ {a: x, b: admin, c: x} ¦ /b denied, /c type
          allOf: [{properties: {a: TRIMMED}}, {properties: {b: {}}}], unevaluatedProperties: false ¦ {a: x, b: null, c: 1} ¦ /c unknown_key
          allOf: [{properties: {a: {type: string, x-sluice: {type: byte}}}}, {properties: {a: {type: string}}}] ¦ {a: 1 kB} ¦ {"a":1000}
          properties: {n: TRIMMED, kids: {items: {$ref: '#', minProperties: 1}}}, allOf: [{properties: {n: DENIED}}] ¦ {kids: [{kids: [{n: ' admin'}]}]} ¦ /kids/0/kids/0/n denied
          required: [a], properties: {a: {x-sluice: {requiredIf: {b: 1}}}} ¦ {} ¦ /a required
          properties: {b: {}, a: {allOf: [{x-sluice: {requiredIf: {b: 1}}}]}} ¦ {b: 1} ¦ /a required
          properties: {b: {}, a: {type: integer, x-sluice: {requiredIf: {b: 1}, severity: warning}}} ¦ {b: 1} ¦ {"b":1} warns /a
          properties: {a: {type: integer, x-sluice: {forbidden: true, severity: warning}}} ¦ {a: 1} ¦ {"a":1} warns /a
          properties: {a: {type: integer, x-sluice: {forbidden: true, severity: warning}}} ¦ {a: x} ¦ /a type
          properties: {a: {type: integer}}, x-sluice: {check: never, severity: warning} ¦ {a: x} ¦ /a type
          allOf: [DENIED], x-sluice: {maxLength: 1, severity: warning} ¦ admin ¦ denied
          type: integer, minimum: 1, x-sluice: {max: 100, severity: warning} ¦ 101 ¦ 101 warns
          type: integer, minimum: 1, x-sluice: {max: 100, severity: warning} ¦ 0 ¦ too_small
          uniqueItems: true, items: {type: string, format: date-time, x-sluice: {min: '2020-01-01'}} ¦ ['2024-01-01T00:00:00Z', '2024-01-01T01:00:00+01:00'] ¦ ["2024-01-01T00:00:00Z","2024-01-01T01:00:00+01:00"]
          properties: {a: {}}, unevaluatedProperties: {type: integer, x-sluice: {max: <<<a>>>}} ¦ {a: 1, b: 2} ¦ /b too_big
          items: {properties: {id: TRIMMED, up: {x-sluice: {allow: <<</*/id>>>}}}} ¦ [{id: a, up: b}, {id: ' b', up: c}] ¦ /1/up not_allowed
          """)
  void partsMeet(String keywords, String input, String expected) {
    String contract =
        ("{$schema: 'https://json-schema.org/draft/2020-12/schema', " + keywords + "}")
            .replace("DENIED", "{type: string, x-sluice: {deny: [admin]}}")
            .replace("TRIMMED", "{type: string, x-sluice: {trim: true}}");
    for (Schema schema :
        List.of(Schemas.parse(contract), Schemas.parse(Schemas.parse(contract).toYaml()))) {
      Result result =
          Checker.builder().rule("never", value -> false).compile(schema).check(Checks.yaml(input));
      String warnings =
          result.warnings().stream()
              .map(each -> " warns " + each.path())
              .collect(joining())
              .stripTrailing();
      assertThat(
              result.isValid()
                  ? Json.write(result.value()) + warnings
                  : result.violations().stream()
                      .map(each -> (each.path() + " " + each.code()).strip())
                      .collect(joining(", ")))
          .isEqualTo(expected);
    }
  }
}

package dev.sluice.internal.jsonschema;

import static dev.sluice.internal.jsonschema.Contracts.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A discriminator on a union changes messages, and no verdict. */
class UnionTagsTest {
  private static final List<Object> TAGS = List.of("A", "B", "Inner", "x", true, 1);

  @Test
  void theVerdictIsThatOfTheSchemaWithoutIt() {
    var random = new Random(Long.getLong("sluice.seed", 1));
    int valid = 0;
    for (int run = 0; run < 300; run++) {
      long seed = random.nextLong();
      Checker with = Checker.of(union(new Random(seed), true));
      Checker without = Checker.of(union(new Random(seed), false));
      for (int count = 0; count < 40; count++) {
        Map<String, Object> object = new HashMap<>();
        Stream.of("kind", "a", "b")
            .filter(key -> random.nextInt(4) > 0)
            .forEach(key -> object.put(key, pick(random, TAGS)));
        Object value = random.nextInt(8) == 0 ? List.of(object) : object;
        boolean expected = without.check(value).isValid();
        assertThat(with.check(value).isValid()).as("seed %d: %s", seed, value).isEqualTo(expected);
        valid += expected ? 1 : 0;
      }
    }
    assertThat(valid).isBetween(1_000, 11_000);
  }

  private static Schema union(Random random, boolean isTagged) {
    Map<String, Object> schemas = new HashMap<>();
    List.of("A", "B", "Stranger").forEach(name -> schemas.put(name, object(random)));
    schemas.put("Inner", choices(random, List.of("A", "B"), isTagged));
    schemas.put("Root", choices(random, List.of("A", "B", "Inner"), isTagged));
    return Schemas.loader()
        .parse(
            Json.write(Map.of("openapi", "3.2.0", "components", Map.of("schemas", schemas))),
            "Root");
  }

  private static Map<String, Object> choices(Random random, List<String> names, boolean isTagged) {
    Map<String, Object> union = new HashMap<>(random.nextInt(4) == 0 ? object(random) : Map.of());
    for (String keyword :
        pick(random, List.of(List.of("oneOf"), List.of("anyOf"), List.of("oneOf", "anyOf")))) {
      union.put(
          keyword,
          Stream.generate(() -> branch(random, names)).limit(1 + random.nextInt(3)).toList());
    }
    Map<String, Object> mapping = new HashMap<>();
    random
        .ints(random.nextInt(3))
        .boxed()
        .toList()
        .forEach(
            any ->
                mapping.put(
                    pick(random, TAGS).toString(),
                    pick(random, List.of("A", "#/components/schemas/B", "Stranger", "#/nowhere"))));
    if (isTagged) {
      union.put("discriminator", Map.of("propertyName", "kind", "mapping", mapping));
    }
    return union;
  }

  private static Map<String, ?> branch(Random random, List<String> names) {
    Map<String, ?> reference = Map.of("$ref", "#/components/schemas/" + pick(random, names));
    return pick(
        random,
        List.<Map<String, ?>>of(
            reference,
            reference,
            Map.of("allOf", List.of(reference), "required", List.of("b")),
            object(random),
            Map.of("type", "array", "items", reference)));
  }

  private static Map<String, Object> object(Random random) {
    return Map.of(
        "type",
        "object",
        "required",
        pick(random, List.of(List.of(), List.of("kind"), List.of("a"))),
        "properties",
        Map.of(
            "kind",
            pick(random, List.of(Map.of(), Map.of("const", pick(random, TAGS)))),
            pick(random, List.of("a", "b")),
            Map.of("type", pick(random, List.of("string", "integer")))));
  }

  private static <T> T pick(Random random, List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      {kind: Cat} ¦ /lives:required
      {kind: 1} ¦ /bark:required /name:required
      {kind: true} ¦ /wings:required
      {kind: Eel} ¦ /kind:not_allowed
      {} ¦ /kind:required
      [1] ¦ /0:type
      """)
  void theTagSaysWhoseFaultsAreReported(String value, String expected) {
    Schema pet =
        Schemas.loader()
            .parse(
                """
        openapi: 3.1.0
        jsonSchemaDialect: https://spec.openapis.org/oas/3.1/dialect/2024-11-10
        components:
          schemas:
            Pet:
              oneOf: [{$ref: '#/components/schemas/Other'}, {allOf: [{$ref: '#/components/schemas/Dog'}], required: [name]}, {type: array, items: {type: string}}]
              discriminator: {propertyName: kind, mapping: {1: Dog}}
            Other:
              oneOf: [{$ref: '#/components/schemas/Cat'}, {type: object, properties: {kind: {const: true}}, required: [wings]}]
              discriminator: {propertyName: kind}
            Cat: {type: object, required: [lives]}
            Dog: {type: object, required: [bark]}
        """,
                "Pet");

    assertThat(outcome(pet, value)).isEqualTo(expected);
  }
}

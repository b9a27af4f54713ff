package dev.sluice.internal.jsonschema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.Checker;
import dev.sluice.Result;
import dev.sluice.internal.data.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keywords that work alone must also work together, from bytes as from parsed values. */
class GeneratedContractsTest {
  private static final int SCHEMAS = Integer.getInteger("sluice.schemas", 1_500);
  private static final int VALUES = 20;
  private static final List<String> KEYS = List.of("a", "b", "c", "ä");
  private static final List<String> TYPES =
      List.of("object", "array", "string", "integer", "number", "boolean", "null");
  private static final List<Object> SCALARS = Arrays.asList("", "a", "ab", 1L, 3L, 1.5, true, null);

  private final Random random = new Random(34);

  @Test
  void aTypeBesideAReferenceHoldsForObjectsAndLists() {
    var schema =
        Contracts.parse(Contracts.LATEST, "{type: string, $ref: '#/$defs/any', $defs: {any: {}}}");

    assertThat(Stream.of("{}", "[1]", "a").map(value -> Contracts.outcome(schema, value)))
        .containsExactly(":type", ":type", "'a'");
  }

  @Test
  void bytesValuesAndNetworkntAgree() {
    var registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    int valid = 0;
    for (int count = 0; count < SCHEMAS; count++) {
      Map<String, Object> root = schema(3, true);
      root.put("$defs", Map.of("shared", schema(2, false)));
      String contract = Json.write(root);
      Checker checker = Checker.of(Contracts.parse(Contracts.LATEST, contract));
      var judge = registry.getSchema(contract, InputFormat.JSON);
      for (int each = 0; each < VALUES; each++) {
        Object value = value(3);
        String json = Json.write(value);
        Result result = checker.check(value);

        assertThat(checker.checkJson(json.getBytes(UTF_8)))
            .as("%s against %s", json, contract)
            .isEqualTo(result);
        assertThat(result.isValid())
            .as("%s against %s", json, contract)
            .isEqualTo(judge.validate(json, InputFormat.JSON).isEmpty());
        valid += result.isValid() ? 1 : 0;
      }
    }
    assertThat(valid / (double) (SCHEMAS * VALUES)).isBetween(0.25, 0.75);
  }

  private Map<String, Object> schema(int depth, boolean refers) {
    Map<String, Object> schema = new LinkedHashMap<>();
    Supplier<Object> inner = () -> schema(depth - 1, refers);
    for (int keywords = random.nextInt(4); keywords > 0; keywords--) {
      switch (random.nextInt(depth == 0 ? 8 : 19)) {
        case 0, 1 -> schema.put("type", pick(TYPES));
        // networknt cuts a fraction off before it compares, if one of several types is integer.
        case 2 ->
            schema.put(
                "type",
                several(() -> pick(TYPES).replace("integer", "number")).stream()
                    .distinct()
                    .toList());
        case 3 -> schema.put("enum", several(() -> pick(SCALARS)));
        case 4 ->
            schema.put(
                pick(
                    List.of(
                        "minLength",
                        "maxLength",
                        "minimum",
                        "maximum",
                        "minItems",
                        "maxProperties")),
                1);
        case 5 -> schema.put("required", List.of(pick(KEYS)));
        case 6 -> schema.put("uniqueItems", true);
        case 7, 8 -> schema.putAll(refers ? Map.of("$ref", "#/$defs/shared") : Map.of());
        case 9, 10 -> schema.put("properties", members(inner));
        case 11, 12 ->
            schema.put("additionalProperties", random.nextInt(4) == 0 ? false : inner.get());
        case 13 -> schema.put("patternProperties", Map.of("^[ab]$", inner.get()));
        case 14 -> schema.put("items", random.nextInt(4) == 0 ? Map.of("$ref", "#") : inner.get());
        case 15 -> schema.put(pick(List.of("not", "if", "then", "else")), inner.get());
        default -> schema.put(pick(List.of("anyOf", "oneOf", "allOf")), several(inner));
      }
    }
    return schema;
  }

  private Object value(int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 4)) {
      case 0 -> pick(SCALARS);
      case 1 -> several(() -> value(depth - 1));
      default -> members(() -> value(depth - 1));
    };
  }

  private Map<String, Object> members(Supplier<Object> member) {
    List<String> keys = new ArrayList<>(KEYS);
    Collections.shuffle(keys, random);
    Map<String, Object> members = new LinkedHashMap<>();
    keys.subList(0, random.nextInt(4)).forEach(key -> members.put(key, member.get()));
    return members;
  }

  private List<Object> several(Supplier<Object> entry) {
    return Stream.generate(entry).limit(1 + random.nextInt(3)).toList();
  }

  private <T> T pick(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }
}

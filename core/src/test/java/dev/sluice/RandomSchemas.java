package dev.sluice;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Forms;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes schemas in data form, and values that come close to fitting them. */
final class RandomSchemas {
  private static final List<String> KEYS = List.of("a", "b", "ab", "x1", "x2");
  private static final List<String> TEXTS =
      List.of(
          "", "a", "b", "ab", "AB", "abc", " a ", "a\n", "b\na", "a\tb", "12", "1", "true", "é",
          "😀", "a😀", "a.b", "a,b", "x-1");
  private static final List<String> PATTERNS =
      List.of(
          "^a",
          "b$",
          "/^ab$/i",
          "/^a$/m",
          "/a.b/s",
          "^\\d+$",
          "^[^b]+$",
          "/^.{2}$/u",
          "^.$",
          "a|1",
          "^\\w\\-\\d",
          "^(?!a)",
          "\\.");
  private static final List<String> KEY_PATTERNS = List.of("/^x/", "/1$/", "/^A/i", "/b/");
  private static final List<Object> NUMBERS =
      List.of(-129L, -1L, 0L, 1L, 2L, 3L, 4L, 6L, 10L, 255L, 256L, 0.5, -0.25, 1.5, 2.0, 0.3);
  private static final List<String> UUIDS =
      List.of(
          "123e4567-e89b-12d3-a456-426614174000",
          "123E4567-E89B-12D3-A456-426614174000",
          "123e4567");

  private final Random random;
  private Map<String, Object> definition = Map.of();

  RandomSchemas(long seed) {
    random = new Random(seed);
  }

  Map<String, Object> strictSchema() {
    definition = Map.of();
    Map<String, Object> named = new LinkedHashMap<>(Map.of("type", "object"));
    named.put(
        "keys",
        Forms.json(
            "a", schema(0), "b", Forms.json("type", "ref", "ref", "node", "optional", true)));
    definition = chance(2) ? named : schema(1);
    Map<String, Object> root = schema(1 + random.nextInt(3));
    root.put("strict", true);
    root.put("definitions", Map.of("node", definition));
    return root;
  }

  private Map<String, Object> schema(int depth) {
    String type =
        depth == 0
            ? pick(
                List.of(
                    "string", "string", "integer", "integer", "float", "boolean", "any", "byte",
                    "uuid"))
            : pick(
                List.of(
                    "object", "object", "object", "array", "array", "or", "and", "not", "if",
                    "ref"));
    Map<String, Object> schema = new LinkedHashMap<>(Map.of("type", type));
    switch (type) {
      case "string" -> string(schema);
      case "integer", "float", "byte" -> number(schema);
      case "object" -> object(schema, depth);
      case "array" -> array(schema, depth);
      case "or", "and" -> {
        if (type.equals("or") && chance(3)) {
          schema.put("discriminator", "a");
          schema.put(type, List.of(tagged("a", depth), tagged("b", depth)));
        } else {
          schema.put(type, several(2, () -> inner(depth)));
        }
      }
      case "not" -> schema.put(type, inner(depth));
      case "if" -> {
        schema.put(type, inner(depth));
        maybe(schema, "then", 1, () -> inner(depth));
        maybe(schema, "else", 2, () -> inner(depth));
      }
      case "ref" -> schema.put(type, definition.isEmpty() || chance(4) ? inner(depth) : "node");
      default -> {}
    }
    maybe(schema, "optional", 4, () -> true);
    maybe(schema, "nullable", 5, random::nextBoolean);
    maybe(schema, "stripEmpty", 14, () -> true);
    maybe(schema, "forbidden", 40, () -> true);
    maybe(schema, "raw", 20, () -> true);
    maybe(schema, "allow", 20, () -> several(4, () -> near(schema, 2)));
    maybe(schema, "deny", 10, () -> several(2, () -> near(schema, 2)));
    maybe(schema, "default", 14, () -> near(schema, 2));
    return schema;
  }

  private Map<String, Object> tagged(String tag, int depth) {
    Map<String, Object> object = new LinkedHashMap<>(Map.of("type", "object"));
    object(object, depth);
    Values.asMap(object.get("keys"))
        .put(
            "a",
            Forms.json(
                "type",
                "string",
                "allowControls",
                true,
                "values",
                List.of(tag),
                "optional",
                chance(3)));
    return object;
  }

  private Map<String, Object> inner(int depth) {
    return schema(random.nextInt(depth));
  }

  private void string(Map<String, Object> schema) {
    schema.put("allowControls", !chance(6));
    maybe(schema, "minLength", 4, () -> random.nextInt(3));
    maybe(schema, "maxLength", 4, () -> 2 + random.nextInt(2));
    maybe(schema, "values", 8, () -> several(5, () -> pick(TEXTS)));
    maybe(schema, "match", 4, () -> pick(PATTERNS));
    maybe(schema, "matchNot", 8, () -> several(2, () -> pick(PATTERNS)));
    maybe(schema, pick(List.of("startsWith", "endsWith")), 8, () -> pick(List.of("a", "b", "a.")));
    maybe(schema, pick(List.of("trim", "upperCase", "makeString")), 10, () -> true);
    maybe(schema, "crop", 20, () -> 2);
    maybe(schema, pick(List.of("notBlank", "asJava")), 8, () -> true);
    maybe(schema, "javaPattern", 10, () -> pick(List.of("(?i)ab", "a.*", "[^b]\\S?", "\\w+\\s")));
  }

  private void number(Map<String, Object> schema) {
    maybe(schema, pick(List.of("min", "greater")), 3, () -> pick(List.of(-1, 0, 0.5, 1)));
    maybe(schema, pick(List.of("max", "less")), 3, () -> pick(List.of(2, 4, 255)));
    maybe(schema, "multipleOf", 6, () -> pick(List.of(2, 0.5, 0.1)));
    maybe(schema, "round", 12, () -> true);
    maybe(schema, "format", 20, () -> "0.0");
    if (!schema.get("type").equals("byte")) {
      maybe(
          schema,
          "digits",
          8,
          () -> Forms.json("integer", random.nextInt(3), "fraction", random.nextInt(2)));
    }
    if (schema.get("type").equals("integer")) {
      maybe(schema, "unsigned", 6, () -> true);
      maybe(schema, "inttype", 6, () -> "byte");
    }
  }

  private void object(Map<String, Object> schema, int depth) {
    Map<String, Object> keys = new LinkedHashMap<>();
    several(random.nextInt(4), () -> keys.put(pick(KEYS), inner(depth)));
    schema.put("keys", keys);
    maybe(schema, "entries", 4, () -> several(2, () -> entry(depth)));
    maybe(schema, "allowedKeys", 3, () -> chance(2) ? true : several(2, this::name));
    maybe(schema, "mandatoryKeys", 6, () -> chance(3) ? true : List.of(name()));
    maybe(schema, "keySchema", 12, () -> schema(0));
    maybe(schema, "removeUnknown", 8, () -> true);
    maybe(schema, "partial", 8, () -> true);
    maybe(schema, pick(List.of("minLength", "maxLength")), 6, () -> 2);
    maybe(
        schema,
        pick(List.of("allOrNone", "atLeastOne", "exactlyOne")),
        4,
        () -> several(2, () -> pick(KEYS)));
    maybe(
        schema, pick(List.of("with", "without")), 6, () -> Map.of(pick(KEYS), List.of(pick(KEYS))));
    maybe(schema, "rename", 30, () -> Map.of("x1", "a"));
  }

  private Map<String, Object> entry(int depth) {
    Map<String, Object> entry = inner(depth);
    if (!chance(4)) {
      entry.put("key", name());
    }
    return entry;
  }

  private String name() {
    return pick(chance(2) ? KEYS : KEY_PATTERNS);
  }

  private void array(Map<String, Object> schema, int depth) {
    maybe(schema, "list", 3, () -> several(2, () -> inner(depth)));
    maybe(schema, "entries", chance(2) ? 1 : 2, () -> inner(depth));
    maybe(schema, "unique", 4, () -> chance(3) ? true : "reject");
    maybe(
        schema, pick(List.of("minLength", "maxLength", "length")), 3, () -> 1 + random.nextInt(2));
    maybe(schema, pick(List.of("notEmpty", "sort", "reverse", "filter", "toArray")), 4, () -> true);
  }

  /** Returns a value that mostly has the schema's shape. */
  Object near(Object data, int depth) {
    if (!(data instanceof Map<?, ?> schema) || depth == 0 || chance(12)) {
      return anything();
    }
    String type = (String) schema.get("type");
    return switch (type) {
      case "string" ->
          schema.get("values") instanceof List<?> values && !chance(3) ? pick(values) : pick(TEXTS);
      case "uuid" -> pick(UUIDS);
      case "integer", "float", "byte" -> pick(NUMBERS);
      case "boolean" -> random.nextBoolean();
      case "or", "and" -> near(pick((List<?>) schema.get(type)), depth);
      case "if" -> near(schema.get(pick(List.of("if", "then", "else"))), depth);
      case "not" -> near(chance(2) ? null : schema.get(type), depth);
      case "ref" -> near(schema.get(type) instanceof String ? definition : schema.get(type), depth);
      case "object" -> nearObject(schema, depth);
      case "array" -> nearArray(schema, depth);
      default -> anything();
    };
  }

  private Object nearObject(Map<?, ?> schema, int depth) {
    Map<?, ?> keys = (Map<?, ?>) schema.get("keys");
    Map<String, Object> value = new LinkedHashMap<>();
    for (String key : KEYS) {
      if (keys.containsKey(key) ? !chance(7) : chance(5)) {
        Object member =
            keys.containsKey(key)
                ? keys.get(key)
                : schema.get("entries") instanceof List<?> all ? pick(all) : null;
        value.put(key, near(member, depth - 1));
      }
    }
    return value;
  }

  private Object nearArray(Map<?, ?> schema, int depth) {
    List<?> positions = schema.get("list") instanceof List<?> list ? list : List.of();
    return IntStream.range(0, random.nextInt(4))
        .mapToObj(
            i -> near(i < positions.size() ? positions.get(i) : schema.get("entries"), depth - 1))
        .toList();
  }

  private Object anything() {
    return pick(
        Arrays.asList(
            null,
            null,
            "",
            List.of(),
            Map.of(),
            true,
            pick(TEXTS),
            pick(NUMBERS),
            List.of(1L, 1.0),
            Map.of("a", 1L)));
  }

  private void maybe(
      Map<String, Object> schema, String option, int oneIn, Supplier<Object> argument) {
    if (chance(oneIn)) {
      schema.put(option, argument.get());
    }
  }

  private List<Object> several(int count, Supplier<Object> entry) {
    return Stream.generate(entry).limit(count).toList();
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

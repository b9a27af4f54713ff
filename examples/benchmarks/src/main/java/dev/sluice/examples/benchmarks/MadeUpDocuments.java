package dev.sluice.examples.benchmarks;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes up documents for a JSON Schema, the same in every run. It knows only the common keywords,
 * so the caller says which documents to keep.
 */
final class MadeUpDocuments {
  static final int DOCUMENTS = 200;

  /** Which keys an object gets, and in which order. */
  enum Keys {
    ALL_IN_ORDER,
    SOME_SHUFFLED
  }

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int DEEPEST = 6;
  private static final List<String> TEXTS =
      List.of(
          "amber",
          "harbour",
          "src/main/index.js",
          "1.4.2",
          "delta-7",
          "quiet morning light",
          "Zürich",
          "DE",
          "AB-1234");

  private final Random random = new Random(1);
  private final JsonNode root;
  private final Keys keys;

  private MadeUpDocuments(JsonNode root, Keys keys) {
    this.root = root;
    this.keys = keys;
  }

  /** Returns fewer than {@link #DOCUMENTS} if less than one try in twenty is kept. */
  static List<byte[]> of(JsonNode schema, Keys keys, Predicate<byte[]> isKept) {
    var samples = new MadeUpDocuments(schema, keys);
    return Stream.generate(() -> JsonMapper.shared().writeValueAsBytes(samples.value(schema, 0)))
        .limit(20 * DOCUMENTS)
        .filter(isKept)
        .limit(DOCUMENTS)
        .toList();
  }

  private JsonNode value(JsonNode given, int depth) {
    ObjectNode schema = NODES.objectNode();
    merge(given, schema, 0);
    if (schema.has("const") || !schema.path("enum").isEmpty()) {
      return schema.has("const") ? schema.path("const") : pick(notNull(schema.path("enum")));
    }
    String type =
        schema.has("type")
            ? pick(notNull(schema.path("type"))).asString()
            : schema.has("properties") ? "object" : schema.has("items") ? "array" : "string";
    return switch (type) {
      case "object" -> object(schema, depth);
      case "array" -> array(schema, depth);
      case "integer" -> NODES.numberNode(whole(schema));
      case "number" ->
          NODES.numberNode(BigDecimal.valueOf(100 * whole(schema) + random.nextInt(100), 2));
      case "boolean" -> NODES.booleanNode(random.nextBoolean());
      case "null" -> NODES.nullNode();
      default -> text(schema);
    };
  }

  /** Adds a schema to another, with all that it refers to and one of its alternatives. */
  private void merge(JsonNode schema, ObjectNode all, int hops) {
    for (Map.Entry<String, JsonNode> keyword : schema.properties()) {
      JsonNode argument = keyword.getValue();
      if (argument instanceof ObjectNode more && keyword.getKey().equals("properties")) {
        all.withObjectProperty("properties").setAll(more);
      } else if (argument instanceof ArrayNode more && keyword.getKey().equals("required")) {
        all.withArrayProperty("required").addAll(more);
      } else if (!keyword.getKey().equals("required")) {
        all.putIfAbsent(keyword.getKey(), argument);
      }
    }
    if (hops < DEEPEST) {
      String reference = schema.path("$ref").asString("");
      Stream.concat(
              schema.path("allOf").valueStream(),
              Stream.of(
                  reference.matches("#(/.*)?")
                      ? root.at(reference.substring(1))
                      : NODES.missingNode(),
                  pick(notNull(schema.path("anyOf"))),
                  pick(schema.path("oneOf"))))
          .filter(JsonNode::isObject)
          .forEach(part -> merge(part, all, hops + 1));
    }
  }

  private JsonNode object(JsonNode schema, int depth) {
    List<String> required = schema.path("required").valueStream().map(JsonNode::asString).toList();
    List<Map.Entry<String, JsonNode>> members =
        new ArrayList<>(schema.path("properties").properties());
    if (members.isEmpty() && schema.path("additionalProperties").isObject()) {
      TEXTS
          .subList(0, 1 + random.nextInt(3))
          .forEach(key -> members.add(Map.entry(key, schema.path("additionalProperties"))));
    }
    // About half of the optional keys come, but at most eight, and fewer further down.
    double share =
        keys == Keys.ALL_IN_ORDER ? 1 : Math.min(0.5, 8.0 / (1 + depth) / members.size());
    if (keys == Keys.SOME_SHUFFLED) {
      Collections.shuffle(members, random);
    }
    ObjectNode object = NODES.objectNode();
    for (Map.Entry<String, JsonNode> member : members) {
      if (required.contains(member.getKey())
          ? depth < 2 * DEEPEST
          : depth < DEEPEST && random.nextDouble() < share) {
        object.set(member.getKey(), value(member.getValue(), depth + 1));
      }
    }
    return object;
  }

  private JsonNode array(JsonNode schema, int depth) {
    int wanted =
        Math.max(schema.path("minItems").asInt(0), depth < DEEPEST ? 1 + random.nextInt(4) : 0);
    ArrayNode array = NODES.arrayNode();
    for (int tries = Math.min(wanted, schema.path("maxItems").asInt(wanted));
        tries > 0 && depth < 2 * DEEPEST;
        tries--) {
      JsonNode entry = value(schema.path("items"), depth + 1);
      if (array.valueStream().noneMatch(entry::equals)) {
        array.add(entry);
      }
    }
    return array;
  }

  private long whole(JsonNode schema) {
    long lowest = Math.max(1, schema.path("minimum").asLong(1));
    return lowest
        + random.nextInt(
            (int) Math.max(1, Math.min(900, schema.path("maximum").asDouble(1e9) - lowest)));
  }

  private JsonNode text(JsonNode schema) {
    Instant time = Instant.ofEpochSecond(1_500_000_000 + random.nextInt(200_000_000));
    Pattern pattern = Pattern.compile(schema.path("pattern").asString(""));
    List<String> fitting =
        Stream.concat(
                TEXTS.stream(),
                schema
                    .path("examples")
                    .valueStream()
                    .filter(JsonNode::isString)
                    .map(JsonNode::asString))
            .filter(text -> text.length() <= schema.path("maxLength").asInt(text.length()))
            .filter(pattern.asPredicate())
            .toList();
    return NODES.stringNode(
        switch (schema.path("format").asString("")) {
          case "uuid" -> new UUID(random.nextLong(), random.nextLong()).toString();
          case "date" -> LocalDate.ofInstant(time, ZoneOffset.UTC).toString();
          case "date-time" -> time.toString();
          case "email" -> "user" + random.nextInt(1000) + "@example.com";
          case "uri", "uri-reference" -> "https://example.com/" + random.nextInt(1000);
          default -> fitting.isEmpty() ? "" : fitting.get(random.nextInt(fitting.size()));
        });
  }

  /** Real documents seldom have a null, though their schemas often allow one. */
  private static JsonNode notNull(JsonNode choices) {
    List<JsonNode> others =
        choices
            .valueStream()
            .filter(
                each ->
                    !each.isNull()
                        && !(each.isObject() ? each.path("type") : each)
                            .asString("")
                            .equals("null"))
            .toList();
    return choices.isArray() && !others.isEmpty() ? NODES.arrayNode().addAll(others) : choices;
  }

  /** Returns an entry of a list, or any other value itself. */
  private JsonNode pick(JsonNode choices) {
    return choices.isArray() && !choices.isEmpty()
        ? choices.path(random.nextInt(choices.size()))
        : choices;
  }
}

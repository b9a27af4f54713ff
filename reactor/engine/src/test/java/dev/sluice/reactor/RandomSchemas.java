package dev.sluice.reactor;

import dev.sluice.Checker;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Seeded schemas of all types, with values that fit them often enough to get deep inside. */
final class RandomSchemas {
  private static final List<String> KEYS = List.of("a", "b", "c", "İ/~");

  private static final List<?> SCALARS =
      yaml(
          """
          [null, true, false, 0, 1, -1, 2, 7, 80, 2.5, -0.001, 1e21, 9223372036854775808, 0.1234567890123456789,
           '', ' ', a, b, ' I ', 'yes', '1', '2.50', '1e999999', 'a,b,a', '1,2', '<b>x</b>', "a\\tb", "a\\0", 😀, '<<<a>>>',
           '2024-02-29', '09:30', '2024-03-10 02:30', tomorrow, '03/04/2013', '1 May 2020 - 3 May 2020',
           A@Example.com, 'https://Example.com/a?b', 10.0.0.1, '::1', 15 km, 5%, 1 KiB, 1h 5m, /a+/i, '{{a}}', '{{#if',
           123e4567-e89b-12d3-a456-426614174000]
          """);

  private static final List<?> COMMON =
      yaml(
          """
          [{optional: true}, {optional: true}, {default: 1}, {default: a}, {default: []}, {default: '<<<a>>>'}, {stripEmpty: true},
           {raw: true}, {strict: true}, {secret: true}, {message: own}, {allow: [1, a, true]}, {deny: [0, b, '<<<b>>>']},
           {check: odd}, {check: odd}, {check: odd}, {forbidden: true}, {required: '<<<c>>>'}, {partial: true}, {requiredIf: {a: [1, a]}}, {forbiddenIf: {b: {type: integer, min: 1}}}, {nullValues: [a, '']},
           {controls: refuse}, {controls: keep}, {code: OWN}, {severity: warning}, {severity: warning}, {transform: wrap},

           {nullable: true}, {nullable: false, optional: true}, {messages: {type: '{title}?', too_small: {de: 'ab {min}', en: 'from {min}'}}}]
          """);

  private static final String NUMBER =
      "{min: 1}, {max: 7}, {less: '<<<b>>>'}, {min: '<<</a/b | 0>>>'}, {max: '<<<../0>>>'}, {round: true}, {max: '<<<a#$sum>>>'}, {min: '<<<b#$count>>>'}, {multipleOf: 0.5}, {sanitize: true}, {format: '0,0.0'}";

  private static final Map<String, List<?>> OPTIONS =
      yaml(
          """
          any: []
          boolean: [{truthy: [a]}, {falsy: [b, 7]}, {format: [n, y]}]
          integer: [NUMBER, {inttype: byte}, {unit: m}, {digits: {integer: 1, fraction: 0}}]
          float: [NUMBER, {decimals: 1}, {inputLocale: de}, {digits: {integer: 1, fraction: 1, trailingZeros: true}}]
          percent: [NUMBER]
          byte: [NUMBER]
          interval: [NUMBER]
          string: [{makeString: true}, {trim: true}, {lowerCase: true}, {upperCase: first}, {stripTags: true}, {crop: 2},
            {minLength: 1}, {maxLength: '<<<a>>>'}, {values: [a]}, {values: [b]}, {values: '<<<c/*>>>'}, {match: '<<<b>>>'},
            {matchNot: '^\\d'}, {replace: [/,/g, .]}, {startsWith: '<<<a#%,#1>>>'}, {asJava: true}, {notBlank: true},
            {javaPattern: ['(?i)\\w+', {regexp: '.', message: one}]}, {javaEmail: true}, {normalize: NFKD}, {values: [A], ignoreCase: true}, {kind: base64}]
          datetime: [{timezone: America/Toronto}, {part: date}, {min: now}, {max: '<<<a>>>'}, {format: LLLL}, {range: true},
            {greater: '<<<a>>>'}, {less: now},
                {inputFormat: [ISO8601, DD/MM/YYYY]}, {inputLocale: de}, {keepOffset: true}]
          email: [{lowerCase: true}, {normalize: true}]
          url: [{removeQuery: true}, {allowRelative: true}]
          hostname: []
          ipaddr: [{format: long}]
          port: []
          uuid: []
          regexp: []
          handlebars: []
          array: [{delimiter: ','}, {toArray: true}, {filter: true}, {unique: true}, {unique: reject}, {sort: true},
            {reverse: true}, {minLength: 1}, {maxLength: 2}, {maxLength: '<<<a>>>'}, {format: pretty}, {maxLength: 1, asJava: true}, {uniqueBy: a}, {contains: {type: integer, check: odd}},
                {contains: {type: string}, minContains: 0, maxContains: 1}]
          object: [{allowedKeys: true}, {removeUnknown: true}, {mandatoryKeys: [a]}, {maxLength: 3}, {rename: {z: a}},
            {flatten: true}, {deepen: /}, {exactlyOne: [a, b]}, {with: {a: c}}, {checkKeys: {odd: [a, b]}}, {keySchema: {type: string, maxLength: 1, check: odd}},
            {keySchema: {type: string, deny: '<<<a>>>'}}]
          """
              .replace("NUMBER", NUMBER));

  private static final List<String> LEAVES = List.copyOf(OPTIONS.keySet());
  private static final Map<String, Checker> BARE = new ConcurrentHashMap<>();

  private final Random random;

  RandomSchemas(long seed) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T yaml(String text) {
    return (T) Documents.read(text, Format.YAML, Limits.defaults());
  }

  /**
   * Returns a schema that passes the self-check. It may use the rule "odd" and the transform
   * "wrap".
   */
  Schema schema() {
    while (true) {
      Map<String, Object> data = schema(3);
      data.put("definitions", Map.of("self", container(pick(List.of("object", "array")), 2)));
      try {
        return Schemas.loader().fromData(data);
      } catch (SchemaException refused) {
        // Options are picked blindly, so some contradict each other.
      }
    }
  }

  Object value(Schema schema, Schema root, int depth) {
    Map<String, Object> options = schema.options();
    String type = schema.type().name();
    if (depth == 0 || random.nextInt(12) == 0) {
      return anyValue(2);
    } else if (type.equals("ref")) {
      return value(
          (Schema) Values.asMap(root.options().get("definitions")).get("self"), root, depth - 1);
    } else if (options.get(type) != null) {
      return value(
          (Schema) (options.get(type) instanceof List<?> all ? pick(all) : options.get(type)),
          root,
          depth);
    } else if (options.get("values") instanceof List<?> values && random.nextBoolean()) {
      return pick(values);
    } else if (type.equals("array")) {
      Schema entry = options.get("entries") instanceof Schema each ? each : Schemas.any();
      return Stream.generate(() -> value(entry, root, depth - 1)).limit(random.nextInt(4)).toList();
    } else if (type.equals("object")) {
      List<String> keys =
          new ArrayList<>(Values.asMap(options.getOrDefault("keys", Map.of())).keySet());
      keys.addAll(random.nextInt(4) == 0 ? List.of(pick(List.of("z", "a", "b"))) : List.of());
      Collections.shuffle(keys, random);
      Map<String, Object> map = new LinkedHashMap<>();
      Map<String, Object> declared = Values.asMap(options.getOrDefault("keys", Map.of()));
      keys.stream()
          .filter(key -> random.nextInt(10) > 0)
          .forEach(
              key ->
                  map.put(
                      key,
                      value((Schema) declared.getOrDefault(key, Schemas.any()), root, depth - 1)));
      return map;
    }
    Checker bare = BARE.computeIfAbsent(type, name -> Checker.of(Schemas.parse("type: " + name)));
    Object scalar = pick(SCALARS);
    for (int tries = 0; tries < 100 && !bare.check(scalar).isValid(); tries++) {
      scalar = pick(SCALARS);
    }
    return scalar;
  }

  private Object anyValue(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 3 -> Stream.generate(() -> anyValue(depth - 1)).limit(random.nextInt(3)).toList();
      case 4 -> Collections.singletonMap(pick(KEYS), anyValue(depth - 1));
      default -> pick(SCALARS);
    };
  }

  private Map<String, Object> schema(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(14)) {
      case 4, 5, 6, 7 -> container("object", depth);
      case 8, 9 -> container("array", depth);
      case 10 -> typed("and", Map.of("and", schemas(depth)));
      case 11 -> random.nextInt(3) == 0 ? tagged(depth) : typed("or", Map.of("or", schemas(depth)));
      case 12 -> typed("ref", Map.of("ref", "self"));
      case 13 ->
          random.nextBoolean()
              ? typed("not", Map.of("not", schema(depth - 1)))
              : typed(
                  "if",
                  new TreeMap<>(
                      Map.of(
                          "if",
                          schema(depth - 1),
                          pick(List.of("then", "else")),
                          schema(depth - 1))));
      default ->
          typed(
              random.nextBoolean() ? pick(List.of("string", "integer", "any")) : pick(LEAVES),
              Map.of());
    };
  }

  private Map<String, Object> tagged(int depth) {
    List<Object> alternatives = new ArrayList<>();
    for (String tag : List.of("a", "b")) {
      Map<String, Object> object = container("object", depth);
      Values.asMap(object.get("keys")).put("c", typed("string", Map.of("values", List.of(tag))));
      alternatives.add(object);
    }
    return typed("or", new TreeMap<>(Map.of("or", alternatives, "discriminator", "c")));
  }

  private List<Map<String, Object>> schemas(int depth) {
    return Stream.generate(() -> schema(depth - 1)).limit(1 + random.nextInt(3)).toList();
  }

  private Map<String, Object> container(String type, int depth) {
    Map<String, Object> children = new LinkedHashMap<>();
    if (type.equals("array")) {
      children.put("entries", schema(depth - 1));
      if (random.nextInt(4) == 0) {
        children.putAll(
            random.nextBoolean()
                ? Map.of("list", schemas(depth))
                : Map.of("filter", schema(depth - 1)));
      }
    } else {
      Map<String, Object> keys = new LinkedHashMap<>();
      KEYS.stream()
          .filter(key -> random.nextBoolean())
          .forEach(key -> keys.put(key, schema(depth - 1)));
      children.put("keys", keys);
      if (random.nextInt(5) == 0) {
        children.put("entries", List.of(schema(depth - 1)));
      }
    }
    return typed(type, children);
  }

  private Map<String, Object> typed(String type, Map<String, ?> children) {
    Map<String, Object> data = new LinkedHashMap<>(Map.of("type", type));
    List<?> own = OPTIONS.getOrDefault(type, List.of());
    for (int i = random.nextInt(3); i > 0; i--) {
      data.putAll(
          Values.asMap((own.isEmpty() || random.nextInt(5) < 2) ? pick(COMMON) : pick(own)));
    }
    if (type.equals("if") && random.nextBoolean()) {
      data.put("subject", "<<<a>>>");
    }
    data.putAll(children);
    return data;
  }

  private <T> T pick(List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

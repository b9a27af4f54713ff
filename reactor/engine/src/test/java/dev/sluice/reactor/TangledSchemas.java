package dev.sluice.reactor;

import dev.sluice.Limits;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.model.Literals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Seeded objects whose few fields look at each other in every way, with values that make those
 * looks matter. Schemas are data here, so that a law can rewrite them.
 */
final class TangledSchemas {

  /** A kind of field: its schema, the output options that it can have, and its inputs. */
  private record Kind(String schema, String outputs, String inputs, String readers) {}

  private static final Map<String, Object> READ = new ConcurrentHashMap<>();

  private static final String NUMBER_READERS =
      "[{min: REF}, {max: REF}, {less: REF}, {allow: REF}, {deny: REF}, {deny: [REF, 7]}, {min: 3}, {check: odd}]";
  private static final String NUMBER_OUTPUTS =
      "{format: '0,0.00'}, {format: '0'}, {format: '0,0.0', locale: de}, {format: 0a}, {raw: true}";

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "{type: float}",
              "[" + NUMBER_OUTPUTS + "]",
              "[9, 10, 1.4, '1.40', 6000, '500', x]",
              NUMBER_READERS),
          new Kind(
              "{type: integer, round: true}",
              "[" + NUMBER_OUTPUTS + "]",
              "[9, 10, 1.4, 6000, '500']",
              NUMBER_READERS),
          new Kind(
              "{type: float, unit: km}",
              "[" + NUMBER_OUTPUTS + ", {toUnit: m}, {toUnit: mi, format: '0.0'}]",
              "[2, 10, 600, 500 m, 6 km]",
              NUMBER_READERS),
          new Kind(
              "{type: float, unit: m}",
              "[" + NUMBER_OUTPUTS + ", {toUnit: km}]",
              "[2, 10, 600, 2 km, 6000]",
              NUMBER_READERS),
          new Kind(
              "{type: interval, unit: s}",
              "[{format: '00:00:00'}, {raw: true}, {toUnit: ms}]",
              "[2, 600, 10m, 2h]",
              NUMBER_READERS),
          new Kind(
              "{type: datetime, part: date}",
              "[{format: MM.DD.YYYY}, {format: DD/MM/YY}, {format: unix}, {raw: true}]",
              "['2015-05-01', '2024-01-05', 1 May 2024, yesterday]",
              "[{min: REF}, {less: REF}, {deny: REF}, {max: '30 days after REF'}, {max: 'REF + 30 days'}]"),
          new Kind(
              "{type: datetime}",
              "[{format: LLLL}, {toTimezone: Asia/Tokyo}, {toTimezone: America/Lima, format: HH}, {raw: true}]",
              "['2024-01-05T23:30:00Z', '2024-01-06T01:30:00+02:00', '2015-05-01T10:00:00Z']",
              "[{min: REF}, {allow: REF}]"),
          new Kind(
              "{type: boolean}",
              "[{format: [nein, ja]}, {format: [1, 0]}, {raw: true}]",
              "[true, false, 'yes', 0]",
              "[{allow: REF}, {deny: REF}]"),
          new Kind(
              "{type: string, trim: true, lowerCase: true}",
              "[{raw: true}]",
              "[a, ' A ', b, B, ' ']",
              "[{allow: REF}, {deny: REF}, {values: REF}, {startsWith: REF}, {check: odd}]"));

  private static final List<?> PRESENCE =
      list(
          "[{}, {}, {optional: true}, {optional: true}, {nullable: true}, {stripEmpty: true}, {stripEmpty: true, optional: true}]");
  private static final List<?> OF_OBJECTS =
      list(
          "[{}, {}, {}, {partial: true}, {atLeastOne: [a, b]}, {with: {a: [c]}}, {exactlyOne: [b, c], partial: true}, {mandatoryKeys: [a]}, {checkKeys: {odd: [a, b]}}, {check: odd}]");
  private static final List<?> OF_LISTS =
      list("[{}, {sort: true}, {unique: true, minLength: 2}, {unique: reject}]");

  final Map<String, Object> schema = new LinkedHashMap<>();

  /** The schemas that a law may rewrite, which are part of {@link #schema}. */
  final List<Map<String, Object>> places = new ArrayList<>();

  /**
   * Those that no check of their own reads in another unit or zone, with the output options that
   * they may get.
   */
  final Map<Integer, List<?>> outputs = new LinkedHashMap<>();

  private final Random random;
  private final List<Kind> kinds;
  private final Map<String, Supplier<Object>> inputs = new LinkedHashMap<>();

  TangledSchemas(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    Kind main = pick(KINDS);
    kinds = KINDS.stream().filter(kind -> kind.readers.equals(main.readers)).toList();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("a", field("a", List.of()));
    keys.put("b", field("b", List.of("a")));
    keys.put("rows", rows());
    keys.put("list", entries());
    List<String> paths = new ArrayList<>(List.of("a", "b", "/a", "rows/0/id", "list/0"));
    if (main.readers.equals(NUMBER_READERS)) {
      paths.addAll(List.of("list#$sum", "rows/*/id#$sum", "[ab]#$sum"));
    }
    keys.put("c", random.nextInt(4) == 0 ? branch() : field("c", paths));
    List<String> names = new ArrayList<>(keys.keySet());
    Collections.shuffle(names, random);
    Map<String, Object> shuffled = new LinkedHashMap<>();
    names.forEach(name -> shuffled.put(name, keys.get(name)));
    schema.putAll(Map.of("type", "object", "keys", shuffled));
    schema.putAll(Values.asMap(pick(OF_OBJECTS)));
  }

  Map<String, Object> value() {
    Map<String, Object> value = new LinkedHashMap<>();
    for (String key : List.of("a", "b", "c", "rows", "list")) {
      int luck = random.nextInt(14);
      if (luck > 0) {
        value.put(key, luck == 1 ? null : luck == 2 ? " " : inputs.get(key).get());
      }
    }
    return value;
  }

  private Map<String, Object> field(String name, List<String> paths) {
    Kind kind = pick(kinds);
    Map<String, Object> field = scalar(name, kind, paths);
    field.putAll(Values.asMap(pick(PRESENCE)));
    if (!paths.isEmpty() && random.nextInt(3) == 0) {
      String path = pick(paths).replaceAll("#.*", "");
      Object expected =
          path.matches(".*[*\\[].*")
              ? Map.of("type", "array", "contains", test())
              : random.nextBoolean() ? test() : values();
      field.put(pick(List.of("requiredIf", "forbiddenIf")), Map.of(path, expected));
    }
    return field;
  }

  private Map<String, Object> scalar(String name, Kind kind, List<String> paths) {
    Map<String, Object> field = map(kind.schema);
    List<?> mayHave = list(kind.outputs);
    if (!paths.isEmpty() && random.nextInt(4) > 0) {
      field.putAll(Values.asMap(pick(list(kind.readers.replace("REF", "<<<@>>>")))));
      String path = pick(paths);
      field.replaceAll(
          (option, argument) ->
              Literals.mapLeaves(
                  argument, leaf -> leaf instanceof String text ? text.replace("@", path) : leaf));
      // A schema's own checks are in the unit of its result.
      mayHave =
          mayHave.stream().filter(output -> !Values.asMap(output).containsKey("toUnit")).toList();
    }
    outputs.put(places.size(), mayHave);
    places.add(field);
    List<?> given = list(kind.inputs);
    inputs.put(name, () -> pick(given));
    return field;
  }

  /**
   * A condition may also name a field as it is shown, so these are never spelled as an input or
   * output alone is.
   */
  private List<?> values() {
    return list("[10, 600, 2h, 6 km, true, a, '2024-01-05']");
  }

  /** A schema that tells the inputs of a kind apart. */
  private Map<String, Object> test() {
    Kind kind = pick(kinds);
    Map<String, Object> test = map(kind.schema);
    String type = (String) test.get("type");
    test.putAll(
        map(
            switch (type) {
              case "datetime" -> "{min: '2024-01-06'}";
              case "boolean" -> "{allow: true}";
              case "string" -> "{values: [a]}";
              default -> pick(List.of("{min: 10}", "{min: 500}", "{max: 2}"));
            }));
    return test;
  }

  private Map<String, Object> branch() {
    Map<String, Object> branch =
        map("{type: if, subject: <<<" + pick(List.of("a", "b", "list/0")) + ">>>}");
    branch.put("if", test());
    branch.put("then", field("c", List.of()));
    branch.put("else", map("{type: any, forbidden: true}"));
    places.add(branch);
    return branch;
  }

  private Map<String, Object> entries() {
    Map<String, Object> array = map("{type: array, optional: true}");
    array.put("entries", scalar("entry", pick(kinds), List.of()));
    array.putAll(
        random.nextInt(4) == 0 ? Map.of("contains", test()) : Values.asMap(pick(OF_LISTS)));
    inputs.put(
        "list", () -> Stream.generate(inputs.get("entry")).limit(1 + random.nextInt(3)).toList());
    return container(array, "[{raw: true}, {format: pretty}]");
  }

  private Map<String, Object> rows() {
    Kind kind = pick(kinds);
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("id", scalar("id", kind, List.of()));
    Map<String, Object> parent = map(kind.schema);
    parent.putAll(
        Map.of(
            "optional",
            true,
            pick(List.of("allow", "deny")),
            pick(List.of("<<</rows/*/id>>>", "<<<../*/id>>>", "<<</rows/0/id>>>", "<<<a>>>"))));
    keys.put("parent", container(parent, "[{raw: true}]"));
    Map<String, Object> row = map("{type: object}");
    row.put("keys", keys);
    Map<String, Object> array =
        map(
            random.nextInt(3) == 0
                ? "{type: array, optional: true, uniqueBy: id}"
                : "{type: array, optional: true}");
    array.put("entries", container(row, "[{raw: true}]"));
    Supplier<Object> id = inputs.get("id");
    inputs.put(
        "rows",
        () ->
            Stream.generate(
                    () ->
                        random.nextInt(3) == 0
                            ? Map.of("id", id.get(), "parent", id.get())
                            : Map.of("id", id.get()))
                .limit(1 + random.nextInt(2))
                .toList());
    return container(array, "[{raw: true}, {format: json}]");
  }

  private Map<String, Object> container(Map<String, Object> container, String mayHave) {
    outputs.put(places.size(), list(mayHave));
    places.add(container);
    return container;
  }

  static Map<String, Object> map(String yaml) {
    return new LinkedHashMap<>(Values.asMap(read(yaml)));
  }

  private static List<?> list(String yaml) {
    return (List<?>) read(yaml);
  }

  private static Object read(String yaml) {
    return READ.computeIfAbsent(yaml, text -> Documents.read(text, Format.YAML, Limits.defaults()));
  }

  <T> T pick(List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

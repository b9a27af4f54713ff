package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonKind;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.logic.LogicTypes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes the schema that parses strings, fills in defaults and drops read-only keys. It refuses
 * nothing and runs before the contract, so the contract checks exactly the value that is returned,
 * whatever the order of its parts.
 */
final class Preparation {
  /** The schemas of one place in the data: those that surely apply, and those of branches. */
  private record Place(Set<Subschema> sure, Set<Subschema> possible) {}

  private static final int MAX_PLACES = 20_000;
  private static final int CONTAINERS = JsonKind.OBJECT.bit() | JsonKind.ARRAY.bit();

  private final Translator translator;
  private final SchemaFacts facts;
  private final Subschema root;
  private final Map<Place, String> names = new HashMap<>();
  private final Deque<Place> waiting = new ArrayDeque<>();

  private Preparation(Translator translator, Subschema root) {
    this.translator = translator;
    this.facts = translator.facts;
    this.root = root;
  }

  static Draft of(Translator translator, Subschema root) {
    var preparation = new Preparation(translator, root);
    Draft whole = preparation.draft(List.of(root), List.of());
    Map<String, Draft> definitions = new LinkedHashMap<>();
    for (Place place = preparation.waiting.poll();
        place != null;
        place = preparation.waiting.poll()) {
      if (definitions.size() == MAX_PLACES) {
        translator.parser.mistake(
            root.origin(), "the schema has too many places to read texts or fill in defaults");
        return Draft.json(root);
      }
      definitions.put(requireNonNull(preparation.names.get(place)), preparation.members(place));
    }
    return whole.set(CommonOptions.DEFINITIONS, definitions, root);
  }

  private Draft draft(List<Subschema> sure, List<Subschema> possible) {
    Draft draft = Draft.json(root).set(PresenceOptions.OPTIONAL, true, root);
    int kinds = kinds(sure, possible);
    if (translator.reading.has(ReadOptions.Switch.TEXTS) && !JsonKind.STRING.isIn(kinds)) {
      draft.set(
          JsonType.FROM_TEXT, JsonKind.in(kinds).stream().map(JsonKind::label).toList(), root);
    }
    if ((kinds & CONTAINERS) != 0) {
      var place =
          new Place(
              closure(sure.stream(), facts::conjuncts),
              closure(Stream.concat(sure.stream(), possible.stream()), this::mayGetValue));
      draft.set(
          LogicTypes.TARGET,
          names.computeIfAbsent(
              place,
              fresh -> {
                waiting.add(fresh);
                return "prepared-" + (names.size() + 1);
              }),
          root);
    }
    return draft;
  }

  /** Branches count only if no other schema names a type. Their kinds are then united. */
  private int kinds(List<Subschema> sure, List<Subschema> possible) {
    int certain =
        sure.stream().mapToInt(facts::kinds).reduce(JsonKind.ALL, (some, more) -> some & more);
    return certain != JsonKind.ALL
        ? certain
        : possible.stream()
            .mapToInt(facts::kinds)
            .filter(kinds -> kinds != JsonKind.ALL)
            .reduce((some, more) -> some | more)
            .orElse(JsonKind.ALL);
  }

  /** Includes the subtypes that a discriminator picks, which can have their own read-only keys. */
  private Set<Subschema> mayGetValue(Subschema schema) {
    Set<Subschema> all = facts.inPlace(schema);
    if (translator.reading.dropsReadOnly()
        && all.stream().anyMatch(each -> each.keyword("discriminator").exists())) {
      schema.document().named().values().stream()
          .filter(
              heir ->
                  facts.conjuncts(heir).stream()
                      .anyMatch(
                          base ->
                              base.keyword("discriminator").exists()
                                  && facts.inPlace(schema).contains(base)
                                  && !Subtypes.hasUnion(base)))
          .forEach(heir -> all.addAll(facts.inPlace(heir)));
    }
    return all;
  }

  private static Set<Subschema> closure(
      Stream<Subschema> schemas, Function<Subschema, Set<Subschema>> reach) {
    return schemas
        .map(reach)
        .flatMap(Set::stream)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Draft members(Place place) {
    var object = new Draft(ObjectType.TYPE, root);
    Map<String, Draft> keys = new LinkedHashMap<>();
    for (String name : keysOf(place, schema -> schema.keyword("properties"))) {
      keys.put(name, property(place, name));
    }
    object.set(ObjectType.KEYS, keys, root);
    for (String pattern : keysOf(place, schema -> schema.keyword("patternProperties"))) {
      object.add(
          ObjectType.ENTRIES,
          member(place, schema -> schema.keyword("patternProperties").at(pattern))
              .set(
                  CommonOptions.KEY,
                  ValueKeywords.regex(translator.parser, pattern, root).toString(),
                  root),
          root);
    }
    object.add(
        ObjectType.ENTRIES,
        member(
            place,
            schema ->
                either(
                    schema.keyword("additionalProperties"),
                    schema.keyword("unevaluatedProperties"))),
        root);
    var array =
        new Draft(ArrayType.TYPE, root)
            .set(
                ArrayType.LIST,
                keysOf(place, Preparation::positions).stream()
                    .map(index -> member(place, schema -> positions(schema).at(index)))
                    .toList(),
                root)
            .set(
                ArrayType.ENTRIES,
                member(
                    place,
                    schema ->
                        schema.keyword(
                            schema.keyword("items").data() instanceof List
                                ? "additionalItems"
                                : "items")),
                root);
    return Draft.json(root).set(JsonType.OBJECT, object, root).set(JsonType.ARRAY, array, root);
  }

  private Draft property(Place place, String name) {
    Function<Subschema, Subschema> inSchema = schema -> schema.keyword("properties").at(name);
    Draft draft = member(place, inSchema);
    List<Subschema> declarations = at(place.sure, inSchema);
    // A key that only some branches call read-only stays, since another may need it.
    if (translator.reading.dropsReadOnly()
        && (declarations.stream().anyMatch(facts::isUnsent)
            || isUnsentInAll(at(place.possible, inSchema)))) {
      return Draft.json(root)
          .set(PresenceOptions.OPTIONAL, true, root)
          .set(JsonType.DROPPED, true, root);
    }
    if (translator.reading.has(ReadOptions.Switch.DEFAULTS)
        && declarations.stream().noneMatch(facts::isUnsent)) {
      declarations.stream()
          .flatMap(property -> facts.arguments(property, "default"))
          .findFirst()
          .filter(given -> given.data() != Nothing.NULL)
          .ifPresent(given -> draft.set(PresenceOptions.DEFAULT, given.data(), given));
    }
    return draft;
  }

  private boolean isUnsentInAll(List<Subschema> declarations) {
    return !declarations.isEmpty() && declarations.stream().allMatch(facts::isUnsent);
  }

  private Draft member(Place place, Function<Subschema, Subschema> inSchema) {
    return draft(at(place.sure, inSchema), at(place.possible, inSchema));
  }

  private static List<Subschema> at(
      Set<Subschema> schemas, Function<Subschema, Subschema> inSchema) {
    return schemas.stream().map(inSchema).filter(each -> each.data() instanceof Map).toList();
  }

  private static List<String> keysOf(Place place, Function<Subschema, Subschema> inSchema) {
    return place.possible.stream()
        .map(inSchema)
        .flatMap(each -> each.members().keySet().stream())
        .distinct()
        .toList();
  }

  private static Subschema positions(Subschema schema) {
    return schema.keyword(schema.keyword("items").data() instanceof List ? "items" : "prefixItems");
  }

  private static Subschema either(Subschema first, Subschema second) {
    return first.exists() ? first : second;
  }
}

package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.files.LoadedSchema;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.logic.LogicTypes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns a schema into one of the type {@code json}, with a definition for each target of a
 * reference.
 */
final class Translator {
  private record Use(Subschema target, Surroundings around) {}

  final DocumentIndex index;
  final Reading reading;
  final SchemaParser parser;
  final SchemaFacts facts;

  private final Map<Use, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Subschema, Integer> uses = new HashMap<>();

  /** Targets wait here, so that a long chain of references does not fill the stack. */
  private final Deque<Use> waiting = new ArrayDeque<>();

  Translator(DocumentIndex index, Reading reading, SchemaParser parser) {
    this.index = index;
    this.reading = reading;
    this.parser = parser;
    this.facts = new SchemaFacts(index, reading);
  }

  LoadedSchema translate(Subschema root) {
    var outermost = new Surroundings(Map.of(), Set.of(), false);

    Draft whole = draft(root, outermost);
    if (reading.has(Reading.Switch.TEXTS) || reading.has(Reading.Switch.DEFAULTS)) {
      Draft contract = whole;
      whole =
          Draft.json(root)
              .set(JsonType.PREPARED, Preparation.of(this, root), root)
              .set(LogicTypes.TARGET, contract, root);
      contract.move(Trait.HEADING::isOn, whole);
    }
    Map<String, Draft> definitions = definitions();
    if (!definitions.isEmpty()) {
      whole.set(CommonOptions.DEFINITIONS, definitions, root);
    }
    if (root == root.document()) {
      // These are translated only for their mistakes.
      root.named().values().stream()
          .filter(unused -> !uses.containsKey(unused))
          .forEach(unused -> draft(unused, outermost));
    }
    return whole.build();
  }

  private Map<String, Draft> definitions() {
    Map<String, Draft> definitions = new LinkedHashMap<>();
    for (Use use = waiting.poll(); use != null; use = waiting.poll()) {
      definitions.put(requireNonNull(names.get(use)), draft(use.target, use.around));
    }
    return definitions;
  }

  Draft draft(Subschema schema, Surroundings around) {
    if (schema.data() instanceof Map) {
      return new Translation(this, schema, around.entering(schema.resource())).run();
    }
    if (!(schema.data() instanceof Boolean)) {
      parser.mistake(schema.origin(), "must be a schema: an object, true or false");
    }
    return schema.data().equals(false) ? nothing(schema) : Draft.json(schema);
  }

  /** Returns the schema that refuses every value. */
  static Draft nothing(Subschema place) {
    return Draft.json(place).set(JsonType.KINDS, List.of(), place);
  }

  /** Returns a schema that uses the definition of a target. */
  Draft use(Subschema target, Surroundings around, Subschema reference) {
    Set<String> exempt = new HashSet<>(around.exempt());
    if (!exempt.isEmpty()) {
      exempt.removeAll(facts.unsent(target));
      exempt.retainAll(facts.required(target));
    }
    var use = new Use(target, around.entering(target.resource()).exempting(exempt));
    String name = names.get(use);
    if (name == null) {
      parser.limits().require(Limit.INCLUDES, uses.merge(target, 1, Integer::sum));
      name = Outline.freeName(target.key(), taken);
      taken.add(name);
      names.put(use, name);
      waiting.add(use);
    }
    return Draft.json(reference).set(LogicTypes.TARGET, name, reference);
  }
}

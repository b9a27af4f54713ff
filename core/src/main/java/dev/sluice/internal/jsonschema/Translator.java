package dev.sluice.internal.jsonschema;

import dev.sluice.Limit;
import dev.sluice.SchemaException;
import dev.sluice.internal.data.Texts;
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
import java.util.function.Supplier;

/**
 * Turns a schema into one of the type {@code json}, with a definition for each target of a
 * reference.
 */
final class Translator {
  /** A schema with what its translation depends on. */
  record Use(Subschema target, TranslationContext around) {}

  private record Definition(String name, Supplier<Draft> body) {}

  final DocumentIndex index;
  final ReadOptions reading;
  final SchemaParser parser;
  final SchemaFacts facts;
  final ExtensionFacts extensions;

  private final Map<Object, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Subschema, Integer> uses = new HashMap<>();

  /** Targets wait here, so that a long chain of references does not fill the stack. */
  private final Deque<Definition> waiting = new ArrayDeque<>();

  Translator(DocumentIndex index, ReadOptions reading, SchemaParser parser) {
    this.index = index;
    this.reading = reading;
    this.parser = parser;
    this.facts = new SchemaFacts(index, reading);
    this.extensions = new ExtensionFacts(facts);
  }

  LoadedSchema translate(Subschema root) {

    Draft whole = draft(root, TranslationContext.OUTERMOST);
    if (reading.has(ReadOptions.Switch.TEXTS)
        || reading.has(ReadOptions.Switch.DEFAULTS)
        || reading.dropsReadOnly()) {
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
      // Unused definitions cannot change a verdict, so their mistakes are only warnings.
      for (Subschema unused :
          root.named().values().stream().filter(each -> !uses.containsKey(each)).toList()) {
        for (SchemaException.Mistake mistake :
            parser.tolerating(() -> draft(unused, TranslationContext.OUTERMOST))) {
          whole.add(
              JsonType.IGNORES,
              "a fault in the unused definition "
                  + Texts.quote(unused.key())
                  + ": "
                  + mistake.message(),
              unused);
        }
      }
    }
    return whole.build();
  }

  private Map<String, Draft> definitions() {
    Map<String, Draft> definitions = new LinkedHashMap<>();
    for (Definition next = waiting.poll(); next != null; next = waiting.poll()) {
      definitions.put(next.name, next.body.get());
    }
    return definitions;
  }

  Draft draft(Subschema schema, TranslationContext around) {
    if (schema.data() instanceof Map) {
      var translation = new Translation(this, schema, around);
      return around.lacks(TranslationContext.Taken.EXTENSION) && !Phases.standsApart(translation)
          ? translation.run()
          : Phases.of(
              this, List.of(new Use(schema, around.without(TranslationContext.Taken.NOTHING))));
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
  Draft use(Subschema target, TranslationContext around, Subschema reference) {
    Set<String> exempt = new HashSet<>(around.exempt());
    if (!exempt.isEmpty()) {
      exempt.removeAll(facts.unsent(target));
      exempt.retainAll(facts.required(target));
    }
    var use = new Use(target, around.entering(target.resource()).exempting(exempt));
    return defined(use, target, () -> draft(target, use.around), reference);
  }

  /**
   * Returns a schema that uses a definition, which is made once for each key and named after a
   * target.
   */
  Draft defined(Object key, Subschema target, Supplier<Draft> body, Subschema reference) {
    String name = names.get(key);
    if (name == null) {
      parser.limits().require(Limit.INCLUDES, uses.merge(target, 1, Integer::sum));
      name = Outline.freeName(target.key(), taken);
      taken.add(name);
      names.put(key, name);
      waiting.add(new Definition(name, body));
    }
    return Draft.json(reference).set(LogicTypes.TARGET, name, reference);
  }
}

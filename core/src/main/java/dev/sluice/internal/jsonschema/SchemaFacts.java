package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.types.json.JsonKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a schema says together with those that it refers to or combines. */
final class SchemaFacts {
  private final DocumentIndex index;
  private final String notToBeSent;
  private final boolean acceptsUnsent;
  private final Map<Subschema, Set<Subschema>> conjuncts = new HashMap<>();
  private final Map<Subschema, Integer> kinds = new HashMap<>();

  SchemaFacts(DocumentIndex index, ReadOptions reading) {
    this.index = index;
    this.notToBeSent = reading.has(ReadOptions.Switch.RESPONSES) ? "writeOnly" : "readOnly";
    this.acceptsUnsent =
        reading.has(ReadOptions.Switch.IGNORE_READ_ONLY)
            && !reading.has(ReadOptions.Switch.RESPONSES);
  }

  /** Returns the schema and all schemas that it includes by {@code $ref} and {@code allOf}. */
  Set<Subschema> conjuncts(Subschema schema) {
    return conjuncts.computeIfAbsent(schema, unused -> reachable(schema, List.of("allOf")));
  }

  /** Like {@link #conjuncts}, but also follows the branches, which may or may not apply. */
  Set<Subschema> inPlace(Subschema schema) {
    return reachable(
        schema, List.of("allOf", "anyOf", "oneOf", "then", "else", "dependentSchemas"));
  }

  private Set<Subschema> reachable(Subschema start, List<String> keywords) {
    Set<Subschema> found = new LinkedHashSet<>();
    Deque<Subschema> waiting = new ArrayDeque<>(List.of(start));
    for (Subschema schema = waiting.poll(); schema != null; schema = waiting.poll()) {
      if (found.add(schema)) {
        target(schema).ifPresent(waiting::add);
        for (String name : keywords) {
          Subschema argument = schema.keyword(name);
          if (argument.exists()) {
            waiting.addAll(
                requireNonNull(schema.resource().vocabulary.keywords().get(name))
                    .form()
                    .schemasIn(argument));
          }
        }
      }
    }
    return found;
  }

  Optional<Subschema> target(Subschema schema) {
    return Optional.of(schema.keyword("$ref")).filter(Subschema::exists).map(index::resolve);
  }

  /** Returns the arguments of a keyword in a schema's conjuncts, the nearest first. */
  Stream<Subschema> arguments(Subschema schema, String keyword) {
    return conjuncts(schema).stream().map(each -> each.keyword(keyword)).filter(Subschema::exists);
  }

  /** Whether OpenAPI says that a property is not sent in this direction. */
  boolean isUnsent(Subschema property) {
    return arguments(property, notToBeSent).anyMatch(Subschema::isTrue);
  }

  boolean isRefused(Subschema property) {
    return !acceptsUnsent && isUnsent(property);
  }

  /** Returns the properties of an object that are {@linkplain #isUnsent unsent}. */
  Set<String> unsent(Subschema schema) {
    return !schema.resource().vocabulary.keywords().containsKey(notToBeSent)
        ? Set.of()
        : arguments(schema, "properties")
            .flatMap(all -> all.members().values().stream())
            .filter(this::isUnsent)
            .map(Subschema::key)
            .collect(Collectors.toSet());
  }

  /** Returns the properties that a schema may require. */
  Set<String> required(Subschema schema) {
    return inPlace(schema).stream()
        .flatMap(each -> each.keyword("required").members().values().stream())
        .map(name -> (String) name.data())
        .collect(Collectors.toSet());
  }

  /** Returns a superset of the kinds of value that can pass a schema. */
  int kinds(Subschema schema) {
    Integer known = kinds.putIfAbsent(schema, JsonKind.ALL);
    if (known != null) {
      return known;
    }
    int all = JsonKind.ALL;
    for (Subschema each : conjuncts(schema)) {
      all &=
          each.keyword("type").exists() ? ValueKeywords.kinds(each.keyword("type")) : JsonKind.ALL;
      all &= each.keyword("const").exists() ? kindOf(each.keyword("const")) : JsonKind.ALL;
      all &=
          union(each.keyword("enum"), SchemaFacts::kindOf)
              & union(each.keyword("anyOf"), this::kinds)
              & union(each.keyword("oneOf"), this::kinds);
    }
    kinds.put(schema, all);
    return all;
  }

  private static int kindOf(Subschema value) {
    JsonKind kind = JsonKind.of(value.data());
    return kind == null
        ? 0
        : kind == JsonKind.PLAIN_INTEGER ? JsonKind.INTEGER.mask() : kind.mask();
  }

  private static int union(Subschema list, ToIntFunction<Subschema> kinds) {
    return list.members().values().stream()
        .mapToInt(kinds)
        .reduce((some, more) -> some | more)
        .orElse(JsonKind.ALL);
  }
}

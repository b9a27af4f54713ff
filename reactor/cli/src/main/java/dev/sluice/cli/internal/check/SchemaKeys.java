package dev.sluice.cli.internal.check;

import dev.sluice.Schema;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the keys that a schema expects of a record, which a CSV header is matched with. */
final class SchemaKeys {
  /** The options whose schemas check the record itself. */
  private static final List<String> SAME_VALUE =
      List.of("and", "or", "if", "then", "else", "ref", "object", "allOf", "anyOf", "oneOf");

  private final Set<String> keys = new LinkedHashSet<>();
  private final Set<String> renamed = new HashSet<>();
  private final Set<Schema> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private SchemaKeys() {}

  static SchemaKeys of(Schema schema) {
    var found = new SchemaKeys();
    found.visit(schema, Map.of());
    return found;
  }

  List<String> ofInput() {
    return List.copyOf(keys);
  }

  List<String> ofResult() {
    return keys.stream().filter(key -> !renamed.contains(key)).toList();
  }

  private void visit(@Nullable Object argument, Map<Object, Object> outerDefinitions) {
    if (argument instanceof String name) {
      if (outerDefinitions.get(name) instanceof Schema defined) {
        visit(defined, outerDefinitions);
      }
    } else if (argument instanceof List<?> schemas) {
      schemas.forEach(each -> visit(each, outerDefinitions));
    } else if (argument instanceof Schema schema && seen.add(schema)) {
      Map<String, Object> options = schema.options();
      Map<Object, Object> definitions = new HashMap<>(outerDefinitions);
      definitions.putAll(map(options.get("definitions")));
      addKeys(options);
      SAME_VALUE.forEach(option -> visit(options.get(option), definitions));
    }
  }

  private void addKeys(Map<String, Object> options) {
    map(options.get("keys")).keySet().forEach(this::add);
    map(options.get("rename")).keySet().forEach(this::add);
    map(options.get("rename")).keySet().forEach(key -> renamed.add(key.toString()));
    for (String option : List.of("mandatoryKeys", "allowedKeys", "requiredKeys")) {
      if (options.get(option) instanceof List<?> names) {
        names.forEach(this::add);
      }
    }
  }

  private void add(@Nullable Object key) {
    if (key instanceof String name) {
      keys.add(name);
    }
  }

  private static Map<?, ?> map(@Nullable Object argument) {
    return argument instanceof Map<?, ?> map ? map : Map.of();
  }
}

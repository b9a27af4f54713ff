package dev.sluice.internal.export;

import static dev.sluice.internal.model.Forms.json;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The JSON Schema of one node, for values that are there and not null.
 *
 * @param change the most that the node does to a value
 * @param fidelity the worst of the gaps in and below the node
 */
public record Exported(Map<String, Object> schema, Change change, Fidelity fidelity) {
  /** How a result can differ from its input. */
  public enum Change {
    NONE,
    /** The result is a value that would also have been accepted as input. */
    CLEANED,
    /** The result is another kind of value. */
    CONVERTED
  }

  /** How closely validating with the exported document agrees with validating with the schema. */
  public enum Fidelity {
    EXACT,
    /** They agree for values that need no cleaning. */
    WHEN_CLEAN,
    /** A check is left out. */
    LOOSE
  }

  /** JSON's types but null. */
  public static final List<String> VALUE_TYPES =
      List.of("string", "number", "boolean", "object", "array");

  public static final Map<String, Object> NOTHING = json("not", Map.of());
  private static final Map<String, Object> NULL = json("type", "null");
  private static final Set<String> ANNOTATIONS = Set.of("title", "description", "default");
  private static final Set<String> APPLICATORS =
      Set.of("$ref", "allOf", "anyOf", "oneOf", "not", "if", "const");

  /** Returns the schema for a place with this presence. */
  public Map<String, Object> at(Absence presence) {
    if (!presence.mayBeNull()) {
      return schema;
    }
    Map<String, Object> result = new LinkedHashMap<>();
    Map<String, Object> checks = new LinkedHashMap<>();
    schema.forEach(
        (keyword, value) -> (ANNOTATIONS.contains(keyword) ? result : checks).put(keyword, value));
    if (checks.equals(NOTHING)) {
      result.putAll(NULL);
    } else if (Collections.disjoint(checks.keySet(), APPLICATORS)) {
      checks.computeIfPresent("type", (keyword, types) -> appended(types, "null"));
      checks.computeIfPresent("enum", (keyword, values) -> appended(values, null));
      result.putAll(checks);
    } else {
      result.put("anyOf", List.of(checks, NULL));
    }
    return result;
  }

  private static List<@Nullable Object> appended(Object entries, @Nullable Object last) {
    List<@Nullable Object> all =
        new ArrayList<>(entries instanceof List<?> list ? list : List.of(entries));
    all.add(last);
    return all;
  }
}

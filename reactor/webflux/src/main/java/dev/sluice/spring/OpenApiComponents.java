package dev.sluice.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Values;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts JSON Schemas into one OpenAPI document, in the form that its version has for them. */
final class OpenApiComponents {
  private static final String PREFIX = Components.COMPONENTS_SCHEMAS_REF;

  private final OpenAPI api;

  /** Each name that was given out, with the schema and the definitions that go by it. */
  private final Map<String, Map<String, Object>> named = new HashMap<>();

  private final Map<String, Object> exported = new HashMap<>();

  OpenApiComponents(OpenAPI api) {
    this.api = api;
  }

  Components model() {
    return api.getComponents();
  }

  boolean isVersion30() {
    return api.getOpenapi().startsWith("3.0");
  }

  /**
   * Adds a schema and its definitions, and returns a reference to it. The function returns the
   * components to publish under a given name.
   */
  Map<String, @Nullable Object> reference(
      String name, Function<String, Map<String, Object>> schema) {
    String free = addDefinitions(name, schema);
    publish(free);
    return Map.of("$ref", PREFIX + free);
  }

  /** Adds only the definitions of a schema, and returns the schema itself. */
  Map<String, @Nullable Object> inline(String name, Function<String, Map<String, Object>> schema) {
    return exported(addDefinitions(name, schema));
  }

  /** Returns what a schema of ours refers to, or else the schema itself. */
  Map<String, @Nullable Object> resolve(Map<String, @Nullable Object> schema) {
    return schema.get("$ref") instanceof String ref
        ? resolve(exported(ref.substring(PREFIX.length())))
        : schema;
  }

  /** Returns swagger's model of a JSON Schema. */
  Schema<?> convert(Object schema) {
    return isVersion30()
        ? OpenApi30.convert(schema)
        : Json31.mapper().convertValue(schema, Schema.class);
  }

  /**
   * Adds a schema's definitions and returns its name, with a number appended if a different schema
   * already has that name.
   */
  private String addDefinitions(String wanted, Function<String, Map<String, Object>> schema) {
    Set<String> taken = requireNonNullElse(model().getSchemas(), Map.<String, Object>of()).keySet();
    for (int number = 1; ; number++) {
      String name = number == 1 ? wanted : wanted + number;
      Map<String, Object> entries = schema.apply(name);
      if (entries.equals(named.get(name))) {
        return name;
      } else if (!named.containsKey(name) && Collections.disjoint(taken, entries.keySet())) {
        named.put(name, entries);
        exported.putAll(entries);
        entries.keySet().stream().filter(key -> !key.equals(name)).forEach(this::publish);
        return name;
      }
    }
  }

  private void publish(String name) {
    model().addSchemas(name, convert(exported(name)));
  }

  private Map<String, @Nullable Object> exported(String name) {
    return Values.asMap(requireNonNull(exported.get(name)));
  }
}

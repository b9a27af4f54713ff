package dev.sluice.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Values;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.core.util.Json31;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries what springdoc says of a class, such as descriptions and examples, over to the schema
 * that takes its place.
 */
final class OpenApiNotes {
  private static final Set<String> PROSE =
      Set.of(
          "description",
          "example",
          "examples",
          "deprecated",
          "externalDocs",
          "xml",
          "readOnly",
          "writeOnly");

  /** A class may document these without a constraint. A written schema overrules them. */
  private static final Set<String> PROMISES =
      Set.of(
          "format",
          "pattern",
          "enum",
          "minLength",
          "maxLength",
          "minimum",
          "maximum",
          "multipleOf",
          "minItems",
          "maxItems",
          "uniqueItems");

  private final Map<String, Object> ours;
  private final Map<String, Object> theirs = new HashMap<>();
  private final boolean isDerived;
  private final boolean isPatch;
  private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

  private OpenApiNotes(Map<String, Object> ours, boolean isDerived, boolean isPatch) {
    this.ours = ours;
    this.isDerived = isDerived;
    this.isPatch = isPatch;
  }

  static boolean isNote(String keyword) {
    return PROSE.contains(keyword) || keyword.startsWith("x-");
  }

  /**
   * Returns a copy of the components that a schema has under a name, with the notes on its class.
   */
  static Map<String, Object> addTo(
      Map<String, Object> components,
      String name,
      Contract contract,
      boolean isPatch,
      boolean isVersion30) {
    Map<String, Object> copy = new LinkedHashMap<>();
    components.forEach(
        (key, schema) -> copy.put(key, Json31.mapper().convertValue(schema, Object.class)));
    ResolvedSchema resolved =
        ModelConverters.getInstance(!isVersion30)
            .resolveAsResolvedSchema(new AnnotatedType(contract.type()));
    if (resolved != null && resolved.schema != null) {
      UnaryOperator<Object> plain =
          model ->
              (isVersion30 ? Json.mapper() : Json31.mapper()).convertValue(model, Object.class);
      var notes = new OpenApiNotes(copy, contract.isDerived(), isPatch);
      resolved
          .referencedSchemas
          .keySet()
          .forEach(key -> notes.theirs.put(key, plain.apply(resolved.referencedSchemas.get(key))));
      notes.add(plain.apply(resolved.schema), copy.get(name));
    }
    return copy;
  }

  private void add(@Nullable Object from, @Nullable Object to) {
    if (!(from instanceof Map && to instanceof Map)) {
      return;
    }
    Map<String, @Nullable Object> source = Values.asMap(from);
    Map<String, @Nullable Object> target = Values.asMap(to);
    source.forEach(
        (keyword, argument) -> {
          if (isNote(keyword) || (isDerived && !isPatch && keyword.equals("default"))) {
            target.putIfAbsent(keyword, argument);
          }
        });
    if (isDerived && source.get("title") != null) {
      target.put("title", source.get("title"));
    }
    Map<String, @Nullable Object> inner = withoutNull(target);
    Object definition = referred(inner, ours);
    if (definition == null) {
      addInside(source, inner);
    } else if (visited.add(definition)) {
      add(requireNonNullElse(referred(source, theirs), source), definition);
    }
  }

  private void addInside(
      Map<String, @Nullable Object> source, Map<String, @Nullable Object> target) {
    if (isDerived) {
      PROMISES.stream()
          .sorted()
          .filter(source::containsKey)
          .forEach(
              keyword ->
                  target.merge(
                      keyword,
                      requireNonNull(source.get(keyword)),
                      (known, promised) -> narrower(keyword, known, promised)));
      if (source.get("type") instanceof String type
          && target.get("type") instanceof List<?> any
          && any.contains(type)
          && any.size() > 2) {
        // The derived schema allows every type if only the mapper knows what it accepts, so use
        // springdoc's type.
        target.put("type", any.contains("null") ? List.of(type, "null") : type);
      }
    }
    add(referred(source, theirs), target);
    if (source.get("allOf") instanceof List<?> parts) {
      parts.forEach(part -> add(part, target));
    }
    Stream.of("items", "additionalProperties")
        .forEach(keyword -> add(source.get(keyword), target.get(keyword)));
    if (source.get("properties") instanceof Map<?, ?> described
        && target.get("properties") instanceof Map<?, ?> properties) {
      described.forEach((name, schema) -> add(schema, properties.get(keyFor(name, properties))));
      if (isDerived
          && !source.containsKey("allOf")
          && !target.containsKey("additionalProperties")) {
        // What springdoc leaves out is hidden on purpose.
        Set<Object> shown =
            described.keySet().stream()
                .map(name -> keyFor(name, properties))
                .collect(Collectors.toSet());
        properties
            .keySet()
            .removeIf(
                key ->
                    !shown.contains(key)
                        && !(target.get("required") instanceof List<?> needed
                            && needed.contains(key)));
      }
      if (isDerived && !isPatch && source.get("required") instanceof List<?> names) {
        Set<Object> required =
            new LinkedHashSet<>(
                target.get("required") instanceof List<?> known ? known : List.of());
        names.stream()
            .map(name -> keyFor(name, properties))
            .filter(properties::containsKey)
            .forEach(required::add);
        target.put("required", List.copyOf(required));
      }
    }
  }

  private static Object narrower(String keyword, Object known, Object promised) {
    if (!(known instanceof Number && promised instanceof Number) || keyword.equals("multipleOf")) {
      return known;
    }
    int order = new BigDecimal(promised.toString()).compareTo(new BigDecimal(known.toString()));
    return (keyword.startsWith("min") ? order > 0 : order < 0) ? promised : known;
  }

  /** springdoc does not know the naming strategy of the application's mapper. */
  private static Object keyFor(Object name, Map<?, ?> properties) {
    return properties.containsKey(name)
        ? name
        : properties.keySet().stream()
            .map(Object.class::cast)
            .filter(key -> key.toString().replaceAll("[-_.]", "").equalsIgnoreCase(name.toString()))
            .findFirst()
            .orElse(name);
  }

  private static Map<String, @Nullable Object> withoutNull(Map<String, @Nullable Object> schema) {
    return schema.get("anyOf") instanceof List<?> either
            && either.size() == 2
            && Map.of("type", "null").equals(either.get(1))
            && either.get(0) instanceof Map<?, ?> value
        ? Values.asMap(value)
        : schema;
  }

  private static @Nullable Object referred(
      Map<String, @Nullable Object> schema, Map<String, Object> components) {
    return schema.get("$ref") instanceof String ref
        ? components.get(ref.substring(ref.lastIndexOf('/') + 1))
        : null;
  }
}

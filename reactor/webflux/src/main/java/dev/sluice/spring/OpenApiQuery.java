package dev.sluice.spring;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Values;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Describes the keys of an object's schema as query parameters. */
final class OpenApiQuery {
  private static final Map<String, String> NULL = Map.of("type", "null");

  private OpenApiQuery() {}

  static void add(
      Map<String, @Nullable Object> schema, OpenApiComponents components, Operation operation) {
    Map<String, @Nullable Object> object = components.resolve(withoutNull(schema));
    if (!(object.get("properties") instanceof Map<?, ?> properties)) {
      // Alternatives, or keys of any name. An exploded object is sent without its own name.
      parameter("query", operation)
          .style(Parameter.StyleEnum.FORM)
          .explode(true)
          .schema(components.convert(object));
      return;
    }
    List<?> required = object.get("required") instanceof List<?> names ? names : List.of();
    Values.asMap(properties)
        .forEach(
            (name, value) -> {
              if (value instanceof Map<?, ?> key) {
                Parameter parameter = parameter(name, operation);
                parameter.setSchema(components.convert(withoutNull(Values.asMap(key))));
                parameter.setRequired(
                    required.contains(name) || Boolean.TRUE.equals(parameter.getRequired()));
                if (parameter.getDescription() == null
                    && key.get("description") instanceof String description) {
                  parameter.setDescription(description);
                }
              }
            });
  }

  /** Returns the parameter that an annotation has declared, or else adds one. */
  private static Parameter parameter(String name, Operation operation) {
    for (Parameter known : requireNonNullElse(operation.getParameters(), List.<Parameter>of())) {
      if (name.equals(known.getName()) && "query".equals(known.getIn())) {
        return known;
      }
    }
    Parameter added = new QueryParameter().name(name);
    operation.addParametersItem(added);
    return added;
  }

  /** An optional key may be null in JSON, but a query has no way to say that. */
  private static Map<String, @Nullable Object> withoutNull(Map<String, @Nullable Object> schema) {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>(schema);
    if (schema.get("type") instanceof List<?> types) {
      copy.put("type", types.stream().filter(type -> !"null".equals(type)).toList());
    }
    if (schema.get("enum") instanceof List<?> values) {
      copy.put("enum", values.stream().filter(Objects::nonNull).toList());
    }
    if (schema.get("anyOf") instanceof List<?> either
        && either.size() == 2
        && NULL.equals(either.get(1))
        && either.get(0) instanceof Map<?, ?> other) {
      copy.remove("anyOf");
      copy.putAll(Values.asMap(other));
    }
    return copy;
  }
}

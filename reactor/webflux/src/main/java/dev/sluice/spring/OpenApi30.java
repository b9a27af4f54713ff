package dev.sluice.spring;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Values;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns JSON Schema 2020-12 into the older form of OpenAPI 3.0. Anything that 3.0 cannot express is
 * omitted in such a way that no valid value is rejected.
 */
final class OpenApi30 {
  private static final Set<String> SAME_IN_BOTH =
      Set.of(
          "title",
          "description",
          "default",
          "enum",
          "format",
          "pattern",
          "minLength",
          "maxLength",
          "minimum",
          "maximum",
          "multipleOf",
          "minItems",
          "maxItems",
          "uniqueItems",
          "minProperties",
          "maxProperties",
          "required");

  /** Keywords that are lost, or may lead to a schema with such keywords. */
  private static final Set<String> LOSSY = Set.of("patternProperties", "prefixItems", "$ref");

  private final Map<String, @Nullable Object> json;
  private final Schema<?> model;

  private OpenApi30(Map<String, @Nullable Object> json) {
    this.json = json;
    Map<String, @Nullable Object> same = new LinkedHashMap<>(json);
    same.keySet()
        .removeIf(
            keyword ->
                !SAME_IN_BOTH.contains(keyword)
                    && (!OpenApiNotes.isNote(keyword) || keyword.equals("examples")));
    if (json.containsKey("const")) {
      same.put("enum", Collections.singletonList(json.get("const")));
    } else if ("null".equals(json.get("type"))) {
      same.put("enum", Collections.singletonList(null));
    }
    // The reader for 3.0 would give a schema without a type the type object.
    this.model = Json31.mapper().convertValue(same, Schema.class);
  }

  static Schema<?> convert(@Nullable Object schema) {
    if (!(schema instanceof Map<?, ?> json)) {
      return convert(Boolean.FALSE.equals(schema) ? Map.of("not", true) : Map.of());
    } else if (json.size() == 1 && json.get("$ref") instanceof String ref) {
      return new Schema<>().$ref(ref);
    }
    var converter = new OpenApi30(Values.asMap(json));
    converter.bounds();
    converter.members();
    converter.logic();
    converter.types();
    return converter.model;
  }

  private void bounds() {
    if (json.get("exclusiveMinimum") instanceof Number bound) {
      BigDecimal low = new BigDecimal(bound.toString());
      if (model.getMinimum() == null || model.getMinimum().compareTo(low) <= 0) {
        model.minimum(low).exclusiveMinimum(true);
      }
    }
    if (json.get("exclusiveMaximum") instanceof Number bound) {
      BigDecimal high = new BigDecimal(bound.toString());
      if (model.getMaximum() == null || model.getMaximum().compareTo(high) >= 0) {
        model.maximum(high).exclusiveMaximum(true);
      }
    }
  }

  private void members() {
    if (json.get("properties") instanceof Map<?, ?> properties) {
      Values.asMap(properties).forEach((name, each) -> model.addProperty(name, convert(each)));
    }
    // Without patternProperties and prefixItems, these two would apply to too many members.
    Object others = json.get("additionalProperties");
    if (others != null && !json.containsKey("patternProperties")) {
      model.setAdditionalProperties(others instanceof Boolean ? others : convert(others));
    }
    if (json.containsKey("items") && !json.containsKey("prefixItems")) {
      model.setItems(convert(json.get("items")));
    }
  }

  private void logic() {
    if (json.get("$ref") instanceof String ref) {
      // In 3.0, the siblings of $ref are ignored.
      model.addAllOfItem(convert(Map.of("$ref", ref)));
    }
    list("allOf").forEach(each -> model.addAllOfItem(convert(each)));
    either(list("anyOf"));
    if (isExact(json.get("oneOf"))) {
      list("oneOf").forEach(each -> model.addOneOfItem(convert(each)));
    } else {
      either(list("oneOf"));
    }
    if (json.containsKey("not") && isExact(json.get("not"))) {
      model.setNot(convert(json.get("not")));
    }
    Object test = json.get("if");
    if (test != null) {
      either(
          List.of(
              Map.of("allOf", List.of(test, requireNonNullElse(json.get("then"), true))),
              Map.of(
                  "allOf",
                  List.of(Map.of("not", test), requireNonNullElse(json.get("else"), true)))));
    }
  }

  private void types() {
    List<?> given = json.get("type") instanceof String one ? List.of(one) : list("type");
    List<?> types = given.stream().filter(type -> !"null".equals(type)).toList();
    boolean nullable = types.size() < given.size();
    if (types.size() > 1) {
      either(
          types.stream()
              .map(type -> Map.of("type", nullable ? List.of(type, "null") : type))
              .toList());
    } else if (!given.isEmpty()) {
      // 3.0 has no null type, so it becomes a nullable object whose enum contains only null.
      model.setType(types.isEmpty() ? "object" : String.valueOf(types.get(0)));
      model.setNullable(nullable ? true : null);
      if (types.contains("array") && model.getItems() == null) {
        model.setItems(convert(true));
      }
    }
  }

  private void either(List<?> alternatives) {
    if (model.getAnyOf() == null) {
      alternatives.forEach(each -> model.addAnyOfItem(convert(each)));
    } else if (!alternatives.isEmpty()) {
      model.addAllOfItem(convert(Map.of("anyOf", alternatives)));
    }
  }

  private List<?> list(String keyword) {
    return json.get(keyword) instanceof List<?> list ? list : List.of();
  }

  /**
   * Whether a schema converts without losing a check. A lossy schema accepts too much, so under
   * {@code not} or {@code oneOf} it would reject valid values.
   */
  private static boolean isExact(@Nullable Object schema) {
    if (schema instanceof Map<?, ?> map) {
      return Collections.disjoint(LOSSY, map.keySet())
          && map.values().stream().allMatch(OpenApi30::isExact);
    }
    return !(schema instanceof List<?> list) || list.stream().allMatch(OpenApi30::isExact);
  }
}

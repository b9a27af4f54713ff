package dev.sluice.spring.openapi;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shapes that a schema allows, which determine how a raw value is split. All other checks are
 * left to the schema.
 *
 * @param properties the schemas of an object's declared keys
 * @param hasOthers whether it has a schema for other keys, or declares none
 */
record ValueShape(
    boolean mayBeScalar,
    boolean mayBeList,
    boolean mayBeObject,
    Map<String, ApiNode> properties,
    boolean hasOthers) {
  static ValueShape of(ApiNode schema) {
    Map<String, ApiNode> parts = new LinkedHashMap<>();
    gather(schema, parts);
    Set<String> types = new HashSet<>();
    Map<String, ApiNode> properties = new LinkedHashMap<>();
    boolean hasOthers = false;
    for (ApiNode part : parts.values()) {
      ApiNode type = part.at("type");
      (type.data() instanceof List ? type.members().values().stream() : Stream.of(type))
          .map(each -> each.text("null"))
          .forEach(types::add);
      part.at("properties").members().forEach(properties::putIfAbsent);
      hasOthers |=
          part.at("patternProperties").exists()
              || (part.at("additionalProperties").exists()
                  && !Boolean.FALSE.equals(part.at("additionalProperties").data()));
      if (!type.exists() && (part.at("items").exists() || part.at("prefixItems").exists())) {
        types.add("array");
      }
    }
    types.remove("null");
    boolean isObject = types.remove("object") || (types.isEmpty() && !properties.isEmpty());
    boolean isList = types.remove("array");
    return new ValueShape(
        !types.isEmpty() || !(isList || isObject),
        isList,
        isObject,
        properties,
        hasOthers || properties.isEmpty());
  }

  private static void gather(@Nullable ApiNode schema, Map<String, ApiNode> parts) {
    if (schema != null
        && parts.putIfAbsent(schema.file() + "#" + schema.pointer(), schema) == null) {
      gather(schema.target(), parts);
      Stream.of("allOf", "anyOf", "oneOf")
          .flatMap(keyword -> schema.at(keyword).members().values().stream())
          .forEach(part -> gather(part, parts));
    }
  }
}

package dev.sluice.internal.files;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What other schema languages call our types and options, for the hint at an unknown name. */
final class ForeignNames {
  private ForeignNames() {}

  /** Whether a document has a keyword at its top that only JSON Schema has. */
  static boolean looksLikeJsonSchema(Object data) {
    return data instanceof Map<?, ?> map
        && !map.containsKey("keys")
        && (map.get("type") instanceof List
            || map.get("required") instanceof List
            || "number".equals(map.get("type"))
            || map.keySet().stream()
                .map(String::valueOf)
                .anyMatch(
                    key ->
                        key.startsWith("$") || key.endsWith("imum") || !candidates(key).isEmpty()));
  }

  /** Returns our name for a type, or the same name if we know no other. */
  static String type(String name) {
    return switch (name) {
      case "number", "double", "decimal" -> "float";
      case "text" -> "string";
      case "list" -> "array";
      case "map" -> "object";
      case "duration" -> "interval";
      default -> requireNonNullElse(logicType(name), name);
    };
  }

  /** Suggests our type for a logic keyword such as {@code allOf}, or returns "". */
  static String typeHint(String key) {
    String type = logicType(key);
    return type == null ? "" : "; did you mean the type " + Texts.quote(type) + "?";
  }

  /** Suggests one of the {@code known} options for an unknown name, or returns "". */
  static String optionHint(String name, List<String> known) {
    String ours = candidates(name).stream().filter(known::contains).findFirst().orElse(null);
    if (ours == null) {
      return logicType(name) == null ? Suggestions.hint(name, known) : typeHint(name);
    }
    // Suggest the argument too, since JSON Schema's would mean something else for these two.
    String argument =
        switch (ours) {
          case "unique" -> ": reject";
          case "allowedKeys" -> ": true";
          default -> "";
        };
    return "; did you mean " + Texts.quote(ours + argument) + "?";
  }

  private static @Nullable String logicType(String keyword) {
    return switch (keyword) {
      case "allOf" -> "and";
      case "anyOf", "oneOf" -> "or";
      case "$ref" -> "ref";
      default -> null;
    };
  }

  private static List<String> candidates(String name) {
    return switch (name) {
      case "properties" -> List.of("keys");
      case "items", "patternProperties" -> List.of("entries");
      case "prefixItems" -> List.of("list");
      case "propertyNames" -> List.of("keySchema");
      case "additionalProperties" -> List.of("allowedKeys");
      case "enum", "const" -> List.of("values", "allow");
      case "pattern", "regex" -> List.of("match");
      case "minItems", "minProperties" -> List.of("minLength");
      case "maxItems", "maxProperties" -> List.of("maxLength");
      case "exclusiveMinimum" -> List.of("greater");
      case "exclusiveMaximum" -> List.of("less");
      case "uniqueItems" -> List.of("unique");
      case "$defs" -> List.of("definitions");
      default -> Stream.ofNullable(logicType(name)).toList();
    };
  }
}

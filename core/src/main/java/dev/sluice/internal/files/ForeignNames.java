package dev.sluice.internal.files;

import java.util.List;

/** What other schema languages call our types and options, for the hint at an unknown name. */
final class ForeignNames {
  private ForeignNames() {}

  /** Returns our name for a type, or the same name if we know no other. */
  static String type(String name) {
    return switch (name) {
      case "number", "double", "decimal" -> "float";
      case "text" -> "string";
      case "list" -> "array";
      case "map" -> "object";
      case "duration" -> "interval";
      default -> name;
    };
  }

  /** Returns our name for an option among those of a type, or the same name if we know no other. */
  static String option(String name, List<String> known) {
    return candidates(name).stream().filter(known::contains).findFirst().orElse(name);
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
      case "anyOf", "oneOf" -> List.of("or");
      case "allOf" -> List.of("and");
      case "$defs" -> List.of("definitions");
      default -> List.of();
    };
  }
}

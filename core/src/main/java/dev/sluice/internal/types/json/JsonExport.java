package dev.sluice.internal.types.json;

import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.run.Node;
import dev.sluice.spi.Export;
import java.util.List;
import java.util.Map;

/** The JSON Schema form of {@link JsonType}, which is what it was made of. */
final class JsonExport {
  private JsonExport() {}

  static void kinds(int kinds, Export export) {
    List<String> names = JsonKind.in(kinds).stream().map(JsonKind::keyword).toList();
    if (names.isEmpty()) {
      ExportContext.of(export).addStructure("not", Map.of());
    } else if (kinds != JsonKind.ALL) {
      export.add("type", names.size() == 1 ? names.get(0) : names);
    }
  }

  static void notes(Object notes, Export export) {
    ExportContext context = ExportContext.of(export);
    if (notes instanceof Map<?, ?> all && !context.isConfidential(notes)) {
      all.forEach((keyword, value) -> context.addStructure((String) keyword, value));
    }
  }

  static void requiredKeys(List<String> keys, Export export) {
    ExportContext context = ExportContext.of(export);
    if (!context.mode().partial()) {
      context.addStructure("required", keys);
    }
  }

  static void dependentKeys(List<String> keys, Export export) {
    ExportContext context = ExportContext.of(export);
    if (!context.mode().partial()) {
      context.addStructure("dependentRequired", Map.of(keys.get(0), keys.subList(1, keys.size())));
    }
  }

  /** The keywords of a container hold only for its kind, so they can stand beside the others. */
  static void container(Node node, Export export) {
    ExportContext context = ExportContext.of(export);
    context
        .inner(node, context.mode())
        .schema()
        .forEach(
            (keyword, value) -> {
              if (!keyword.equals("type")) {
                context.addStructure(keyword, value);
              }
            });
  }

  static void one(String keyword, Node node, Export export) {
    ExportContext context = ExportContext.of(export);
    if (!keyword.equals("unevaluatedProperties")
        || !context.arguments().has(JsonType.DROPS_OTHER_KEYS)
        || context.isOutput()) {
      context.addStructure(keyword, context.inner(node, context.mode()).schema());
    }
  }

  static void each(String keyword, List<Node> nodes, Export export) {
    ExportContext context = ExportContext.of(export);
    String stated = keyword.equals("oneOf") && context.mode().partial() ? "anyOf" : keyword;
    context.addStructure(
        stated, nodes.stream().map(node -> context.inner(node, context.mode()).schema()).toList());
  }
}

package dev.sluice.internal.export;

import static java.util.Objects.requireNonNull;

import dev.sluice.JsonSchema;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.Literals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The result of an export. The {@code $ref} addresses of definitions are filled in only when the
 * document is rendered.
 */
public final class ExportedDocument implements JsonSchema {
  public static final String DIALECT = "https://json-schema.org/draft/2020-12/schema";

  /** The value of a {@code $ref}. */
  record Link(String definition) {}

  private final Map<String, Object> root;
  private final Map<String, Object> definitions;
  private final List<Gap> gaps;

  ExportedDocument(Map<String, Object> root, Map<String, Object> definitions, List<Gap> gaps) {
    this.root = root;
    this.definitions = definitions;
    this.gaps = gaps;
  }

  @Override
  public Map<String, Object> document() {
    Map<String, Object> document = new LinkedHashMap<>(Map.of("$schema", DIALECT));
    document.putAll(root);
    if (!definitions.isEmpty()) {
      document.put("$defs", definitions);
    }
    return linked(document, "#/$defs/");
  }

  @Override
  public String toJson() {
    return Json.pretty(document());
  }

  @Override
  public Map<String, Object> toOpenApi(String name) {
    if (!name.matches("[\\w.-]+")) {
      throw new IllegalArgumentException(
          "The name of a component is made of letters, digits and ._-, unlike "
              + Texts.quote(name));
    }
    Map<String, Object> schemas = new LinkedHashMap<>(Map.of(name, root));
    definitions.forEach((key, schema) -> schemas.put(name + "." + key, schema));
    return linked(schemas, "#/components/schemas/" + name + ".");
  }

  @Override
  public List<Gap> gaps() {
    return gaps;
  }

  @Override
  public String toString() {
    return toJson();
  }

  private static Map<String, Object> linked(Map<String, Object> tree, String prefix) {
    Map<String, Object> copy = new LinkedHashMap<>();
    tree.forEach(
        (key, value) ->
            copy.put(
                key,
                requireNonNull(
                    Literals.mapLeaves(
                        value,
                        leaf -> leaf instanceof Link link ? prefix + link.definition : leaf))));
    return copy;
  }
}

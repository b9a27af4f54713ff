package dev.sluice.internal.files;

import static dev.sluice.internal.model.Forms.json;
import static java.util.Objects.requireNonNull;

import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.describe.Sentences;
import dev.sluice.internal.export.ExportedDocument;
import dev.sluice.internal.model.Forms;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the JSON Schema of schema files from the declarations of types and options. */
public final class FileSchemaWriter {
  private final Map<String, Object> definitions = new TreeMap<>();
  private final Map<Object, String> names = new HashMap<>();

  private FileSchemaWriter() {}

  public static Map<String, Object> write(Collection<Type<?>> types) {
    var writer = new FileSchemaWriter();
    return json(
        "$schema",
        ExportedDocument.DIALECT,
        "title",
        "Sluice schema",
        "type",
        "object",
        "anyOf",
        Stream.of("type", "include").map(key -> json("required", List.of(key))).toList(),
        "properties",
        json(
            "type",
                json(
                    "description",
                    "The kind of value.",
                    "enum",
                    types.stream().map(Type::name).toList()),
            "include",
                json("description", "The path of a schema file to start from.", "type", "string")),
        "allOf",
        types.stream().map(writer::branch).toList(),
        "$defs",
        writer.definitions);
  }

  private Map<String, Object> branch(Type<?> type) {
    Map<String, Object> properties = new LinkedHashMap<>(json("type", true, "include", true));
    for (Option<?, ?> option : type.options()) {
      Object argument = argument(option);
      // As in the loader, a type's own alias hides a shared option of the same name.
      option.names().forEach(name -> properties.putIfAbsent(name, argument));
    }
    return json(
        "if",
            json(
                "required",
                List.of("type"),
                "properties",
                json("type", json("const", type.name()))),
        "then", json("properties", properties, "additionalProperties", false));
  }

  /**
   * Returns the JSON Schema of an option's argument. It admits null, which leaves the option unset.
   */
  private Object argument(Option<?, ?> option) {
    List<Object> choices =
        new ArrayList<>(
            (List<?>) requireNonNull(Forms.orReference(option.reader().form()).get("anyOf")));
    choices.add(json("type", "null"));
    return define(
        "option." + option.name(),
        json("description", Sentences.inGeneral(option), "anyOf", shared(choices)));
  }

  /** Moves each form that has a title to the definitions. */
  private Object shared(Object form) {
    if (form instanceof List<?> list) {
      return list.stream().map(this::shared).toList();
    }
    if (!(form instanceof Map<?, ?> map)) {
      return form;
    }
    Map<Object, Object> copy = new LinkedHashMap<>();
    map.forEach((key, value) -> copy.put(key, shared(value)));
    return map.get("title") instanceof String title
        ? define(title.replace("`", "").replaceAll("\\W+", "-"), copy)
        : copy;
  }

  private Object define(String wish, Object schema) {
    String name =
        names.computeIfAbsent(
            List.of(wish, schema), unused -> Outline.freeName(wish, definitions.keySet()));
    definitions.put(name, schema);
    return json("$ref", "#/$defs/" + name);
  }
}

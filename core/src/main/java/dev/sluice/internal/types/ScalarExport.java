package dev.sluice.internal.types;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.state.Args;
import dev.sluice.spi.Export;
import dev.sluice.spi.Rejection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON Schema forms that several scalar types share. */
final class ScalarExport {
  private ScalarExport() {}

  /** A text whose grammar JSON Schema knows by name at most. */
  static Consumer<Export> formatted(@Nullable String format) {
    return export -> formatted(format, export);
  }

  static void formatted(@Nullable String format, Export export) {
    export.add("type", "string");
    if (format == null) {
      export.cannotExpress(
          "JSON Schema cannot check that a text is "
              + ExportContext.of(export).node().schema().type().noun()
              + ".");
    } else {
      export.add("format", format);
      export.cannotExpress(
          "The format "
              + format
              + " stands in for Sluice's own rules; validators read it differently, or ignore it.");
    }
  }

  /** A number or boolean, which may also arrive as text. */
  static void lenient(String type, Export export) {
    export.add("type", type);
    if (!export.arguments().isStrict()) {
      ExportContext.of(export)
          .alsoAccepts(
              "Other spellings, such as \"1\", are accepted too, unless the schema is strict.");
    }
  }

  /** An amount, which is commonly written as a text with a unit. */
  static void measured(Export export) {
    if (export.arguments().isStrict() || export.isOutput()) {
      lenient("number", export);
    } else {
      export.add("type", List.of("number", "string"));
      export.cannotExpress(
          "A text is read as a number with a unit, which the document does not check.");
      ExportContext.of(export).changesMembers(Exported.Change.CLEANED);
    }
  }

  /** The form of a {@code format} that returns a text. */
  static void asText(Object format, Export export) {
    export.becomes(Map.of("type", "string"));
  }

  /** Lists the values with what the type makes of them, as {@link ValueSet} compares them. */
  static void among(ValueSet set, Export export, Consumer<List<Object>> state) {
    ExportContext context = ExportContext.of(export);
    Args args = context.arguments();
    if (!args.convertsAlike()) {
      export.cannotExpress(
          "What the listed values stand for depends on the settings or on a reference.");
      return;
    }
    if (Canonical.appliesTo(args)) {
      export.cannotExpress("The listed values match in other spellings too.");
      return;
    }
    Map<ValueKey, Object> values = new LinkedHashMap<>();
    for (Object value : set.values()) {
      if (value != null) {
        Object meant = Values.isContainer(value) ? value : args.convert(value);
        boolean respelled =
            value instanceof String && (meant instanceof Number || meant instanceof Boolean);
        Stream.of(respelled ? meant : value, meant instanceof Rejection ? value : meant)
            .forEach(each -> values.putIfAbsent(new ValueKey(each), each));
      }
    }
    List<Object> listed = List.copyOf(values.values());
    if (listed.stream().allMatch(ScalarExport::isJson)) {
      context.comparesMembers();
      state.accept(listed);
    } else {
      export.cannotExpress("The listed values are no JSON values.");
    }
  }

  private static boolean isJson(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().allMatch(ScalarExport::isJson);
    } else if (value instanceof List<?> list) {
      return list.stream().allMatch(ScalarExport::isJson);
    }
    return value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean;
  }
}

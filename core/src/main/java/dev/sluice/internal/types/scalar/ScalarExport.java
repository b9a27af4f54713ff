package dev.sluice.internal.types.scalar;

import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.spi.Export;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The JSON Schema forms that several scalar types share. */
final class ScalarExport {
  private ScalarExport() {}

  /**
   * Returns the export of a string type whose syntax JSON Schema can at best name with {@code
   * format}.
   */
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

  /** Exports a number or boolean, which may also arrive as text. */
  static void lenient(String type, Export export) {
    export.add("type", type);
    if (!export.arguments().isStrict()) {
      ExportContext.of(export)
          .alsoAccepts(
              "Other spellings, such as \"1\", are accepted too, unless the schema is strict.");
    }
  }

  /** Exports an amount, which is commonly written as a text with a unit. */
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
}

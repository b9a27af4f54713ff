package dev.sluice.internal.jsonschema;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.files.ForeignFormat;
import dev.sluice.internal.files.LoadedSchema;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.files.SchemaSource;
import dev.sluice.internal.model.Origin;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a document that is a JSON Schema or has such schemas in it.
 *
 * @param name the schema that is wanted of those in the document, by its name or as # and a JSON
 *     Pointer; or null for the document itself
 */
public record JsonSchemaFormat(ReadOptions reading, @Nullable String name)
    implements ForeignFormat {
  private static final List<String> SLUICE_ONLY = List.of("keys", "entries", "include");

  /**
   * Returns the names of an OpenAPI file's schemas, or null for any other file and one that cannot
   * be read.
   */
  public static @Nullable Set<String> components(SchemaFile file, Limits limits) {
    SchemaSource source = new SchemaParser(Map.of(), limits).read(file, Origin.CODE, "");
    if (source == null || !Dialects.isOpenApi(source.data())) {
      return null;
    }
    Object schemas =
        Nothing.memberOrMissing(Nothing.memberOrMissing(source.data(), "components"), "schemas");
    return schemas instanceof Map ? Values.asMap(schemas).keySet() : Set.of();
  }

  @Override
  public @Nullable LoadedSchema read(SchemaSource source, boolean isRoot, SchemaParser parser) {
    Object data = source.data();
    String wanted = isRoot ? name : null;
    if (Nothing.memberOrMissing(data, "$schema") == Nothing.MISSING && !Dialects.isOpenApi(data)) {
      if (reading.dialect() == null || !isRoot) {
        return wanted == null
            ? null
            : parser.mistake(
                source.origin(),
                "only OpenAPI and JSON Schema have schemas by name, and this has neither \"openapi\" nor \"$schema\"");
      } else if (SLUICE_ONLY.stream()
          .anyMatch(option -> Nothing.memberOrMissing(data, option) != Nothing.MISSING)) {
        return parser.mistake(
            source.origin(),
            "this looks like a schema of Sluice's, but is to be read as JSON Schema since a dialect is set");
      }
    }
    var index = new DocumentIndex(reading, parser);
    Subschema document = index.open(source);
    Subschema root = document == null ? null : pick(document, wanted, parser);
    return root == null
        ? SchemaParser.BROKEN
        : new Translator(index, reading, parser).translate(root);
  }

  private static @Nullable Subschema pick(
      Subschema document, @Nullable String wanted, SchemaParser parser) {
    if (wanted == null && !Dialects.isOpenApi(document.data())) {
      return document;
    }
    Map<String, Subschema> named = document.named();
    Subschema found =
        wanted == null
            ? null
            : wanted.startsWith("#")
                ? Optional.of(DocumentIndex.follow(document, wanted.substring(1)))
                    .filter(Subschema::exists)
                    .orElse(null)
                : named.get(wanted);
    if (found == null) {
      String hint = wanted == null ? "" : Suggestions.hint(wanted, named.keySet());
      parser.mistake(
          document.origin(),
          (wanted == null
                  ? "an OpenAPI document has several schemas, so name one"
                  : "there is no schema named " + Texts.quote(wanted))
              + (hint.isEmpty()
                  ? "; the names are " + Texts.printable(named.keySet().toString())
                  : hint));
    }
    return found;
  }
}

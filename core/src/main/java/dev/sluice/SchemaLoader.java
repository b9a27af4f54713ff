package dev.sluice;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.files.FileSchemaWriter;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.jsonschema.JsonSchemaFormat;
import dev.sluice.internal.run.Settings;
import dev.sluice.spi.Type;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads schemas from JSON or YAML: Sluice's own, JSON Schema, and those in an OpenAPI document.
 * {@link Schemas#load} and {@link Schemas#parse} use the default loader; derive another from {@link
 * Schemas#loader()} for custom types or other limits. Immutable.
 *
 * <p>Loading validates the schema and throws {@link SchemaException} with every mistake. Whether
 * its rules, lookups and sources exist is checked later, when it is compiled. Loading reads files,
 * so do it at start-up and not on an event loop.
 */
public final class SchemaLoader {
  private final Map<String, Type<?>> types;
  private final Limits limits;
  private final Consumer<String> notices;
  private final JsonSchemaOptions contracts;

  SchemaLoader(Map<String, Type<?>> types, Limits limits) {
    this(types, limits, notice -> {}, JsonSchemaOptions.defaults());
  }

  private SchemaLoader(
      Map<String, Type<?>> types,
      Limits limits,
      Consumer<String> notices,
      JsonSchemaOptions contracts) {
    this.contracts = contracts;
    this.types = types;
    this.limits = limits;
    this.notices = notices;
  }

  /**
   * Returns a loader that also knows this type.
   *
   * @throws IllegalArgumentException if the type's name is taken
   */
  public SchemaLoader with(Type<?> type) {
    Map<String, Type<?>> all = new LinkedHashMap<>(types);
    if (all.putIfAbsent(type.name(), type) != null) {
      throw new IllegalArgumentException("There already is a type named " + type.name());
    }
    return new SchemaLoader(all, limits, notices, contracts);
  }

  /** Returns a loader with other limits. */
  public SchemaLoader with(Limits limits) {
    return new SchemaLoader(types, limits, notices, contracts);
  }

  /** Returns a loader that reads JSON Schema and OpenAPI with these options. */
  public SchemaLoader with(JsonSchemaOptions options) {
    return new SchemaLoader(types, limits, notices, options);
  }

  /**
   * Returns a loader that notifies the consumer when it reads a non-Unicode file as Windows-1252.
   */
  public SchemaLoader onNotice(Consumer<String> notices) {
    return new SchemaLoader(types, limits, notices, contracts);
  }

  /** Reads a schema file and the files that it includes. */
  public Schema load(Path file) {
    return parser(null).file(SchemaFile.of(file));
  }

  /**
   * Reads the schema of this name in an OpenAPI file's {@code components}, or in the {@code $defs}
   * of a JSON Schema.
   */
  public Schema load(Path file, String name) {
    return parser(requireNonNull(name)).file(SchemaFile.of(file));
  }

  /** Reads a schema from a URL such as {@link Class#getResource} returns. */
  public Schema load(URL resource) {
    return parser(null).file(SchemaFile.of(resource));
  }

  /** Like {@link #load(Path, String)}, from a URL. */
  public Schema load(URL resource, String name) {
    return parser(requireNonNull(name)).file(SchemaFile.of(resource));
  }

  /** Reads a file from which several schemas are to be taken. */
  public SchemaDocument open(URL resource) {
    return new SchemaDocument(this, parser(null).source(SchemaFile.of(resource)));
  }

  /** Reads a schema from JSON or YAML text, which cannot include files. */
  public Schema parse(String text) {
    return parser(null).text(text);
  }

  /** Like {@link #load(Path, String)}, from a string. */
  public Schema parse(String text, String name) {
    return parser(requireNonNull(name)).text(text);
  }

  /** Reads a schema from maps, lists and scalars, as {@link Schema#toData()} returns them. */
  public Schema fromData(Map<String, ?> data) {
    return parser(null).data(data);
  }

  /**
   * Returns warnings about what is legal but probably unintended, such as a reference to a misspelt
   * key or an entry of {@code deny} that can never match. The schema may be loaded or built in
   * code.
   *
   * @throws SchemaException if the schema has a mistake
   */
  public List<SchemaException.Mistake> warnings(Schema schema) {
    List<SchemaException.Mistake> warnings = new ArrayList<>();
    SchemaCompiler.compile(
        schema, Settings.trusting(limits, BuiltInReader.INSTANCE), warnings::add);
    return List.copyOf(warnings);
  }

  /**
   * Returns the JSON Schema of the files that this loader reads, which gives completion in editors.
   * It covers option names and argument shapes; only loading finds every mistake.
   */
  public String fileSchema() {
    return Json.pretty(FileSchemaWriter.write(types.values()));
  }

  SchemaParser parser(@Nullable String name) {
    return new SchemaParser(types, limits, notices, new JsonSchemaFormat(contracts.reading, name));
  }
}

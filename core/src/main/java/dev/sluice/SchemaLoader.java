package dev.sluice;

import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.files.FileSchemaWriter;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.run.Settings;
import dev.sluice.spi.Type;
import java.net.URL;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads schemas from JSON or YAML. {@link Schemas#load} and {@link Schemas#parse} use the default
 * one; take your own for types of your own or other limits. Immutable.
 *
 * <p>Loading runs the self-check and throws {@link SchemaException} with every mistake. Only
 * whether rules, lookups and sources exist is left to compiling. Loading reads files, so do it at
 * start-up and not on an event loop.
 */
public final class SchemaLoader {
  private final Map<String, Type<?>> types;
  private final Limits limits;
  private final Consumer<String> notices;

  SchemaLoader(Map<String, Type<?>> types, Limits limits) {
    this(types, limits, notice -> {});
  }

  private SchemaLoader(Map<String, Type<?>> types, Limits limits, Consumer<String> notices) {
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
    return new SchemaLoader(all, limits, notices);
  }

  /** Returns a loader with other limits. */
  public SchemaLoader with(Limits limits) {
    return new SchemaLoader(types, limits, notices);
  }

  /** Returns a loader that tells of each file that is not Unicode and is read as Windows-1252. */
  public SchemaLoader onNotice(Consumer<String> notices) {
    return new SchemaLoader(types, limits, notices);
  }

  /** Reads a schema file and the files that it includes. */
  public Schema load(Path file) {
    return parser().file(SchemaFile.of(file));
  }

  /** Reads a schema from a URL such as {@link Class#getResource} returns. */
  public Schema load(URL resource) {
    return parser().file(SchemaFile.of(resource));
  }

  /** Reads a schema from JSON or YAML text, which cannot include files. */
  public Schema parse(String text) {
    return parser().text(text);
  }

  /** Reads a schema from its data form, as {@link Schema#toData()} returns it. */
  public Schema fromData(Map<String, ?> data) {
    return parser().data(data);
  }

  /**
   * Returns what works in a schema but is hardly meant, such as a reference to a misspelt key or an
   * entry of {@code deny} that can never match. The schema may be loaded or built in code.
   *
   * @throws SchemaException if the schema has a mistake
   */
  public List<SchemaException.Mistake> warnings(Schema schema) {
    return SchemaCompiler.warnings(schema, Settings.trusting(limits, BuiltInReader.INSTANCE));
  }

  /**
   * Returns the JSON Schema of the files that this loader reads, which gives completion in editors.
   * It knows names and forms; only loading finds every mistake.
   */
  public String fileSchema() {
    return Json.pretty(FileSchemaWriter.write(types.values()));
  }

  private SchemaParser parser() {
    return new SchemaParser(types, limits, notices);
  }
}

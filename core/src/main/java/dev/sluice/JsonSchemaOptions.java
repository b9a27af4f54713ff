package dev.sluice;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.jsonschema.ReadOptions;
import dev.sluice.internal.net.AllowedHosts;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How a {@link SchemaLoader} reads JSON Schema and OpenAPI. By default a document has the
 * standard's meaning, and can refer only to the files beside it. Immutable; each method returns new
 * options.
 *
 * <pre>{@code
 * Schemas.loader().with(JsonSchemaOptions.defaults().assertFormats(true)).load(file);
 * }</pre>
 */
public final class JsonSchemaOptions {
  private static final JsonSchemaOptions DEFAULTS =
      new JsonSchemaOptions(new ReadOptions(null, Set.of(), Map.of(), List.of()));

  final ReadOptions reading;

  /** What becomes of a {@code readOnly} property in a request. */
  public enum ReadOnly {
    /** It is a violation. */
    REFUSE,
    /**
     * The keyword is ignored, so the property is checked by its schema and stays. It is never
     * required.
     */
    IGNORE,
    /** It is removed unchecked. */
    DROP
  }

  private JsonSchemaOptions(ReadOptions reading) {
    this.reading = reading;
  }

  /** Returns the defaults. */
  public static JsonSchemaOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the dialect for documents without {@code $schema}, which are otherwise read in Sluice's
   * own schema format.
   */
  public JsonSchemaOptions dialect(Dialect dialect) {
    return new JsonSchemaOptions(
        new ReadOptions(
            requireNonNull(dialect), reading.switches(), reading.folders(), reading.hosts()));
  }

  /** Sets whether {@code format} is checked. An unknown format then causes a warning. */
  public JsonSchemaOptions assertFormats(boolean on) {
    return with(ReadOptions.Switch.FORMATS, on);
  }

  /** Sets whether a missing property gets its {@code default}, which must then be valid. */
  public JsonSchemaOptions fillDefaults(boolean on) {
    return with(ReadOptions.Switch.DEFAULTS, on);
  }

  /**
   * Sets whether a string is converted to a number, a boolean or a one-element list where the
   * schema allows no string. Query parameters and CSV need this.
   */
  public JsonSchemaOptions readTexts(boolean on) {
    return with(ReadOptions.Switch.TEXTS, on);
  }

  /**
   * Sets whether OpenAPI schemas check responses. They then reject {@code writeOnly} properties
   * instead of {@code readOnly} properties.
   */
  public JsonSchemaOptions responses(boolean on) {
    return with(ReadOptions.Switch.RESPONSES, on);
  }

  /** Sets how a request's {@code readOnly} properties are treated. The default rejects them. */
  public JsonSchemaOptions readOnly(ReadOnly treatment) {
    return with(ReadOptions.Switch.IGNORE_READ_ONLY, requireNonNull(treatment) == ReadOnly.IGNORE)
        .with(ReadOptions.Switch.DROP_READ_ONLY, treatment == ReadOnly.DROP);
  }

  /**
   * Reads the documents whose URI starts with a prefix, such as {@code
   * https://example.com/schemas/}, from a folder.
   */
  public JsonSchemaOptions map(String prefix, Path folder) {
    return mapped(prefix, SchemaFile.of(folder.resolve("_")));
  }

  /** Like {@link #map(String, Path)}, for a folder such as {@link Class#getResource} returns. */
  public JsonSchemaOptions map(String prefix, URL folder) {
    return mapped(prefix, SchemaFile.in(folder));
  }

  /**
   * Lets loading fetch documents from hosts such as {@code example.com}, {@code 127.0.0.1:8080} or
   * {@code *.example.com}.
   *
   * @throws IllegalArgumentException if a host has another form
   */
  public JsonSchemaOptions allowHosts(String... hosts) {
    List<AllowedHosts> all = new ArrayList<>(reading.hosts());
    all.add(new AllowedHosts(List.of(hosts)));
    return new JsonSchemaOptions(
        new ReadOptions(reading.dialect(), reading.switches(), reading.folders(), all));
  }

  private JsonSchemaOptions mapped(String prefix, SchemaFile inFolder) {
    Map<String, SchemaFile> all = new HashMap<>(reading.folders());
    all.put(requireNonNull(prefix), inFolder);
    return new JsonSchemaOptions(
        new ReadOptions(reading.dialect(), reading.switches(), all, reading.hosts()));
  }

  private JsonSchemaOptions with(ReadOptions.Switch which, boolean on) {
    Set<ReadOptions.Switch> all = new HashSet<>(reading.switches());
    if (on) {
      all.add(which);
    } else {
      all.remove(which);
    }
    return new JsonSchemaOptions(
        new ReadOptions(reading.dialect(), all, reading.folders(), reading.hosts()));
  }
}

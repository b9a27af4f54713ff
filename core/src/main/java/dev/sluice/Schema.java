package dev.sluice;

import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.describe.Describer;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.Exporter;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.model.SchemaWriter;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.types.common.CommonOptionsExport;
import dev.sluice.spi.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a value must be and how it is cleaned: a type and its options. Loading a file and using the
 * builders produce the same model. A schema is immutable, and does nothing until it is compiled.
 *
 * @see Schemas
 */
public abstract class Schema {
  private final Type<?> type;
  private final Map<String, Object> options;

  /** For Sluice's own classes; a builder for a new type extends {@link SchemaBuilder}. */
  protected Schema(Type<?> type, Map<String, Object> options) {
    this.type = type;
    this.options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
  }

  /** Returns the schema's type. */
  public final Type<?> type() {
    return type;
  }

  /**
   * Returns the options that are set, by name. An argument is a plain value, a {@link Ref}, a
   * schema, or a list or map of these.
   */
  public final Map<String, Object> options() {
    return options;
  }

  /**
   * Returns this schema for a PATCH: keys may be missing and no defaults are filled in. This holds
   * for nested objects too, but not inside arrays, which a patch replaces whole.
   */
  public abstract Schema partial();

  /**
   * Returns this schema as maps, lists and scalars, structured like a schema file.
   *
   * @throws IllegalStateException if the schema holds code, such as a reference to a supplier
   */
  public final Map<String, Object> toData() {
    return SchemaWriter.data(this);
  }

  /** Returns {@link #toData()} as JSON, which {@link Schemas#parse} reads back. */
  public final String toJson() {
    return Json.write(toData());
  }

  /** Returns {@link #toData()} as YAML, which {@link Schemas#parse} reads back. */
  public final String toYaml() {
    return SchemaWriter.yaml(toData());
  }

  /**
   * Returns a description of what this schema requires and does, as English prose in Markdown. No
   * reference is resolved, and no rule or lookup has to exist. Strings in the schema cannot add
   * markup, a {@code secret} schema shows no values, and a URL shows no credentials.
   *
   * @throws SchemaException if the schema has a mistake
   */
  public final String describe() {
    return outlined(Describer::describe);
  }

  /**
   * Returns the JSON Schema 2020-12 of what this schema accepts or of what it returns, with a list
   * of what JSON Schema cannot express. No reference is resolved, and no rule or lookup has to
   * exist.
   *
   * @throws SchemaException if the schema has a mistake
   */
  public final JsonSchema toJsonSchema(JsonSchema.Side side) {
    return outlined(outline -> Exporter.export(outline, new CommonOptionsExport(), side));
  }

  private <T> T outlined(Function<Outline, T> reader) {
    return SchemaCompiler.inspect(
        this,
        Settings.trusting(Limits.defaults(), BuiltInReader.INSTANCE),
        root -> reader.apply(new Outline(root)));
  }

  /** Schemas are equal if they have the same type and options, whether loaded or built. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Schema that && type.equals(that.type) && options.equals(that.options);
  }

  @Override
  public final int hashCode() {
    return Objects.hash(type, options);
  }

  @Override
  public final String toString() {
    return type + (options.isEmpty() ? "" : options.keySet().toString());
  }
}

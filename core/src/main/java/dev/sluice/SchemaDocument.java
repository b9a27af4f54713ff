package dev.sluice;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.files.SchemaSource;
import org.jspecify.annotations.Nullable;

/**
 * A JSON or YAML file that has JSON Schemas in several places, such as an OpenAPI document. It is
 * read once, by {@link SchemaLoader#open}. Immutable.
 */
public final class SchemaDocument {
  private final SchemaLoader loader;
  private final SchemaSource source;

  SchemaDocument(SchemaLoader loader, SchemaSource source) {
    this.loader = loader;
    this.source = source;
  }

  /** Returns the content as maps, lists and scalars, which must not be changed. */
  public @Nullable Object data() {
    return Nothing.unwrap(source.data());
  }

  /**
   * Reads the schema at a JSON Pointer. A file that names no dialect needs one in the options.
   *
   * @throws SchemaException if there is no schema at the pointer, or the schema is invalid
   */
  public Schema schema(String pointer, JsonSchemaOptions options) {
    return loader.with(options).parser("#" + pointer).parsed(source);
  }
}

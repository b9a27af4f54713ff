package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.HandlebarsType;
import java.util.Map;

/**
 * A Handlebars template that sees only the data given to it. The result is a thread-safe {@code
 * Function<Object, String>} whose {@code toString()} is the source. The function throws {@link
 * dev.sluice.LimitException} if rendering goes past a limit, and {@link IllegalArgumentException}
 * if a helper gets a value that it cannot use. An input that is already a function passes
 * unchanged.
 */
public final class HandlebarsSchema extends SchemaBuilder<HandlebarsSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public HandlebarsSchema() {
    this(Map.of());
  }

  private HandlebarsSchema(Map<String, Object> options) {
    super(HandlebarsType.TYPE, options);
  }

  @Override
  protected HandlebarsSchema copy(Map<String, Object> options) {
    return new HandlebarsSchema(options);
  }
}

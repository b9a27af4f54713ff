package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.HandlebarsType;
import java.util.Map;

/**
 * A Handlebars template that sees only the data given to it. The result is a thread-safe {@code
 * Function<Object, String>} whose {@code toString()} is the source. It throws {@link
 * dev.sluice.LimitException} if rendering goes past a limit, and {@link IllegalArgumentException}
 * if a helper gets a value that it cannot use. An input that is a function already passes as it is.
 */
public final class HandlebarsSchema extends SchemaBuilder<HandlebarsSchema> {
  /** Starts with no options; the method in {@link Schemas} reads better. */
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

package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.FunctionType;
import java.util.Map;

/**
 * A lambda, a method reference or an object of a {@link FunctionalInterface}. It is never called.
 */
public final class FunctionSchema extends SchemaBuilder<FunctionSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public FunctionSchema() {
    this(Map.of());
  }

  private FunctionSchema(Map<String, Object> options) {
    super(FunctionType.TYPE, options);
  }

  @Override
  protected FunctionSchema copy(Map<String, Object> options) {
    return new FunctionSchema(options);
  }
}

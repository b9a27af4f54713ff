package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.BooleanType;
import java.util.List;
import java.util.Map;

/** True or false, also spelled yes, no, on, off, 1, 0, + and -, in any case. */
public final class BooleanSchema extends SchemaBuilder<BooleanSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public BooleanSchema() {
    this(Map.of());
  }

  private BooleanSchema(Map<String, Object> options) {
    super(BooleanType.TYPE, options);
  }

  @Override
  protected BooleanSchema copy(Map<String, Object> options) {
    return new BooleanSchema(options);
  }

  /** Returns one of two values instead of false and true. */
  public BooleanSchema format(Object whenFalse, Object whenTrue) {
    return with(BooleanType.FORMAT, List.of(whenFalse, whenTrue));
  }

  /** Takes the two values from a reference. */
  public BooleanSchema format(Ref ref) {
    return with(BooleanType.FORMAT, ref);
  }

  /** Removes {@link #format(Object, Object)}. */
  public BooleanSchema format() {
    return without(BooleanType.FORMAT);
  }

  /** Replaces the words for true. An empty call removes the option. */
  public BooleanSchema truthy(String... words) {
    return withValues(BooleanType.TRUTHY, words);
  }

  /** Takes {@link #truthy(String...)} from a reference. */
  public BooleanSchema truthy(Ref ref) {
    return with(BooleanType.TRUTHY, ref);
  }

  /** Replaces the words for false. An empty call removes the option. */
  public BooleanSchema falsy(String... words) {
    return withValues(BooleanType.FALSY, words);
  }

  /** Takes {@link #falsy(String...)} from a reference. */
  public BooleanSchema falsy(Ref ref) {
    return with(BooleanType.FALSY, ref);
  }
}

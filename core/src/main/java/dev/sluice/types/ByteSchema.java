package dev.sluice.types;

import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.ByteType;
import java.util.Map;

/**
 * An amount of data such as {@code 10kB} or {@code 4KiB}, in bytes, or a rate such as {@code
 * 5Mbps}, in bits a second. It is never negative. A whole result is an integer, as in {@link
 * IntegerSchema}.
 */
public final class ByteSchema extends NumberSchema<ByteSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public ByteSchema() {
    this(Map.of());
  }

  private ByteSchema(Map<String, Object> options) {
    super(ByteType.TYPE, options);
  }

  @Override
  protected ByteSchema copy(Map<String, Object> options) {
    return new ByteSchema(options);
  }
}

package dev.sluice.types;

import dev.sluice.LimitException;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.RegexpType;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A regular expression, given as {@code /body/flags} or as a {@link Pattern}. The result is a
 * {@code Predicate<String>} whose {@code toString()} is the {@code /body/flags} form; its test
 * throws {@link LimitException} if a search takes too many steps.
 */
public final class RegexpSchema extends SchemaBuilder<RegexpSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public RegexpSchema() {
    this(Map.of());
  }

  private RegexpSchema(Map<String, Object> options) {
    super(RegexpType.TYPE, options);
  }

  @Override
  protected RegexpSchema copy(Map<String, Object> options) {
    return new RegexpSchema(options);
  }
}

package dev.sluice.internal.model;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;

/**
 * Parses schemas that become known only during a validation. A front end implements this, so that
 * lower-level packages need not depend on it. Both methods throw {@link SchemaException} for an
 * invalid schema.
 */
public interface SchemaReader {
  /** Reads the schema in a step of a reference that stands in the data. */
  Schema parse(String text);

  /** Reads the schemas that a reference gave, and returns a schema with that one option. */
  Schema withOption(Type<?> type, Option<?, ?> option, Object argument, Limits limits);
}

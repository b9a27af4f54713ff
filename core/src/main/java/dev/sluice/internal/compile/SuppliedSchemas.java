package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a reference gave for an option that holds schemas: the name of a definition, or
 * schemas as data or text. These are compiled during the validation, and can neither contain
 * references nor be asynchronous.
 */
record SuppliedSchemas(
    SchemaCompiler compiler, Type<?> type, Option<?, ?> option, Map<String, DefinitionRef> named)
    implements Reader<Object> {
  SuppliedSchemas {
    Documents.warmUp(Format.YAML);
  }

  @Override
  public @Nullable Object read(Object argument, Limits limits) {
    if (!(argument instanceof String text)) {
      return compiler.supplied(type, option, argument);
    }
    DefinitionRef use = named.get(text);
    try {
      return use != null
          ? use
          : compiler.supplied(
              type, option, requireNonNullElse(Documents.readLocated(text, limits).value(), text));
    } catch (MalformedException e) {
      throw new IllegalArgumentException("is " + e.getMessage(), e);
    }
  }
}

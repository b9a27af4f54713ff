package dev.sluice.internal.files;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.model.SchemaReader;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.Map;

/** Reads schemas in their file form, with the built-in types. */
public enum BuiltInReader implements SchemaReader {
  INSTANCE;

  @Override
  public Schema parse(String text) {
    return new SchemaParser(BuiltInTypes.BY_NAME, Limits.defaults()).text(text);
  }

  @Override
  public Schema withOption(Type<?> type, Option<?, ?> option, Object argument, Limits limits) {
    return new SchemaParser(BuiltInTypes.BY_NAME, limits)
        .supplied(Map.of("type", type.name(), option.name(), argument));
  }
}

package dev.sluice;

import dev.sluice.internal.model.Literals;
import dev.sluice.spi.Type;
import java.util.Map;

/** An And, an Or, a Not or the use of a definition. */
public final class LogicSchema extends SchemaBuilder<LogicSchema> {
  /** Creates a schema whose one option is named like its type. */
  LogicSchema(Type<?> type, Object argument) {
    this(Map.of(type.name(), Literals.freeze(argument)), type);
  }

  private LogicSchema(Map<String, Object> options, Type<?> type) {
    super(type, options);
  }

  @Override
  protected LogicSchema copy(Map<String, Object> options) {
    return new LogicSchema(options, type());
  }
}

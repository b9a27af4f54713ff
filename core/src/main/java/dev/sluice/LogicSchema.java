package dev.sluice;

import dev.sluice.internal.model.Literals;
import dev.sluice.internal.types.logic.LogicTypes;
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

  /**
   * Lets an Or pick its alternative by this key, for which each one needs fixed values. An unknown
   * or missing tag is reported at the key. On anything but an Or this is a schema mistake.
   */
  public LogicSchema discriminator(String key) {
    return with(LogicTypes.DISCRIMINATOR, key);
  }

  /** Takes {@link #discriminator(String)} from a reference. */
  public LogicSchema discriminator(Ref ref) {
    return with(LogicTypes.DISCRIMINATOR, ref);
  }

  /** Removes {@link #discriminator(String)}. */
  public LogicSchema discriminator() {
    return without(LogicTypes.DISCRIMINATOR);
  }
}

package dev.sluice;

import dev.sluice.internal.model.Literals;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.spi.Type;
import java.util.Map;

/** A schema of the type {@code and}, {@code or}, {@code not} or {@code ref}. */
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
   * Makes an {@code or} schema select its alternative by this property, for which each alternative
   * must declare fixed values. An unknown or missing value is reported at the property. On any
   * other type, this option is a schema error.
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

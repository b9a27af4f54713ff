package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.PortType;
import java.util.Map;

/**
 * A port number or the name of a common service, as a {@code Long}. {@code allow} and {@code deny}
 * also take services, spans such as {@code "8000-8999"}, and {@code system}, {@code registered} and
 * {@code dynamic}; they combine as in {@link IpaddrSchema}.
 */
public final class PortSchema extends SchemaBuilder<PortSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public PortSchema() {
    this(Map.of());
  }

  private PortSchema(Map<String, Object> options) {
    super(PortType.TYPE, options);
  }

  @Override
  protected PortSchema copy(Map<String, Object> options) {
    return new PortSchema(options);
  }
}

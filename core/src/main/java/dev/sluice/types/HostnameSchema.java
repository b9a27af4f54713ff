package dev.sluice.types;

import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.HostnameType;
import java.util.Map;

/** A host name by RFC 1123, an international one or an IPv4 address. It is never resolved. */
public final class HostnameSchema extends SchemaBuilder<HostnameSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public HostnameSchema() {
    this(Map.of());
  }

  private HostnameSchema(Map<String, Object> options) {
    super(HostnameType.TYPE, options);
  }

  @Override
  protected HostnameSchema copy(Map<String, Object> options) {
    return new HostnameSchema(options);
  }
}

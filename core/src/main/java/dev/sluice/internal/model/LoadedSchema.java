package dev.sluice.internal.model;

import dev.sluice.Schema;
import dev.sluice.internal.types.CommonOptions;
import dev.sluice.spi.Type;
import java.util.LinkedHashMap;
import java.util.Map;

/** A schema that was read from data, and knows where it and each of its options stood. */
public final class LoadedSchema extends Schema {
  private final Origin origin;
  private final Map<String, Origin> optionOrigins;

  LoadedSchema(
      Type<?> type, Map<String, Object> options, Origin origin, Map<String, Origin> optionOrigins) {
    super(type, options);
    this.origin = origin;
    this.optionOrigins = optionOrigins;
  }

  /** Returns where a schema stood in its file; one from code is at {@code otherwise}. */
  public static Origin origin(Schema schema, Origin otherwise) {
    return schema instanceof LoadedSchema loaded ? loaded.origin : otherwise;
  }

  /** Returns where an option stood, given its schema's origin. */
  public static Origin origin(Schema schema, Origin ofSchema, String option) {
    Origin own = schema instanceof LoadedSchema loaded ? loaded.optionOrigins.get(option) : null;
    return own != null ? own : ofSchema.at(option);
  }

  Map<String, Origin> optionOrigins() {
    return optionOrigins;
  }

  @Override
  public Schema partial() {
    Map<String, Object> options = new LinkedHashMap<>(options());
    options.put(CommonOptions.PARTIAL.name(), true);
    return new LoadedSchema(type(), options, origin, optionOrigins);
  }
}

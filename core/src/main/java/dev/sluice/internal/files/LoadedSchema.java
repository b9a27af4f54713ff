package dev.sluice.internal.files;

import dev.sluice.Schema;
import dev.sluice.internal.model.Located;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.spi.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A schema that was read from data, and knows where it and each of its options stood. */
public final class LoadedSchema extends Schema implements Located {
  private final Origin origin;
  private final Map<String, Origin> optionOrigins;

  public LoadedSchema(
      Type<?> type, Map<String, Object> options, Origin origin, Map<String, Origin> optionOrigins) {
    super(type, options);
    this.origin = origin;
    this.optionOrigins = optionOrigins;
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public @Nullable Origin origin(String option) {
    return optionOrigins.get(option);
  }

  public Map<String, Origin> optionOrigins() {
    return optionOrigins;
  }

  @Override
  public Schema partial() {
    Map<String, Object> options = new LinkedHashMap<>(options());
    options.put(CommonOptions.PARTIAL.name(), true);
    return new LoadedSchema(type(), options, origin, optionOrigins);
  }
}

package dev.sluice.internal.types.common;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.run.Args;
import dev.sluice.spi.Export;
import dev.sluice.spi.Rejection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON Schema form of the argument of {@code allow} and {@code deny}. */
final class ValueSetExport {
  private ValueSetExport() {}

  /**
   * Passes the listed values to {@code state} along with their converted forms, since {@link
   * ValueSet} matches those too.
   */
  static void among(ValueSet set, Export export, Consumer<List<Object>> state) {
    ExportContext context = ExportContext.of(export);
    Args args = context.arguments();
    if (!args.convertsAlike()) {
      export.cannotExpress(
          "What the listed values stand for depends on the settings or on a reference.");
      return;
    }
    if (Canonical.of(args) != null) {
      export.cannotExpress("The listed values match in other spellings too.");
      return;
    }
    Map<ValueKey, Object> values = new LinkedHashMap<>();
    for (Object value : set.values()) {
      if (value != null) {
        Object meant = Values.isContainer(value) ? value : args.convert(value);
        boolean respelled =
            value instanceof String && (meant instanceof Number || meant instanceof Boolean);
        Stream.of(respelled ? meant : value, meant instanceof Rejection ? value : meant)
            .forEach(each -> values.putIfAbsent(new ValueKey(each), each));
      }
    }
    List<Object> listed = List.copyOf(values.values());
    if (listed.stream().allMatch(ValueSetExport::isJson)) {
      context.comparesMembers();
      state.accept(listed);
    } else {
      export.cannotExpress("The listed values are no JSON values.");
    }
  }

  private static boolean isJson(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().allMatch(ValueSetExport::isJson);
    } else if (value instanceof List<?> list) {
      return list.stream().allMatch(ValueSetExport::isJson);
    }
    return value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean;
  }
}

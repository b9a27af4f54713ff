package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Step;
import dev.sluice.spi.Export;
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
    List<Args> readers =
        Stream.concat(
                Stream.of(context.arguments()),
                context.arguments().type().conversion() == Step.AS_IT_IS
                    ? Nested.readersIn(context.arguments()).map(Node::literals)
                    : Stream.empty())
            .toList();
    if (!readers.stream().allMatch(Args::convertsAlike)) {
      export.cannotExpress(
          "What the listed values stand for depends on the settings or on a reference.");
      return;
    }
    if (readers.stream()
        .anyMatch(
            args ->
                Canonical.of(args) != null
                    || !args.type().options().contains(CommonOptions.ALLOW))) {
      export.cannotExpress("The listed values match in other spellings too.");
      return;
    }
    Map<ValueKey, Object> values = new LinkedHashMap<>();
    for (Object value : set.values()) {
      for (Args args : value == null ? List.<Args>of() : readers) {
        Object meant =
            Values.isContainer(value)
                ? value
                : requireNonNullElse(ValueSet.meaning(value, args), value);
        boolean respelled =
            value instanceof String && (meant instanceof Number || meant instanceof Boolean);
        Stream.of(respelled ? meant : value, meant)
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

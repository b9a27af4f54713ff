package dev.sluice.internal.types.container;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.Fault;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.spi.Arguments;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rule of {@code uniqueBy}, which compares the entries of a list by some of their fields. */
final class UniqueKeys {
  private UniqueKeys() {}

  /** Skips entries whose compared fields are all absent, or include an invalid one. */
  static Object check(List<?> list, List<String> paths, Arguments arguments) {
    List<List<String>> fields = paths.stream().map(UniqueKeys::segments).toList();
    List<?> keys =
        Values.asList(
            Views.inCommonUnits(
                IntStream.range(0, list.size())
                    .mapToObj(index -> keyOf(Nothing.entry(list, index), fields))
                    .toList()));
    Map<ValueKey, Integer> firstAt = new HashMap<>();
    var failures = new Failures(Args.settings(arguments).maxViolations());
    for (int index = 0; index < list.size() && failures.hasRoom(); index++) {
      List<?> key = (List<?>) keys.get(index);
      Integer first =
          key.stream().anyMatch(Failure.class::isInstance) || key.stream().allMatch(Objects::isNull)
              ? null
              : firstAt.putIfAbsent(new ValueKey(key), index);
      if (first != null) {
        Failure duplicate = Failure.of("duplicate").with("first", new Fault.SiblingIndex(first));
        failures.add(
            Integer.toString(index),
            fields.size() == 1 ? duplicate.below(fields.get(0)) : duplicate);
      }
    }
    return failures.isEmpty() ? list : failures.toFailure(list);
  }

  /** Refuses a key that looks like a misspelt declared one, since it would find no duplicates. */
  static @Nullable String objection(List<String> paths, Arguments others) {
    Node entry = others.get(ArrayType.ENTRIES) instanceof Node node ? node : null;
    Members keys = entry == null ? null : entry.literals().get(ObjectType.KEYS);
    for (String path : paths) {
      if (path.isEmpty() || path.contains("*")) {
        return "must name keys, such as sku or address/zip";
      }
      String hint =
          keys == null || keys.slot(segments(path).get(0)) >= 0
              ? ""
              : Suggestions.hint(segments(path).get(0), keys.names());
      if (!hint.isEmpty()) {
        return "names a key that the entries do not declare" + hint;
      }
    }
    return paths.isEmpty() ? "must not be empty" : null;
  }

  static @Nullable String warning(List<String> paths, Arguments others) {
    Members keys =
        others.get(ArrayType.ENTRIES) instanceof Node entry
            ? entry.literals().get(ObjectType.KEYS)
            : null;
    return keys == null || keys.size() == 0
        ? null
        : paths.stream()
            .filter(path -> keys.slot(segments(path).get(0)) < 0)
            .map(path -> "names " + Texts.quote(path) + ", which the entries do not declare")
            .findFirst()
            .orElse(null);
  }

  private static List<@Nullable Object> keyOf(Object entry, List<List<String>> fields) {
    return fields.stream()
        .<@Nullable Object>map(field -> Nothing.unwrap(at(entry, field)))
        .toList();
  }

  private static List<String> segments(String path) {
    return Pointers.steps(path.startsWith("/") ? path : "/" + path);
  }

  private static Object at(Object entry, List<String> field) {
    Object value = entry;
    for (String key : field) {
      Object container = value instanceof Failure failure ? failure.remains() : Views.plain(value);
      value = container == null ? value : Nothing.memberOrMissing(container, key);
    }
    return value;
  }
}

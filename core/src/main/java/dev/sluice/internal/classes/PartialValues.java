package dev.sluice.internal.classes;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Failure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rebuilds a value from a failed outcome, so that it can be bound or checked again. */
final class PartialValues {
  private PartialValues() {}

  /** Returns the cleaned value, with the input in the place of each invalid part. */
  static Object withInput(Object input, Object outcome) {
    return repaired(input, outcome, true);
  }

  /** Returns the cleaned value without its invalid keys, and with null for its invalid entries. */
  static Object withoutFaults(Failure failure) {
    return repaired(Nothing.MISSING, failure, false);
  }

  private static Object repaired(Object input, Object outcome, boolean needsSameEntries) {
    if (!(outcome instanceof Failure failure)) {
      return outcome;
    }
    if (failure.remains() instanceof Map<?, ?> members) {
      Map<String, @Nullable Object> merged = new LinkedHashMap<>();
      Values.asMap(members)
          .forEach(
              (key, member) -> {
                Object part =
                    repaired(
                        Nothing.memberOrMissing(input, key),
                        Nothing.wrap(member),
                        needsSameEntries);
                if (part != Nothing.MISSING) {
                  merged.put(key, Nothing.unwrap(part));
                }
              });
      return merged;
    } else if (failure.remains() instanceof List<?> entries
        && (!needsSameEntries
            || (input instanceof List<?> given && given.size() == entries.size()))) {
      return IntStream.range(0, entries.size())
          .mapToObj(
              index ->
                  Nothing.unwrap(
                      repaired(
                          Nothing.memberOrMissing(input, Integer.toString(index)),
                          Nothing.entry(entries, index),
                          needsSameEntries)))
          .toList();
    }
    return input;
  }

  /**
   * Sets a value in a copy of the input. Steps with no container become a dotted key, as in forms.
   */
  static void put(Object root, List<String> path, @Nullable Object value) {
    Object container = root;
    int step = 0;
    while (step < path.size() - 1
        && Values.isContainer(Nothing.memberOrMissing(container, path.get(step)))) {
      container = Nothing.memberOrMissing(container, path.get(step++));
    }
    if (!(container instanceof Map) || path.isEmpty()) {
      throw new CouldNotCheckException(
          "an object", "holds a value that was not checked, and has no key for it", null);
    }
    Values.asMap(container).put(String.join(".", path.subList(step, path.size())), value);
  }
}

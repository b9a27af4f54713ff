package dev.sluice.internal.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The keywords of one schema object, each with the option that it came from. */
final class Keywords {
  /**
   * One keyword. {@code survivesCleaning} is true if it still holds for the output after any later
   * cleaning.
   */
  private record Entry(String option, String keyword, Object value, boolean survivesCleaning) {}

  /** These keywords reveal no value, so they are exported even for a secret schema. */
  private static final Set<String> NON_REVEALING =
      Set.of(
          "type",
          "format",
          "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "uniqueItems",
          "minProperties",
          "maxProperties");

  private final List<Entry> entries = new ArrayList<>();

  static boolean revealsNothing(String keyword) {
    return NON_REVEALING.contains(keyword);
  }

  void add(String option, String keyword, Object value, boolean survivesCleaning) {
    entries.add(new Entry(option, keyword, value, survivesCleaning));
  }

  /**
   * Removes the keywords that later cleaning invalidates, or all keywords if {@code all} is set,
   * and returns the options that they came from.
   */
  List<String> drop(boolean all) {
    List<String> options =
        entries.stream()
            .filter(entry -> all || !entry.survivesCleaning)
            .map(Entry::option)
            .distinct()
            .toList();
    entries.removeIf(entry -> all || !entry.survivesCleaning);
    return options;
  }

  /**
   * Builds the schema object. A repeated keyword goes into {@code allOf}, unless the two
   * occurrences can be merged.
   */
  Map<String, Object> toSchema() {
    Map<String, Object> schema = new LinkedHashMap<>();
    List<Object> further = new ArrayList<>();
    for (Entry entry : entries) {
      Object before = schema.get(entry.keyword);
      if (entry.keyword.equals("allOf") && entry.value instanceof List<?> parts) {
        further.addAll(parts);
      } else if (before == null) {
        schema.put(entry.keyword, entry.value);
      } else if (entry.keyword.equals("required")
          && before instanceof List<?> some
          && entry.value instanceof List<?> more) {
        schema.put(entry.keyword, Stream.concat(some.stream(), more.stream()).distinct().toList());
      } else if (!before.equals(entry.value)) {
        further.add(Map.of(entry.keyword, entry.value));
      }
    }
    if (!further.isEmpty()) {
      schema.put("allOf", further);
    }
    return schema;
  }
}

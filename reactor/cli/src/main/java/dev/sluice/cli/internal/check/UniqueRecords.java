package dev.sluice.cli.internal.check;

import dev.sluice.Result;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.run.Failure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Refuses a valid record whose cleaned key an earlier valid one had. */
final class UniqueRecords {
  private final List<String> names;
  private final List<List<String>> paths;
  private final CompiledSchema schema;
  private final @Nullable Fingerprints seen;
  private final Set<String> neverGiven;

  /** Each name is a key or a JSON Pointer. */
  UniqueRecords(List<String> names, CompiledSchema schema) {
    this.names = names;
    this.paths =
        names.stream()
            .map(name -> name.startsWith("/") ? Pointers.steps(name) : List.of(name))
            .toList();
    this.schema = schema;
    this.seen = names.isEmpty() ? null : new Fingerprints();
    this.neverGiven = new LinkedHashSet<>(names);
  }

  /** Returns the result, or its refusal. A record that has no part of the key repeats nothing. */
  Result check(Result result) {
    if (seen == null || !result.isValid()) {
      return result;
    }
    List<@Nullable Object> key = new ArrayList<>();
    for (List<String> path : paths) {
      Object part = Nothing.descendant(Nothing.wrap(result.value()), path);
      if (part != Nothing.MISSING) {
        neverGiven.remove(names.get(key.size()));
      }
      key.add(sorted(Nothing.unwrap(part)));
    }
    return key.stream().allMatch(Objects::isNull) || seen.add(Json.utf8(key)) ? result : refusal();
  }

  /** Returns the names that no valid record had, which are likely misspelled. */
  Set<String> neverGiven() {
    return neverGiven;
  }

  private Result refusal() {
    Failure failure = Failure.of("duplicate.record").with("keys", String.join(", ", names));
    return schema.result(paths.size() == 1 ? failure.below(paths.get(0)) : failure);
  }

  /** Equal objects must give the same text, whatever the order of their keys. */
  private static @Nullable Object sorted(@Nullable Object value) {
    if (value instanceof Map<?, ?> object) {
      Map<String, @Nullable Object> sorted = new TreeMap<>();
      object.forEach((key, member) -> sorted.put(key.toString(), sorted(member)));
      return sorted;
    }
    return value instanceof List<?> list
        ? list.stream().map(UniqueRecords::sorted).toList()
        : value;
  }
}

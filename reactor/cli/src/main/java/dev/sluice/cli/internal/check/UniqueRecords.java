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

/** Rejects a valid record whose cleaned key equals that of an earlier valid record. */
final class UniqueRecords {
  /** The names of the parts of one key, and the values that it has had. */
  private record Key(List<String> names, Fingerprints seen) {}

  private final List<Key> keys;
  private final CompiledSchema schema;
  private final Set<String> neverGiven = new LinkedHashSet<>();

  /**
   * Each argument is one key, whose parts are separated by commas. A part is a name or a JSON
   * Pointer.
   */
  UniqueRecords(List<String> arguments, CompiledSchema schema) {
    this.keys =
        arguments.stream()
            .distinct()
            .map(each -> new Key(List.of(each.split(",", -1)), new Fingerprints()))
            .toList();
    this.schema = schema;
    keys.forEach(key -> neverGiven.addAll(key.names));
  }

  /**
   * Returns the result, or a duplicate violation in its place. The keys of a rejected record are
   * not remembered.
   */
  Result check(Result result) {
    if (keys.isEmpty() || !result.isValid()) {
      return result;
    }
    List<Failure> repeats = new ArrayList<>(0);
    List<Runnable> takings = new ArrayList<>(keys.size());
    for (Key key : keys) {
      List<@Nullable Object> parts = parts(key, result);
      // A record that lacks all parts of a key is not a duplicate.
      if (parts.stream().anyMatch(Objects::nonNull)) {
        Fingerprints.Print print = key.seen.of(Json.utf8(parts));
        if (print.isKnown()) {
          repeats.add(refusal(key));
        }
        takings.add(print::add);
      }
    }
    if (!repeats.isEmpty()) {
      return schema.result(Failure.all(repeats));
    }
    takings.forEach(Runnable::run);
    return result;
  }

  /** Returns the names that no valid record had, which are likely misspelled. */
  Set<String> neverGiven() {
    return neverGiven;
  }

  private List<@Nullable Object> parts(Key key, Result result) {
    List<@Nullable Object> parts = new ArrayList<>();
    for (String name : key.names) {
      Object part = Nothing.descendant(Nothing.wrap(result.value()), path(name));
      if (part != Nothing.MISSING) {
        neverGiven.remove(name);
      }
      parts.add(sorted(Nothing.unwrap(part)));
    }
    return parts;
  }

  private static List<String> path(String name) {
    return name.startsWith("/") ? Pointers.steps(name) : List.of(name);
  }

  private static Failure refusal(Key key) {
    Failure failure = Failure.of("duplicate.record").with("keys", String.join(", ", key.names));
    return key.names.size() == 1 ? failure.below(path(key.names.get(0))) : failure;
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

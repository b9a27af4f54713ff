package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.types.common.LookupOptions;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Matches what one call of a lookup publishes with the keys that it was asked for. */
final class KeyMatches {
  private final Map<ValueKey, Object> asked;
  private final KeyFolding folding;
  private final Limits limits;
  private final Map<ValueKey, Object> rows;

  /** A row for each form that both an answer and an asked key have. */
  private final Map<ValueKey, Object> rowsByForm = new HashMap<>();

  private @Nullable Map<ValueKey, List<ValueKey>> askedByForm;
  private boolean hasUnrelated;

  KeyMatches(Map<ValueKey, Object> asked, KeyFolding folding, Limits limits) {
    this.asked = asked;
    this.folding = folding;
    this.limits = limits;
    this.rows = new HashMap<>(2 * asked.size());
  }

  /**
   * Adds an emitted key, or each key of an emitted collection, since a lookup may return a {@code
   * Mono} of a collection instead of a {@code Flux}.
   */
  void addKeys(Object answer) {
    if (!Values.isScalar(answer)
        && answer instanceof Collection<?> all
        && !asked.containsValue(answer)) {
      all.forEach(key -> add(key, true));
    } else {
      add(answer, true);
    }
  }

  void add(Object typedKey, Object row) {
    var key = new ValueKey(Plain.of(requireNonNull(typedKey), limits));
    if (asked.containsKey(key)) {
      rows.putIfAbsent(key, plain(row));
    }
    if (!folding.isExact() && !(key.value() instanceof Number)) {
      ValueKey form = folding.form(key);
      if (askedByForm().containsKey(form)) {
        rowsByForm.computeIfAbsent(
            form, unused -> requireNonNullElseGet(rows.get(key), () -> plain(row)));
      } else {
        hasUnrelated = true;
      }
    }
  }

  /** Returns the rows of the keys that were published as they were asked. */
  Map<ValueKey, Object> exact() {
    return rows;
  }

  /**
   * Returns the requested keys that match an emitted key only after folding, grouped by folded
   * form.
   */
  List<List<ValueKey>> near() {
    return rows.size() == asked.size()
        ? List.of()
        : rowsByForm.keySet().stream()
            .map(
                form ->
                    requireNonNull(askedByForm().get(form)).stream()
                        .filter(key -> !rows.containsKey(key))
                        .toList())
            .filter(keys -> !keys.isEmpty())
            .toList();
  }

  /**
   * Returns the rows, counting each {@link #near()} key as a match for the row of its folded form.
   */
  Map<ValueKey, Object> byForm() {
    near()
        .forEach(
            keys ->
                keys.forEach(
                    key -> rows.put(key, requireNonNull(rowsByForm.get(folding.form(key))))));
    return rows;
  }

  /** Returns the rows, with each {@link #near()} key marked as undecided. */
  Map<ValueKey, Object> inDoubt() {
    near().forEach(keys -> keys.forEach(key -> rows.put(key, LookupOptions.IN_DOUBT)));
    return rows;
  }

  /**
   * Whether the lookup emitted a key that resembles no requested key. If so, it may be returning a
   * fixed list regardless of the keys.
   */
  boolean hasUnrelated() {
    return hasUnrelated;
  }

  private Map<ValueKey, List<ValueKey>> askedByForm() {
    if (askedByForm == null) {
      askedByForm = asked.keySet().stream().collect(Collectors.groupingBy(folding::form));
    }
    return askedByForm;
  }

  private Object plain(Object row) {
    return Nothing.wrap(Plain.of(row, limits));
  }
}

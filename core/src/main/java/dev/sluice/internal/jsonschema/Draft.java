package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.files.LoadedSchema;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A schema while it is put together. An argument may hold further drafts. */
final class Draft {
  private final Type<?> type;
  private final Origin origin;
  private final Map<String, Object> options = new LinkedHashMap<>();
  private final Map<String, Origin> origins = new HashMap<>();

  Draft(Type<?> type, Subschema place) {
    this.type = type;
    this.origin = place.origin();
  }

  /** Starts a schema that takes every value. */
  static Draft json(Subschema place) {
    return new Draft(JsonType.TYPE, place);
  }

  /** Starts a schema that takes every value as it is, also one that JSON does not have. */
  static Draft any(Subschema place) {
    return new Draft(AnyType.TYPE, place).set(PresenceOptions.NULLABLE, true, place);
  }

  Draft set(Option<?, ?> option, Object argument, Subschema keyword) {
    options.put(option.name(), argument);
    origins.put(option.name(), keyword.origin());
    return this;
  }

  /** Adds an entry to an option that takes a list. */
  void add(Option<?, ?> option, Object entry, Subschema keyword) {
    List<Object> all =
        new ArrayList<>(get(option) instanceof List<?> earlier ? earlier : List.of());
    all.add(entry);
    options.put(option.name(), all);
    origins.putIfAbsent(option.name(), keyword.origin());
  }

  @Nullable Object get(Option<?, ?> option) {
    return options.get(option.name());
  }

  boolean has(Option<?, ?> option) {
    return options.containsKey(option.name());
  }

  /** Returns the inner schema if this one only delegates to it, or else this one. */
  Draft unwrapped() {
    return options.size() == 1 && get(LogicTypes.TARGET) instanceof Draft inner ? inner : this;
  }

  /** Hands some options over to another draft. */
  void move(Predicate<Option<?, ?>> which, Draft other) {
    for (Option<?, ?> option : type.options()) {
      if (which.test(option) && has(option)) {
        other.options.put(option.name(), requireNonNull(options.remove(option.name())));
        other.origins.put(option.name(), origins.getOrDefault(option.name(), origin));
      }
    }
  }

  void addAll(Draft other) {
    options.putAll(other.options);
    origins.putAll(other.origins);
  }

  void addAll(LoadedSchema other) {
    options.putAll(other.options());
    origins.putAll(other.optionOrigins());
  }

  LoadedSchema build() {
    Map<String, Object> built = new LinkedHashMap<>();
    options.forEach(
        (name, argument) ->
            built.put(
                name,
                Literals.freeze(
                    requireNonNull(
                        Literals.mapLeaves(
                            argument,
                            leaf -> leaf instanceof Draft draft ? draft.build() : leaf)))));
    return new LoadedSchema(type, built, origin, origins);
  }
}

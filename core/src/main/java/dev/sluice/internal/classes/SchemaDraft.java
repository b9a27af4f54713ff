package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.Deferral;
import dev.sluice.internal.types.common.LookupOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data form of one schema while it is derived. */
final class SchemaDraft {
  final Map<String, Object> options = new LinkedHashMap<>();

  /** The options that the user has written, which no constraint may change. */
  final Set<String> written = new HashSet<>();

  /** Whether a constraint refuses a Java value that is null. */
  boolean refusesNull;

  /** Whether a constraint refuses an empty {@code Optional}. */
  boolean refusesEmpty;

  /** The argument of {@code onObject}. */
  final Map<String, Object> deferred = new LinkedHashMap<>();

  private final Map<String, Object> messages = new LinkedHashMap<>();

  SchemaDraft(Type<?> type) {
    options.put("type", type.name());
  }

  SchemaDraft(Map<String, Object> data) {
    options.putAll(data);
  }

  /** Returns a draft of a nested schema, given in its data form. */
  static SchemaDraft of(Map<?, ?> data) {
    var draft = new SchemaDraft(Map.of());
    data.forEach((name, argument) -> draft.options.put((String) name, requireNonNull(argument)));
    return draft;
  }

  boolean is(Type<?> type) {
    return type.name().equals(options.get("type"));
  }

  @Nullable Object get(Option<?, ?> option) {
    return options.get(option.name());
  }

  boolean has(Option<?, ?> option) {
    return options.containsKey(option.name());
  }

  SchemaDraft with(Option<?, ?> option, Object argument) {
    if (!Values.isEmpty(argument)) {
      options.put(option.name(), argument);
    }
    return this;
  }

  SchemaDraft with(Option<?, ?> flag) {
    return with(flag, true);
  }

  /** Sets or removes the message for the violations with a key. */
  void word(String key, @Nullable Object message) {
    if (message == null) {
      messages.remove(key);
    } else {
      messages.put(key, message);
    }
  }

  boolean isWorded(String key) {
    return messages.containsKey(key);
  }

  /** Sets whether a missing or null value passes, unless the user's options already say so. */
  SchemaDraft admitting(boolean missing, boolean nullValue) {
    if (Stream.of(
            PresenceOptions.OPTIONAL,
            PresenceOptions.REQUIRED,
            PresenceOptions.DEFAULT,
            PresenceOptions.NULLABLE)
        .noneMatch(this::has)) {
      if (missing) {
        with(PresenceOptions.OPTIONAL);
      }
      if (missing != nullValue) {
        with(PresenceOptions.NULLABLE, nullValue);
      }
    }
    return this;
  }

  /** Leaves it to the object to refuse a missing or null value that the mapper would take. */
  SchemaDraft deferringAbsence(boolean missing, boolean nullValue) {
    List<String> absences = new ArrayList<>();
    if (missing && !has(PresenceOptions.OPTIONAL)) {
      absences.add(Deferral.MISSING);
    }
    if (nullValue
        && !Boolean.TRUE.equals(
            options.getOrDefault(PresenceOptions.NULLABLE.name(), has(PresenceOptions.OPTIONAL)))) {
      absences.add(Deferral.NULL);
    }
    if (!absences.isEmpty()) {
      deferred.put(Deferral.ABSENT, absences);
    }
    return this;
  }

  Map<String, Object> data() {
    Map<String, Object> data = new LinkedHashMap<>(options);
    // Move convertAs to the end, so that people who read the schema see the checks first.
    Optional.ofNullable(data.remove(ClassOptions.CONVERT_AS.name()))
        .ifPresent(type -> data.put(ClassOptions.CONVERT_AS.name(), type));
    Map<String, Object> checks = new LinkedHashMap<>(deferred);
    // These options check nothing themselves, and their references must not be duplicated.
    checks.keySet().removeAll(List.of(LookupOptions.WITHIN.name(), LookupOptions.OWN_ROW.name()));
    if (!checks.isEmpty()) {
      data.merge(Deferral.OPTION.name(), checks, OwnAnnotations::merged);
    }
    if (!messages.isEmpty()) {
      Map<Object, Object> all = new LinkedHashMap<>(messages);
      if (data.get("messages") instanceof Map<?, ?> own) {
        all.putAll(own);
      }
      data.put("messages", all);
    }
    return data;
  }
}

package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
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

  private final Map<String, Object> messages = new LinkedHashMap<>();

  SchemaDraft(Type<?> type) {
    options.put("type", type.name());
  }

  SchemaDraft(Map<String, Object> data) {
    options.putAll(data);
  }

  /** Goes on with a schema that stands inside another's data. */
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

  /** Says which ways of having no value pass, unless the user has. */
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

  Map<String, Object> data() {
    Map<String, Object> data = new LinkedHashMap<>(options);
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

package dev.sluice.reactor.internal.waiting;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.util.context.ContextView;

/**
 * A view of the map that was passed to a validator, which falls back to the {@code String} keys of
 * the subscriber's Reactor context.
 */
final class LayeredContext extends AbstractMap<String, Object> {
  private final Map<String, ?> given;
  private final ContextView subscriber;

  LayeredContext(Map<String, ?> given, ContextView subscriber) {
    this.given = given;
    this.subscriber = subscriber;
  }

  @Override
  public @Nullable Object get(Object key) {
    Object value = given.get(key);
    return value != null ? value : subscriber.getOrDefault(key, null);
  }

  @Override
  public Set<Map.Entry<String, Object>> entrySet() {
    Map<String, Object> all = new LinkedHashMap<>();
    subscriber.forEach(
        (key, value) -> {
          if (key instanceof String name) {
            all.put(name, value);
          }
        });
    all.putAll(given);
    return all.entrySet();
  }
}

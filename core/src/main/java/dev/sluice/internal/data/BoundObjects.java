package dev.sluice.internal.data;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * The objects that one validation has deserialized and validated, so that the caller gets the same
 * instances. Thread-safe.
 */
public final class BoundObjects {
  private record Bound(JavaType type, Object object) {}

  private final IdentityHashMap<Object, Bound> byValue = new IdentityHashMap<>(2);

  public synchronized void add(Object value, JavaType type, Object object) {
    byValue.put(value, new Bound(type, object));
  }

  /** Returns the object for a cleaned value, or null. Only once, since callers may mutate it. */
  public synchronized @Nullable Object take(@Nullable Object value, JavaType type) {
    Bound bound = byValue.get(value);
    if (bound != null && bound.type.equals(type)) {
      byValue.remove(value);
      return bound.object;
    } else if (type.hasRawClass(List.class) && value instanceof List<?> entries) {
      List<@Nullable Object> objects = new ArrayList<>(entries.size());
      entries.forEach(entry -> objects.add(take(entry, type.getContentType())));
      return objects.contains(null) ? null : objects;
    }
    return null;
  }
}

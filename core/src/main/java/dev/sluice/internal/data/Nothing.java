package dev.sluice.internal.data;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stands for no value, so that nodes and Monos never have to carry a null. */
public enum Nothing {
  MISSING,
  NULL;

  public static Object wrap(@Nullable Object value) {
    return value == null ? NULL : value;
  }

  public static @Nullable Object unwrap(Object value) {
    return value instanceof Nothing ? null : value;
  }

  /** Returns what a map holds under a key, or a list at the index that the key spells. */
  public static Object memberOrMissing(Object container, String key) {
    if (container instanceof ArrayMap small) {
      return small.member(key);
    }
    if (container instanceof Map<?, ?> map) {
      Object value = map.get(key);
      return value != null ? value : map.containsKey(key) ? NULL : MISSING;
    }
    return container instanceof List<?> list ? entry(list, Pointers.index(key)) : MISSING;
  }

  /** Does what {@link #memberOrMissing} does for each step of a path. */
  public static Object descendant(Object root, List<String> path) {
    Object found = root;
    for (String step : path) {
      found = memberOrMissing(found, step);
    }
    return found;
  }

  public static Object entry(List<?> list, int index) {
    return 0 <= index && index < list.size() ? wrap(list.get(index)) : MISSING;
  }
}

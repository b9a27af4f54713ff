package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies plain values at every depth, so that what one caller does to an answer reaches no other.
 */
public final class Copies {
  private Copies() {}

  public static Object of(Object value) {
    return requireNonNull(copy(value, false));
  }

  /**
   * Returns an unmodifiable copy, for a cached answer that is read often and rarely becomes part of
   * a result.
   */
  public static Object frozen(Object value) {
    return requireNonNull(copy(value, true));
  }

  // A driver may hand out a java.util.Date.
  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Object copy(@Nullable Object value, boolean freezes) {
    if (Values.isScalar(value)) {
      return value;
    } else if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy =
          map instanceof BeanMap
              ? new BeanMap(BeanMap.sourceOf(map), map.size())
              : new LinkedHashMap<>();
      Values.asMap(map).forEach((key, member) -> copy.put(key, copy(member, freezes)));
      return freezes ? Collections.unmodifiableMap(copy) : copy;
    } else if (value instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>(list.size());
      list.forEach(entry -> copy.add(copy(entry, freezes)));
      return freezes ? Collections.unmodifiableList(copy) : copy;
    }
    return value instanceof byte[] bytes
        ? bytes.clone()
        : value instanceof Date date ? date.clone() : value;
  }
}

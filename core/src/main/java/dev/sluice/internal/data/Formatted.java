package dev.sluice.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A formatted value together with what it was made of. It takes the value's place during a
 * validation in which another field may refer to it, because {@code 5.000} in German or a date in
 * seconds would be misread as a bound. Equality of values, texts and JSON see only the result.
 *
 * @param format the option that made the result
 */
public record Formatted(Object result, Object source, Object format) {
  /** Returns the result of a formatted value, and any other value as it is. */
  public static Object unwrap(Object value) {
    return value instanceof Formatted formatted ? formatted.result : value;
  }

  /** Does what {@link #unwrap} does at every depth. */
  public static Object unwrapAll(Object value) {
    return replaceAll(value, Formatted::result);
  }

  /**
   * Applies {@code change} to the unwrapped value. If that returns the same instance, the original
   * value is returned, with any {@code Formatted} wrapper intact.
   */
  public static Object change(Object value, UnaryOperator<Object> change) {
    Object result = unwrap(value);
    Object changed = change.apply(result);
    return changed == result ? value : changed;
  }

  /** Replaces each formatted value at every depth. Only the containers that hold one are copied. */
  public static Object replaceAll(Object value, Function<Formatted, Object> replacement) {
    if (value instanceof Formatted formatted) {
      return replacement.apply(formatted);
    } else if (!Values.isContainer(value)) {
      return value;
    }
    return value instanceof List
        ? replaceInList(Values.asList(value), replacement)
        : replaceInMap(Values.asMap(value), replacement);
  }

  private static Object replaceInList(
      List<@Nullable Object> list, Function<Formatted, Object> replacement) {
    List<@Nullable Object> replaced = list;
    for (int index = 0; index < list.size(); index++) {
      Object entry = list.get(index);
      Object other = entry == null ? null : replaceAll(entry, replacement);
      if (other != entry) {
        replaced = replaced == list ? new ArrayList<>(list) : replaced;
        replaced.set(index, other);
      }
    }
    return replaced;
  }

  private static Object replaceInMap(
      Map<String, @Nullable Object> map, Function<Formatted, Object> replacement) {
    Map<String, @Nullable Object> replaced = map;
    for (Map.Entry<String, @Nullable Object> entry : map.entrySet()) {
      Object member = entry.getValue();
      Object other = member == null ? null : replaceAll(member, replacement);
      if (other != member) {
        replaced = replaced == map ? ArrayMap.copyOf(map) : replaced;
        replaced.put(entry.getKey(), other);
      }
    }
    return replaced;
  }

  @Override
  public String toString() {
    return Values.text(result);
  }
}

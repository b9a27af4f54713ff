package dev.sluice.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value together with what it was made of, which takes its place during a validation. Rules,
 * equality, texts and JSON see only the result. The source has these readers:
 *
 * <ul>
 *   <li>A reference to a formatted field, since {@code 5.000} in German or a date in seconds would
 *       be misread as a bound.
 *   <li>The binder, since a class can hold more than a plain value tells: the scale of {@code
 *       10.50}, the unit of an interval, or the zone in which a time was meant.
 *   <li>{@link Json}, which writes a number that no schema has touched as it was spelled.
 *   <li>The number types, which refuse a cell that has two readings.
 * </ul>
 *
 * @param cause the format option that made the result, or the way in which it was read
 */
public record Sourced(Object result, Object source, Object cause) {
  private enum Read {
    CONVERTED,
    SPELLED,
    MAYBE_GROUPED
  }

  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");

  /** A plain value that may hold sourced ones, as the content of a {@link Carrier}. */
  public record Tree(@Nullable Object value) {}

  /** Returns a value with what its input said beyond it. */
  public static Sourced read(Object value, Object source) {
    return new Sourced(value, source, Read.CONVERTED);
  }

  /** Returns a number with its spelling, if JSON has that spelling and would not choose it. */
  public static Object spelled(Number number, String text) {
    return text.equals(Decimals.text(number)) || !JSON_NUMBER.matcher(text).matches()
        ? number
        : new Sourced(number, text, Read.SPELLED);
  }

  /** Returns a fraction that was written with a last zero. */
  static Sourced padded(Double number, String text) {
    return new Sourced(number, text, Read.SPELLED);
  }

  /** Returns a text such as 12.000, from a file in which the dot may separate thousands. */
  public static Sourced maybeGrouped(String text) {
    return new Sourced(text, text, Read.MAYBE_GROUPED);
  }

  public static boolean isMaybeGrouped(Object value) {
    return value instanceof Sourced sourced && sourced.cause == Read.MAYBE_GROUPED;
  }

  /** Whether it is a number that still stands as it was written. */
  public boolean isSpelled() {
    return cause == Read.SPELLED;
  }

  /** Returns the source of a value that no format has made, or else null. */
  public static @Nullable Object readFrom(@Nullable Object value) {
    return value instanceof Sourced sourced && sourced.cause instanceof Read
        ? sourced.source
        : null;
  }

  /** Returns what a format has made a value of, and any other value as it is. */
  public static Object unformatted(Object value) {
    return value instanceof Sourced sourced && !(sourced.cause instanceof Read)
        ? sourced.source
        : value;
  }

  /** Returns a scalar as text, and a number with as much of its spelling as is known. */
  public static String spelling(Object value) {
    if (readFrom(value) instanceof String spelled) {
      return spelled;
    }
    Object plain = unwrap(value);
    return plain instanceof BigDecimal decimal
            && (decimal.signum() == 0 || Decimals.hasTrailingZeros(decimal))
        ? decimal.toString()
        : Values.text(plain);
  }

  /** Returns the result of a sourced value, and any other value as it is. */
  public static Object unwrap(Object value) {
    return value instanceof Sourced sourced ? sourced.result : value;
  }

  /** Does what {@link #unwrap} does at every depth. */
  public static Object unwrapAll(Object value) {
    return replaceAll(value, Sourced::result);
  }

  /**
   * Applies {@code change} to the unwrapped value. If that returns the same instance, the original
   * value is returned, with any {@code Sourced} wrapper intact.
   */
  public static Object change(Object value, UnaryOperator<Object> change) {
    Object result = unwrap(value);
    Object changed = change.apply(result);
    return changed == result ? value : changed;
  }

  /** Replaces each sourced value at every depth. Only the containers that hold one are copied. */
  public static Object replaceAll(Object value, Function<Sourced, Object> replacement) {
    if (value instanceof Sourced sourced) {
      return replacement.apply(sourced);
    } else if (!Values.isContainer(value)) {
      return value;
    }
    return value instanceof List
        ? replaceInList(Values.asList(value), replacement)
        : replaceInMap(Values.asMap(value), replacement);
  }

  private static Object replaceInList(
      List<@Nullable Object> list, Function<Sourced, Object> replacement) {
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
      Map<String, @Nullable Object> map, Function<Sourced, Object> replacement) {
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

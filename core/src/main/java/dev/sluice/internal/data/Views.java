package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Typed.Converted;
import dev.sluice.internal.data.Typed.Loaded;
import dev.sluice.internal.data.Typed.Measured;
import dev.sluice.internal.data.Typed.Shown;
import dev.sluice.internal.data.Typed.Spelled;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What each kind of reader sees of a value that may be or hold a {@link Typed} one. A container is
 * copied only if one of its members changes.
 */
public final class Views {
  private static final List<Class<?>> KINDS =
      List.of(String.class, Number.class, Boolean.class, List.class);

  private Views() {}

  /** Returns the value that rules judge. Its members stay as they are. */
  public static Object plain(Object value) {
    Object plain = value;
    while (Typed.is(plain)) {
      plain = ((Typed) plain).value();
    }
    return plain;
  }

  /** Returns the value that rules judge, at every depth. */
  public static Object allPlain(Object value) {
    return replaced(value, typed -> allPlain(typed.value()));
  }

  /** Applies the output options at every depth, and keeps units, zones and spellings. */
  public static Object shown(Object value) {
    return replaced(
        value,
        typed ->
            typed instanceof Shown shown
                ? shown(shown.output())
                : typed instanceof Loaded loaded ? loaded.value() : typed);
  }

  /** Replaces each part that passed only with warnings by its partly cleaned value. */
  public static Object referenced(Object value) {
    return replaced(
        value,
        typed ->
            typed instanceof Shown shown
                ? new Shown(
                    referenced(requireNonNullElse(shown.cleanedSoFar(), shown.value())),
                    shown.output())
                : typed);
  }

  /** Returns the value as the caller gets it. */
  public static Object result(Object value) {
    return replaced(
        value, typed -> result(typed instanceof Shown shown ? shown.output() : typed.value()));
  }

  /**
   * Returns the value before {@code format} and {@code raw}, as the checks of its own schema see
   * it.
   */
  public static Object unformatted(Object value) {
    return replaced(value, typed -> typed instanceof Shown ? unformatted(typed.value()) : typed);
  }

  /** Returns the value as if its schema had no output option. A number keeps its unit. */
  public static Object beforeOutput(Object value) {
    return replaced(
        value,
        typed ->
            typed instanceof Shown
                ? beforeOutput(typed.value())
                : typed instanceof Converted converted ? converted.given() : typed);
  }

  /** Returns what a check compares its own value with. */
  public static Object compared(Object value) {
    return keys(beforeOutput(value));
  }

  /** Replaces each row loaded by a lookup with its key. */
  public static Object keys(Object value) {
    return replaced(value, typed -> typed instanceof Loaded loaded ? loaded.key() : typed);
  }

  /** The view for options that want strings: a string as it is, any other value as its output. */
  public static Object texts(Object value) {
    return replaced(value, typed -> plain(typed) instanceof String text ? text : result(typed));
  }

  /** Returns the output if only the output is of the wanted kind, or else the underlying value. */
  public static Object fitting(Object value, Class<?> wanted) {
    if (!(value instanceof Shown shown)) {
      return value;
    }
    Object output = plain(shown(shown));
    return KINDS.stream()
            .filter(kind -> kind.isAssignableFrom(wanted))
            .anyMatch(kind -> kind.isInstance(output) && !kind.isInstance(plain(shown)))
        ? shown(shown)
        : fitting(shown.value(), wanted);
  }

  /** Returns a number with its unit, or null if the value is not a number with a unit. */
  public static @Nullable Measured measured(Object value) {
    if (value instanceof Measured measured) {
      return measured;
    }
    return Typed.is(value) ? measured(((Typed) value).value()) : null;
  }

  /** Converts the numbers that measure the same thing to the finest of their units. */
  public static Object inCommonUnits(Object value) {
    if (allPlain(value) == value) {
      return value;
    }
    Map<String, Unit> finest = new HashMap<>();
    Set<Unit> units = new HashSet<>();
    withNumbers(
        value,
        number -> {
          if (units.add(number.unit())) {
            finest.merge(number.unit().dimension(), number.unit(), Unit::finer);
          }
          return number;
        });
    return units.size() == finest.size()
        ? value
        : withNumbers(
            value,
            number -> {
              Unit unit = requireNonNull(finest.get(number.unit().dimension()));
              return new Measured(requireNonNull(number.in(unit)), unit);
            });
  }

  private static Object withNumbers(Object value, UnaryOperator<Measured> change) {
    return replaced(
        value,
        typed ->
            typed instanceof Measured number
                ? change.apply(number)
                : withNumbers(typed.value(), change));
  }

  /** Returns a scalar as text, and a number with as much of its spelling as is known. */
  public static String spelling(Object value) {
    if (Typed.is(value)) {
      return value instanceof Spelled spelled ? spelled.text() : spelling(((Typed) value).value());
    }
    return value instanceof BigDecimal decimal
            && (decimal.signum() == 0 || Decimals.hasTrailingZeros(decimal))
        ? decimal.toString()
        : Values.text(value);
  }

  /** Replaces each outermost typed value. */
  private static Object replaced(Object value, Function<Typed, Object> replacement) {
    if (Values.isScalar(value) || value instanceof Instant || value instanceof LocalDate) {
      return value;
    } else if (Typed.is(value)) {
      return replacement.apply((Typed) value);
    } else if (value instanceof ArrayMap) {
      return replacedInMap(Values.asMap(value), replacement);
    } else if (value instanceof List) {
      return replacedInList(Values.asList(value), replacement);
    }
    return value instanceof Map ? replacedInMap(Values.asMap(value), replacement) : value;
  }

  private static Object replacedInList(
      List<@Nullable Object> list, Function<Typed, Object> replacement) {
    List<@Nullable Object> result = list;
    for (int index = 0; index < list.size(); index++) {
      Object entry = list.get(index);
      Object other = entry == null ? null : replaced(entry, replacement);
      if (other != entry) {
        result = result == list ? new ArrayList<>(list) : result;
        result.set(index, other);
      }
    }
    return result;
  }

  private static Object replacedInMap(
      Map<String, @Nullable Object> map, Function<Typed, Object> replacement) {
    Map<String, @Nullable Object> result = map;
    for (Map.Entry<String, @Nullable Object> entry : map.entrySet()) {
      Object member = entry.getValue();
      Object other = member == null ? null : replaced(member, replacement);
      if (other != member) {
        result = result == map ? ArrayMap.copyOf(map) : result;
        result.put(entry.getKey(), other);
      }
    }
    return result;
  }
}

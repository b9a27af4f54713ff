package dev.sluice.internal.data;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value with extra information: its unit, its spelling, or its output form. Nodes pass it on in
 * place of the plain value, also inside maps and lists. {@link Views} extracts the form that each
 * consumer needs.
 */
public sealed interface Typed {
  /** Returns the value that rules judge, which may be typed itself. */
  Object value();

  /**
   * Whether a value is typed. Tests for {@code Record} first, because a failing {@code instanceof}
   * is slow for an interface.
   */
  static boolean is(@Nullable Object value) {
    return value instanceof Record && value instanceof Typed;
  }

  /**
   * A value together with the output that an option such as {@code format} made of it. The output
   * is used only for the result and by options that want a string.
   *
   * @param cleanedSoFar what references see if the value's failure was downgraded to warnings, so
   *     that its input is passed on unchanged
   */
  record Shown(Object value, Object output, @Nullable Object cleanedSoFar) implements Typed {
    public Shown(Object value, Object output) {
      this(value, output, null);
    }
  }

  /** A number in a unit. The number may be {@link Spelled}. */
  record Measured(Object value, Unit unit) implements Typed {
    public Number amount() {
      return (Number) Views.plain(value);
    }

    /** Returns the amount in another unit, or null if that measures something else. */
    public @Nullable Number in(Unit other) {
      if (other.equals(unit)) {
        return amount();
      }
      return unit.measuresLike(other) ? unit.convert(Decimals.exact(amount()), other) : null;
    }
  }

  /** A value in the unit or zone of the result. Other fields compare with the {@code given} one. */
  record Converted(Object value, Object given) implements Typed {}

  /** A row loaded by a lookup, together with the key that it replaces. */
  record Loaded(Object value, Object key) implements Typed {}

  /**
   * An instant with its wall-clock times, for binding to a class with a local time.
   *
   * @param written in the zone that the input names, or else in that of the schema
   * @param local in the zone that the schema or the settings name, or else as written
   */
  record Zoned(Instant value, ZonedDateTime written, ZonedDateTime local) implements Typed {}

  /**
   * A number with its original spelling, such as {@code 10.50}.
   *
   * @param isUntouched whether no number type has read it, so that JSON output keeps the spelling
   */
  record Spelled(Number value, String text, boolean isUntouched) implements Typed {
    private static final Pattern JSON_NUMBER =
        Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");

    /** Keeps the spelling only if it is valid JSON and differs from the number's default form. */
    public static Object ifUnusual(Number number, String text) {
      return text.equals(Decimals.text(number)) || !JSON_NUMBER.matcher(text).matches()
          ? number
          : new Spelled(number, text, true);
    }
  }

  /** A text such as 12.000, from a file in which the dot may separate thousands. */
  record MaybeGrouped(String value) implements Typed {}
}

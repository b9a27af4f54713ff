package dev.sluice.internal.data;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value that says more than a plain map, list or scalar can: its unit, its spelling, or the form
 * in which the result is to show it. Nodes hand it on in the place of the plain value, also inside
 * maps and lists. {@link Views} makes of it what each kind of reader needs.
 */
public sealed interface Typed {
  /** Returns the value that rules judge, which may be typed itself. */
  Object value();

  /**
   * Whether a value is typed. A test for a class comes first, since one for an interface is slow
   * when it fails.
   */
  static boolean is(@Nullable Object value) {
    return value instanceof Record && value instanceof Typed;
  }

  /**
   * A value with what an output option has made of it. The output is for the result and for those
   * who want a text, and decides no other verdict.
   *
   * @param cleanedSoFar what references get of a value that has only warnings, and so goes on as it
   *     came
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

  /** The row that has taken the place of its key. */
  record Loaded(Object value, Object key) implements Typed {}

  /**
   * An instant as clocks show it, which a class with a local time needs.
   *
   * @param written in the zone that the input names, or else in that of the schema
   * @param local in the zone that the schema or the settings name, or else as written
   */
  record Zoned(Instant value, ZonedDateTime written, ZonedDateTime local) implements Typed {}

  /**
   * A number with a spelling that its value does not tell, such as {@code 10.50}.
   *
   * @param isUntouched whether no number type has read it, so that JSON is to write it as it came
   */
  record Spelled(Number value, String text, boolean isUntouched) implements Typed {
    private static final Pattern JSON_NUMBER =
        Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");

    /** Returns a number with its spelling, if JSON has that spelling and would not choose it. */
    public static Object ifUnusual(Number number, String text) {
      return text.equals(Decimals.text(number)) || !JSON_NUMBER.matcher(text).matches()
          ? number
          : new Spelled(number, text, true);
    }
  }

  /** A text such as 12.000, from a file in which the dot may separate thousands. */
  record MaybeGrouped(String value) implements Typed {}
}

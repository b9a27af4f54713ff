package dev.sluice.spi;

import dev.sluice.Limits;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Forms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads an option's argument. Literals and resolved references pass through the same reader.
 *
 * @param <A> the argument as the option's rule wants it
 */
@FunctionalInterface
public interface Reader<A> {
  /**
   * Reads a plain value: a string, number, boolean, list or map.
   *
   * @return the argument, or null if this value leaves the option unset
   * @throws IllegalArgumentException with what the value must be, such as "must be a whole number";
   *     the message should not repeat the value, which may be secret
   */
  @Nullable A read(Object argument, Limits limits);

  /**
   * Returns the JSON Schema of the literals that this reader takes, for completion in editors. Its
   * {@code title} names them in a table of options. It may admit more than the reader does.
   */
  default Map<String, Object> form() {
    return Forms.ANY;
  }

  /** Returns a reader that has this {@link #form()}. */
  static <A> Reader<A> of(Map<String, Object> form, Reader<A> reader) {
    return new Reader<>() {
      @Override
      public @Nullable A read(Object argument, Limits limits) {
        return reader.read(argument, limits);
      }

      @Override
      public Map<String, Object> form() {
        return form;
      }
    };
  }

  /** Returns a reader that converts what this one has read. */
  default <B> Reader<B> map(Function<? super A, ? extends B> conversion) {
    return of(
        form(),
        (argument, limits) -> {
          A read = read(argument, limits);
          return read == null ? null : conversion.apply(read);
        });
  }

  /** Returns a reader for a list of these values. A single value is read as a one-element list. */
  default Reader<List<A>> list() {
    return of(
        Forms.oneOrList(form()),
        (argument, limits) -> {
          List<A> all = new ArrayList<>();
          for (Object each : argument instanceof List<?> list ? list : List.of(argument)) {
            A read = each == null ? null : read(each, limits);
            if (read == null) {
              throw new IllegalArgumentException("must not have an empty entry");
            }
            all.add(read);
          }
          return List.copyOf(all);
        });
  }

  /** Takes any value as it is. */
  static Reader<Object> any() {
    return (argument, limits) -> argument;
  }

  /** Reads true and false, also spelled yes, no, on, off, 1, 0, + and -. */
  static Reader<Boolean> bool() {
    return of(Forms.FLAG, (argument, limits) -> expect(Booleans.parse(argument), "true or false"));
  }

  /** Reads like {@link #bool()}, but false leaves the option unset. */
  static Reader<Boolean> flag() {
    return of(
        Forms.FLAG,
        (argument, limits) -> expect(Booleans.parse(argument), "true or false") ? true : null);
  }

  /** Reads a string. Numbers and booleans are converted to strings. */
  static Reader<String> text() {
    return of(
        Forms.TEXT,
        (argument, limits) ->
            expect(Values.isContainer(argument) ? null : Values.text(argument), "a text"));
  }

  /** Reads a finite number, also from a string in decimal notation. */
  static Reader<Number> number() {
    return of(
        Forms.NUMBER, (argument, limits) -> expect(Decimals.read(argument, limits), "a number"));
  }

  /** Reads a whole number that is at least {@code min}. */
  static Reader<Integer> atLeast(int min) {
    return of(
        Forms.atLeast(min),
        (argument, limits) -> {
          Number number = Decimals.read(argument, limits);
          boolean fits = number instanceof Long whole && min <= whole && whole <= Integer.MAX_VALUE;
          return expect(fits ? number : null, "a whole number from " + min + " to 2147483647")
              .intValue();
        });
  }

  /** Reads one of the given words, ignoring case, and returns it as spelled in {@code words}. */
  static Reader<String> oneOf(String... words) {
    List<String> known = List.of(words);
    return of(
        Forms.words(words),
        (argument, limits) -> {
          String given = Texts.trim(Values.text(argument));
          return known.stream()
              .filter(given::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "must be one of "
                              + String.join(", ", known)
                              + Suggestions.hint(given, known)));
        });
  }

  private static <T> T expect(@Nullable T read, String expected) {
    if (read == null) {
      throw new IllegalArgumentException("must be " + expected);
    }
    return read;
  }
}

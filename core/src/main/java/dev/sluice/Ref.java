package dev.sluice;

import dev.sluice.internal.model.Reference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A reference: an option's argument that is resolved at each validation, from another field, the
 * context, an external source or code. Create one with {@link Schemas#ref(String)}; each method
 * adds a step and returns a new reference. If a step finds nothing, the next fallback ({@link #or},
 * {@link #orElse}) is used.
 *
 * <p>A reference that holds code cannot be written as data. Only Sluice implements this interface.
 */
public interface Ref {
  /**
   * Selects a nested value by a path such as {@code a/b}, which may contain {@code *}, {@code **}
   * and patterns. A string is parsed first.
   */
  Ref path(String path);

  /** Parses a string as {@code json}, {@code yaml}, {@code xml}, {@code csv} or {@code auto}. */
  Ref parse(String format);

  /** Takes lines of a string or entries of a list, counted from 1: {@code 3}, {@code 3-5,8}. */
  Ref lines(String ranges);

  /** Splits a string, or each string of a list, at a literal or a {@code /pattern/}. */
  Ref split(String separator);

  /** Takes what a regular expression matches: all matches with the flag g, else the first. */
  Ref match(String regex);

  /** Joins a list into a string. */
  Ref join(String separator);

  /** Cleans the value with a schema that needs no I/O. If it is invalid, nothing is found. */
  Ref check(Schema schema);

  /** Takes the keys of a map. */
  Ref keys();

  /** Takes the values of a map. */
  Ref values();

  /** Trims a string, or each string of a list. */
  Ref trim();

  /** Adds up the numbers of a list, exactly. An empty list gives 0. */
  default Ref sum() {
    return new Reference(Reference.of(this)).sum();
  }

  /** Counts the entries of a list, or the keys of a map. */
  default Ref count() {
    return new Reference(Reference.of(this)).count();
  }

  /** Keeps the entries of a list that pass a test. */
  Ref filter(Predicate<Object> test);

  /**
   * Drops these values from a list, or these keys from a map. A {@code Pattern} drops everything in
   * which it finds a match, and a collection drops each of its elements.
   */
  Ref exclude(Object... values);

  /** Applies a function, which must not block. If it returns null, nothing is found. */
  Ref map(Function<Object, ? extends @Nullable Object> function);

  /** Appends what another reference finds: two maps are merged, anything else forms a list. */
  Ref concat(Ref other);

  /** Uses another reference if this one finds nothing, or its source fails. */
  Ref or(Ref fallback);

  /** Uses a value if this reference finds nothing, or its source fails. */
  Ref orElse(Object value);
}

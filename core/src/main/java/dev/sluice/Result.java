package dev.sluice;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of validating one value: either the cleaned value or the violations. */
public interface Result {
  /** Returns whether the value has no violations. */
  boolean isValid();

  /**
   * Returns the cleaned value as maps, lists and scalars, or null if the result is invalid. Parts
   * that needed no cleaning may be the input's own objects, so treat it as read-only.
   */
  @Nullable Object value();

  /**
   * Returns the cleaned value as a record, a bean or any other class that Jackson can bind. Keys
   * that the class does not have are left out. A number bound to a {@code Duration} counts
   * milliseconds, unless {@code JsonFormat} names another unit.
   *
   * @throws InvalidDataException if the result is invalid
   * @throws IllegalArgumentException if the value is null or does not fit the class
   */
  <T> T as(Class<T> type);

  /**
   * Returns the violations in a fixed order: declared keys as the schema lists them, other keys and
   * entries as the input does. There are at most {@link Limit#VIOLATIONS}.
   */
  List<Violation> violations();

  /**
   * Returns the violations of schemas with {@code severity: warning}, in the order of their paths.
   * They do not make the value invalid.
   */
  default List<Violation> warnings() {
    return List.of();
  }

  /**
   * Returns whether validation stopped early: at {@link Limit#VIOLATIONS}, at {@link
   * Limit#DOCUMENT_WORK} or, in fail-fast mode, at the first violation.
   */
  boolean isCutShort();
}

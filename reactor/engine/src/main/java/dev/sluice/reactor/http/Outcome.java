package dev.sluice.reactor.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of validating one record of a body. It has either a value or errors.
 *
 * @param <T> the type that records are bound to
 * @param index the record's zero-based position in the body
 * @param value the cleaned and bound record, or null if it is invalid
 * @param errors the record's violations, in the client's language; pointers start with the index
 */
public record Outcome<T>(long index, @Nullable T value, List<Problem.Entry> errors) {
  /** Copies the list. */
  public Outcome {
    errors = List.copyOf(errors);
  }

  /** Whether the record has no errors. */
  public boolean isValid() {
    return errors.isEmpty();
  }

  /** Leaves the value out, since it may hold secrets. */
  @Override
  public String toString() {
    return "record " + index + ": " + (isValid() ? "valid" : errors);
  }
}

package dev.sluice;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * Thrown, or emitted as an error signal, when a valid value is required but the result is invalid.
 */
public final class InvalidDataException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN = 5;

  private final transient List<Violation> violations;

  /** Creates the exception; {@code subject} names what is invalid, such as "Event 17". */
  public InvalidDataException(String subject, List<Violation> violations) {
    super(subject + " is invalid: " + summary(violations));
    this.violations = List.copyOf(violations);
  }

  /** Returns the violations as an unmodifiable list. */
  public List<Violation> violations() {
    return violations;
  }

  private static String summary(List<Violation> violations) {
    return violations.stream().limit(SHOWN).map(Violation::toString).collect(joining("; "))
        + (violations.size() > SHOWN ? "; and " + (violations.size() - SHOWN) + " more" : "");
  }
}

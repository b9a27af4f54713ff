package dev.sluice.servicetests.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * How one of a call's two tests ended. Each text is one masked line.
 *
 * @param violations what validation found, if anything
 */
public record Verdict(Status status, String message, List<String> violations) {
  static final Verdict PASSED = of(Status.PASSED, "");

  public enum Status {
    PASSED,
    SKIPPED,
    FAILED,
    /**
     * A source that the schema needs is down, so the response could not be judged and may well be
     * valid.
     */
    UNDECIDED
  }

  static Verdict of(Status status, String message) {
    return new Verdict(status, message, List.of());
  }

  /** Returns the message, with an indented line for each violation. */
  public String text() {
    return message + violations.stream().map(each -> "\n  " + each).collect(joining());
  }
}

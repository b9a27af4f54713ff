package dev.sluice.examples.orders;

import dev.sluice.reactor.http.Outcome;
import dev.sluice.reactor.http.Problem;
import java.util.List;
import java.util.stream.Stream;

/** The answer to a bulk request. It keeps only the first errors, since the request has no bound. */
record Tally(long stored, long refused, List<Problem.Entry> errors) {
  static final Tally NONE = new Tally(0, 0, List.of());

  private static final int MAX_ERRORS = 1_000;

  Tally plus(Outcome<?> outcome) {
    if (outcome.isValid()) {
      return new Tally(stored + 1, refused, errors);
    }
    List<Problem.Entry> kept =
        errors.size() == MAX_ERRORS
            ? errors
            : Stream.concat(errors.stream(), outcome.errors().stream()).limit(MAX_ERRORS).toList();
    return new Tally(stored, refused + 1, kept);
  }
}

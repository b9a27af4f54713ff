package dev.sluice.reactor.http;

import dev.sluice.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Signals that a request is rejected or could not be checked. It has no stack trace, because
 * rejections are routine.
 */
public final class ProblemException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Problem problem;
  private final transient List<Violation> violations;

  /** Creates the exception. The cause is for logs, and is never sent. */
  public ProblemException(Problem problem, List<Violation> violations, @Nullable Throwable cause) {
    super(problem.status() + " " + problem.detail(), cause, true, false);
    this.problem = problem;
    this.violations = List.copyOf(violations);
  }

  /** Returns the problem details to respond with. */
  public Problem problem() {
    return problem;
  }

  /** Returns the violations behind {@link Problem#errors()}, with their parameters. */
  public List<Violation> violations() {
    return violations;
  }
}

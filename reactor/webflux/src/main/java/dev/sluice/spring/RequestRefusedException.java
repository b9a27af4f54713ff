package dev.sluice.spring;

import dev.sluice.Violation;
import dev.sluice.reactor.http.Problem;
import dev.sluice.reactor.http.ProblemException;
import dev.sluice.reactor.internal.http.Problems;
import java.util.List;
import org.springframework.web.server.ResponseStatusException;

/**
 * Signals that a request is refused (400, 403, 404, 413, 415) or could not be checked (503). Unless
 * an {@code @ExceptionHandler} handles it, the response contains its problem details. {@link
 * #getBody()} has the violations under the property {@code errors}.
 */
public final class RequestRefusedException extends ResponseStatusException {
  private static final long serialVersionUID = 1L;

  private final ProblemException refusal;

  RequestRefusedException(ProblemException refusal) {
    super(refusal.problem().status(), refusal.problem().detail(), refusal.getCause());
    this.refusal = refusal;
    setTitle(refusal.problem().title());
    getBody()
        .setProperty("errors", Problems.members(refusal.problem().errors(), refusal.violations()));
  }

  /** Returns the status and the errors, in the client's language. */
  public Problem problem() {
    return refusal.problem();
  }

  /** Returns the violations behind the errors, with their parameters. */
  public List<Violation> violations() {
    return refusal.violations();
  }

  /** A refusal is routine, so it has no stack trace. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}

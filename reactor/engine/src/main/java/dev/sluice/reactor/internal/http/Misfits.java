package dev.sluice.reactor.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.run.Failure;
import java.util.List;
import reactor.util.Logger;
import reactor.util.Loggers;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.exc.InvalidDefinitionException;

/** A value that the schema lets pass and the handler's type cannot hold is the client's to fix. */
final class Misfits {
  private static final Logger LOG = Loggers.getLogger("dev.sluice.reactor.http");

  private Misfits() {}

  static Failure failure(Throwable misfit) {
    Failure failure = Failure.of("type.target");
    if (misfit instanceof InvalidDefinitionException unbindable) {
      // No value would fit here, which only the application can mend.
      LOG.warn("Cannot bind a valid value: {}", unbindable.getOriginalMessage());
    }
    if (misfit instanceof JacksonException jackson) {
      List<JacksonException.Reference> path = jackson.getPath();
      for (int i = path.size() - 1; i >= 0; i--) {
        JacksonException.Reference step = path.get(i);
        failure =
            failure.at(
                requireNonNullElse(step.getPropertyName(), Integer.toString(step.getIndex())));
      }
    }
    return failure;
  }
}

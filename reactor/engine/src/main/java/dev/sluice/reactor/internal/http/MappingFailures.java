package dev.sluice.reactor.internal.http;

import dev.sluice.internal.bind.MappingException;
import dev.sluice.internal.run.Failure;
import reactor.util.Logger;
import reactor.util.Loggers;
import tools.jackson.databind.exc.InvalidDefinitionException;

/**
 * Reports a value that passes the schema but does not fit the handler's type as a violation, since
 * the client has to fix it.
 */
final class MappingFailures {
  private static final Logger LOG = Loggers.getLogger("dev.sluice.reactor.http");

  private MappingFailures() {}

  static Failure failure(Throwable mismatch) {

    if (mismatch.getCause() instanceof InvalidDefinitionException unbindable) {
      // The target type cannot be bound from any value. Only the application can fix that, so log
      // it.
      LOG.warn("Cannot bind a valid value: {}", unbindable.getOriginalMessage());
    }
    return mismatch instanceof MappingException located
        ? located.failure()
        : Failure.of("type.target");
  }
}

package dev.sluice.reactor.internal.waiting;

import dev.sluice.Result;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.bind.MappingException;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.report.ValidResult;
import dev.sluice.internal.run.Failure;
import org.jspecify.annotations.Nullable;
import reactor.util.Logger;
import reactor.util.Loggers;
import tools.jackson.databind.exc.InvalidDefinitionException;

/**
 * A result bound to a class. A value that passes the schema but does not fit the class is a
 * violation, since the sender has to fix it.
 *
 * @param value null if the result is invalid
 */
public record BoundResult<T>(@Nullable T value, Result result) {
  private static final Logger LOG = Loggers.getLogger("dev.sluice.reactor.http");

  /** The binder must be one for {@code T}. */
  public static <T> BoundResult<T> of(Result result, Binder binder, CompiledSchema compiled) {
    if (!result.isValid()) {
      return new BoundResult<>(null, result);
    }
    try {
      @SuppressWarnings("unchecked")
      T value = (T) ((ValidResult) result).bind(binder);
      return new BoundResult<>(value, value == null ? compiled.result(Failure.REQUIRED) : result);
    } catch (RuntimeException | StackOverflowError mismatch) {
      return new BoundResult<>(null, compiled.result(failure(mismatch)));
    }
  }

  private static Failure failure(Throwable mismatch) {
    if (mismatch.getCause() instanceof InvalidDefinitionException unbindable) {
      // No value can be bound to this class, which only the application can mend.
      LOG.warn("Cannot bind a valid value: {}", unbindable.getOriginalMessage());
    }
    return mismatch instanceof MappingException located
        ? located.failure()
        : Failure.of("type.target");
  }
}

package dev.sluice.internal.report;

import dev.sluice.InvalidDataException;
import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.internal.run.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record InvalidResult(
    List<Violation> violations, boolean isCutShort, List<Violation> warnings) implements Result {
  public InvalidResult(
      Failure failure, int maxViolations, Messages messages, List<Violation> warnings) {
    this(
        failure, maxViolations, FaultViolation.all(failure, "", maxViolations, messages), warnings);
  }

  private InvalidResult(Failure failure, int max, List<Violation> kept, List<Violation> warnings) {
    this(
        kept,
        kept.size() >= max || kept.size() < failure.faults().size() || failure.isLast(),
        warnings);
  }

  @Override
  public boolean isValid() {
    return false;
  }

  @Override
  public @Nullable Object value() {
    return null;
  }

  @Override
  public <T> T as(Class<T> type) {
    throw new InvalidDataException("The value", violations);
  }

  @Override
  public String toString() {
    return "invalid " + violations;
  }
}

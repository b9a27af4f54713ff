package dev.sluice.internal.report;

import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.internal.data.Binder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result for a valid value. */
public record ValidResult(@Nullable Object value) implements Result {
  @Override
  public boolean isValid() {
    return true;
  }

  @Override
  public <T> T as(Class<T> type) {
    if (value == null) {
      throw new IllegalArgumentException("The value is null and cannot be a " + type.getName());
    }
    return Binder.bind(value, type);
  }

  @Override
  public List<Violation> violations() {
    return List.of();
  }

  @Override
  public boolean isCutShort() {
    return false;
  }

  /** Leaves the value out, since results end up in logs and values may be secret. */
  @Override
  public String toString() {
    return "valid";
  }
}

package dev.sluice.internal.report;

import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.data.BoundObjects;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

public final class ValidResult implements Result {
  private final Object outcome;
  private final boolean hasTyped;
  private final List<Violation> warnings;
  private final Function<Type, Binder> binders;
  private final @Nullable BoundObjects judged;

  /** The plain outcome, computed lazily. A race is harmless: all threads compute equal values. */
  private volatile @Nullable Object plain;

  /** {@code hasTyped} is whether the outcome may be or hold a {@link Typed}. */
  public ValidResult(
      Object outcome,
      boolean hasTyped,
      Function<Type, Binder> binders,
      @Nullable BoundObjects judged,
      List<Violation> warnings) {
    this.judged = judged;
    this.warnings = warnings;
    this.outcome = outcome;
    this.binders = binders;
    this.hasTyped = hasTyped;
  }

  @Override
  public boolean isValid() {
    return true;
  }

  @Override
  public @Nullable Object value() {
    Object known = hasTyped ? plain : outcome;
    if (known == null) {
      known = Views.allPlain(outcome);
      plain = known;
    }
    return Nothing.unwrap(known);
  }

  @Override
  @SuppressWarnings("unchecked") // Class.cast would refuse the box of a primitive.
  public <T> T as(Class<T> type) {
    Object bound = bind(binders.apply(type));
    if (bound == null) {
      throw new IllegalArgumentException("The value is null and cannot be a " + type.getName());
    }
    return (T) bound;
  }

  /** Returns a valid result's value for {@link Json}, with the spellings of its numbers. */
  public static @Nullable Object spelled(Result result) {
    return Nothing.unwrap(((ValidResult) result).outcome);
  }

  /** Returns the value as the binder's type, or null if there is none. */
  public @Nullable Object bind(Binder binder) {
    return outcome instanceof Nothing ? null : binder.bind(outcome, judged);
  }

  @Override
  public List<Violation> violations() {
    return List.of();
  }

  @Override
  public List<Violation> warnings() {
    return warnings;
  }

  @Override
  public boolean isCutShort() {
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValidResult that && Objects.equals(value(), that.value());
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value());
  }

  /** Leaves the value out, since results end up in logs and values may be secret. */
  @Override
  public String toString() {
    return "valid";
  }
}

package dev.sluice.internal.reference;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.state.Scope;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One step of a reference. Steps are equal if they are written alike.
 *
 * @param dataForm what follows the {@code #}, or null for a step that holds code
 */
public record RefStep(
    Supplier<@Nullable String> dataForm, Function<LinkContext, Transform> compile) {
  /** A compiled step. */
  public interface Transform {
    /** Returns the next value, {@link Nothing} if not found, or a {@link Failure} if unusable. */
    Object apply(Object value, Scope scope);
  }

  static RefStep of(@Nullable String dataForm, Transform transform) {
    return new RefStep(() -> dataForm, linking -> transform);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RefStep that
        && (compile == that.compile
            || (dataForm.get() != null && Objects.equals(dataForm.get(), that.dataForm.get())));
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(dataForm.get());
  }
}

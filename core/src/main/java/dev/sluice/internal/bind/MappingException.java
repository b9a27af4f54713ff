package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.run.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;

/** Says which part of a value does not fit the class that it was to be bound to. */
public final class MappingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private static final Failure MISMATCH = Failure.of("type.target");

  private final String reason;
  private final transient Failure failure;

  private MappingException(String reason, Failure failure, @Nullable Throwable cause) {
    super(cause);
    this.reason = reason;
    this.failure = failure;
  }

  static MappingException refusedBy(Class<?> type, @Nullable Throwable cause) {
    return new MappingException(
        "was refused by the constructor of " + type.getName(), MISMATCH, cause);
  }

  static MappingException tooLong() {
    return new MappingException("is too long for a Duration", MISMATCH, null);
  }

  static MappingException changedBy(Class<?> type, boolean isTooLarge) {
    String reason = isTooLarge ? "is too large for a " : "does not fit ";
    return new MappingException(reason + type.getSimpleName(), MISMATCH, null);
  }

  static MappingException twice() {
    return new MappingException("is given twice", Failure.of("duplicate.key"), null);
  }

  static MappingException unchecked(String checkedKey) {
    return new MappingException(
        "would go unchecked to the property that the schema knows as " + Texts.quote(checkedKey),
        Failure.of("unknown_key.alias").with("key", checkedKey),
        null);
  }

  /** Takes the path from a Jackson exception, but not its message, which may quote the value. */
  static MappingException of(JavaType type, JacksonException cause) {
    List<JacksonException.Reference> path = cause.getPath();
    Failure failure = MISMATCH;
    for (int step = path.size() - 1; step >= 0; step--) {
      JacksonException.Reference place = path.get(step);
      failure =
          failure.at(
              requireNonNullElse(place.getPropertyName(), Integer.toString(place.getIndex())));
    }
    String what = path.isEmpty() ? "" : "its place in ";
    return new MappingException("does not fit " + what + type.toCanonical(), failure, cause);
  }

  /** Returns a copy of this exception with a key put in front of its path. */
  MappingException at(String key) {
    return new MappingException(reason, failure.at(key), getCause());
  }

  /** Returns the mismatch as a validation failure. */
  public Failure failure() {
    return failure;
  }

  @Override
  public String getMessage() {
    String pointer = failure.faults().get(0).pointer("");
    return "The value " + (pointer.isEmpty() ? "" : "at " + Texts.quote(pointer) + " ") + reason;
  }
}

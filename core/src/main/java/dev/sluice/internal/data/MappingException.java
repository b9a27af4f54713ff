package dev.sluice.internal.data;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Says which part of a value does not fit the class that it was to be bound to. */
public final class MappingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final String[] path;

  private MappingException(String reason, Stream<String> path, @Nullable Throwable cause) {
    super(cause);
    this.reason = reason;
    this.path = path.toArray(String[]::new);
  }

  static MappingException refusedBy(Class<?> type, @Nullable Throwable cause) {
    return new MappingException(
        "was refused by the constructor of " + type.getName(), Stream.of(), cause);
  }

  /** Takes the path from what a mapper threw, but not its message, which may quote the value. */
  public static MappingException of(java.lang.reflect.Type type, JacksonException cause) {
    Stream<String> path =
        cause.getPath().stream()
            .map(
                step ->
                    requireNonNullElse(step.getPropertyName(), Integer.toString(step.getIndex())));
    String what = cause.getPath().isEmpty() ? "" : "its place in ";
    return new MappingException("does not fit " + what + type.getTypeName(), path, cause);
  }

  /** Returns the same exception, seen from the container that has it under a key. */
  MappingException at(String key) {
    return new MappingException(reason, Stream.concat(Stream.of(key), Stream.of(path)), getCause());
  }

  /** Returns the keys from the root of the value to the part. */
  public List<String> path() {
    return List.of(path);
  }

  @Override
  public String getMessage() {
    String pointer = Stream.of(path).reduce("", Pointers::append);
    return "The value " + (pointer.isEmpty() ? "" : "at " + Texts.quote(pointer) + " ") + reason;
  }
}

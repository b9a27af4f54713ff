package dev.sluice.internal.data;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An input that wraps what is to be checked, such as a record with its place in a stream. */
public interface Carrier {
  /** A plain value that may hold {@link Typed} ones. */
  record Tree(@Nullable Object value) {}

  /**
   * Returns a value, a {@link Tree}, or a {@code byte[]} of JSON that is yet to be read.
   *
   * @throws MalformedException if the record is broken
   * @throws dev.sluice.LimitException if it was too large to keep
   */
  @Nullable Object content();

  /** Returns the size of the content in bytes, or 0 if unknown. */
  default long size() {
    return 0;
  }

  /** Returns this input's own context for references, or null to use the caller's context. */
  default @Nullable Map<String, ?> context() {
    return null;
  }

  /** The line on which unread JSON starts, so that a syntax error names its place in the stream. */
  default long line() {
    return 1;
  }

  /** The column at which unread JSON starts. */
  default long column() {
    return 1;
  }
}

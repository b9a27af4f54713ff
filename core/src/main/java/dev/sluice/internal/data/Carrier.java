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

  /** Returns how many bytes it holds, or 0 if that is not known. */
  default long size() {
    return 0;
  }

  /**
   * Returns what {@code context} references find for this input, or null if they look at its
   * caller's.
   */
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

package dev.sluice.reactor.records;

import dev.sluice.internal.data.Carrier;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * One record of a stream, not yet validated. It can be passed directly to a validator, which
 * reports a malformed, {@code null} or oversized record as one violation. Immutable.
 */
public final class RawRecord implements Carrier {
  private final long index;
  private final long line;
  private final long column;
  private final byte[] bytes;
  private final long size;
  private final Charset charset;
  private final Carrier content;

  RawRecord(
      long index,
      long line,
      long column,
      byte[] bytes,
      long size,
      Charset charset,
      Carrier content) {
    this.index = index;
    this.line = line;
    this.column = column;
    this.bytes = bytes;
    this.size = size;
    this.charset = charset;
    this.content = content;
  }

  /** Returns how many records came before this one. */
  public long index() {
    return index;
  }

  /** Returns the line of the stream on which the record starts, from 1. */
  @Override
  public long line() {
    return line;
  }

  /** Returns the column at which the record starts, from 1 and counted in bytes. */
  @Override
  public long column() {
    return column;
  }

  /**
   * Returns a copy of the record's bytes, without the separators around it. A stream in UTF-16,
   * UTF-32 or a declared charset is converted to UTF-8 before it is split into records.
   */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** Returns the bytes as a string, with U+FFFD in place of any that cannot be decoded. */
  public String text() {
    return new String(bytes, charset);
  }

  /** Returns how many bytes the record had, whether or not all were kept. */
  @Override
  public long size() {
    return size;
  }

  /** Whether the record exceeded the size limit, so that only its beginning was kept. */
  public boolean isTruncated() {
    return bytes.length < size;
  }

  /** For validators only: what it returns and throws is not part of the API. */
  @Override
  public @Nullable Object content() {
    return content.content();
  }

  /** Returns the record's index and line, but none of its content. */
  @Override
  public String toString() {
    return "record " + index + " at line " + line;
  }
}

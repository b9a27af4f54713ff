package dev.sluice.cli.internal.check.input;

import dev.sluice.internal.data.Carrier;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One record of an input, whether a stream gave it or a document. */
public interface Entry {
  /** What the validator gets. */
  Carrier carrier();

  /** How many records of the input came before. */
  long index();

  long line();

  /** The line of the part at a JSON Pointer, as nearly as it is known. */
  long lineOf(String path);

  /** About how many bytes the record takes. */
  long size();

  /** The record as it came. Nothing for a part of a document, which has only its value. */
  Optional<Original> original();

  /** The parsed value, or null if the record is malformed or is JSON that has not been parsed. */
  @Nullable Object value();

  /**
   * The bytes of a record and the text that they were read as.
   *
   * @param truncated whether the record was oversized, so that its full content went to {@link
   *     InputListener#overflow} instead
   */
  record Original(ByteBuffer bytes, String text, boolean truncated) {
    public boolean isArray() {
      return text.stripLeading().startsWith("[");
    }
  }
}

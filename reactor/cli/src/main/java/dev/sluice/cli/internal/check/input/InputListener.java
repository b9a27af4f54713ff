package dev.sluice.cli.internal.check.input;

import dev.sluice.reactor.records.CsvOptions;
import java.nio.ByteBuffer;

/** Is told all that reading an input brings, in order and on the thread that reads. */
public interface InputListener {
  /** Is called first. {@code isMarked} is whether a byte-order mark of UTF-8 was there. */
  default void begin(InputFormat format, boolean isMarked) {}

  default void header(CsvOptions.Header header) {}

  void entry(Entry entry);

  /** Takes a guess that was made, or advice. */
  void notice(String notice);

  /** Takes the next piece of the over-long record that will have this index. */
  default void overflow(ByteBuffer piece, long index) {}

  /** Is called before a read that may have to wait. */
  default void pause() {}
}

package dev.sluice.cli.internal.check.input;

import dev.sluice.reactor.records.CsvOptions;
import java.nio.ByteBuffer;

/** Receives the events of reading an input, in order and on the reading thread. */
public interface InputListener {
  /** Is called first. {@code isMarked} is whether a byte-order mark of UTF-8 was there. */
  default void begin(InputFormat format, boolean isMarked) {}

  default void header(CsvOptions.Header header) {}

  void entry(Entry entry);

  /** Receives a notice, such as a guess about the format or encoding. */
  void notice(String notice);

  /** Takes the next piece of the over-long record that will have this index. */
  default void overflow(ByteBuffer piece, long index) {}

  /** Is called before a read that may have to wait. */
  default void pause() {}
}

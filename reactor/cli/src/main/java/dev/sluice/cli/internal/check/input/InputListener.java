package dev.sluice.cli.internal.check.input;

import java.nio.ByteBuffer;

/** Is told all that reading an input brings, in order and on the thread that reads. */
public interface InputListener {
  void entry(Entry entry);

  /** Takes a guess that was made, or advice. */
  void notice(String notice);

  /** Takes the next piece of the over-long record that will have this index. */
  void overflow(ByteBuffer piece, long index);

  /** Is called before each read that may have to wait. */
  void pause();
}

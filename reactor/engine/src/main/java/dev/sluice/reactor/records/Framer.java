package dev.sluice.reactor.records;

/**
 * Finds where the records of one stream start and end, in bytes of an ASCII-compatible encoding.
 */
interface Framer {
  /** Takes the next bytes, and keeps no reference to the array. */
  void feed(byte[] bytes, int from, int to);

  /** Called when the stream completes. */
  void finish();

  /** Called when the stream fails. Emits any complete records that are still held back. */
  default void breakOff() {}

  static boolean isLineBreak(byte b) {
    return b == '\n' || b == '\r';
  }

  static boolean isSpace(byte b) {
    return b == ' ' || b == '\t' || isLineBreak(b);
  }
}

package dev.sluice.reactor.records;

/** Finds where the records of one stream start and end, in bytes where ASCII stands for itself. */
interface Framer {
  /** Takes the next bytes, and keeps no reference to the array. */
  void feed(byte[] bytes, int from, int to);

  /** Takes the end of the stream. */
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

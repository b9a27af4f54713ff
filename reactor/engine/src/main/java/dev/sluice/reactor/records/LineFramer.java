package dev.sluice.reactor.records;

/** A framer that works line by line. Lines end with LF, CRLF or CR. */
abstract class LineFramer implements Framer {
  private long line = 1;
  private boolean afterReturn;

  /** Takes a piece of the current line, which is never empty. */
  abstract void text(byte[] bytes, int from, int to);

  /** Called at the end of each line, and at the end of the stream. */
  abstract void endLine();

  /** Takes each byte of a line break, after the line has ended. */
  void lineBreak(byte b) {}

  final long line() {
    return line;
  }

  /** Feeds bytes again, with the line number reset to the line on which they start. */
  final void reread(byte[] bytes, long firstLine) {
    line = firstLine;
    afterReturn = false;
    feed(bytes, 0, bytes.length);
  }

  @Override
  public final void feed(byte[] bytes, int from, int to) {
    for (int start = from; start < to; ) {
      int end = indexOfLineBreak(bytes, start, to);
      if (end > start) {
        afterReturn = false;
        text(bytes, start, end);
      }
      if (end < to) {
        if (bytes[end] == '\r' || !afterReturn) {
          endLine();
          line++;
        }
        afterReturn = bytes[end] == '\r';
        lineBreak(bytes[end]);
      }
      start = end + 1;
    }
  }

  @Override
  public void finish() {
    endLine();
  }

  private static int indexOfLineBreak(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if (bytes[at] <= '\r' && Framer.isLineBreak(bytes[at])) {
        return at;
      }
    }
    return to;
  }
}

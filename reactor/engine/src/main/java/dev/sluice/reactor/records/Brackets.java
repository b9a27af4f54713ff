package dev.sluice.reactor.records;

/** Follows the strings and brackets of JSON, which is all that it takes to find a value's end. */
final class Brackets {
  private long depth;

  /** One bit for each of the innermost 64 levels, set where that level is an object. */
  private long objects;

  private boolean inString;
  private boolean escaped;
  private byte last;

  /** Whether a string, an object or an array is open. */
  boolean isOpen() {
    return inString || depth > 0;
  }

  /** Whether only a key can come next, so that an opening brace proves the value to be broken. */
  boolean awaitsNoValue() {
    return (objects & 1) == 1 && last != ':';
  }

  void reset() {
    depth = 0;
    objects = 0;
    endLine();
  }

  /** No string goes on over a line break, so a missing quote does not spoil the next line. */
  void endLine() {
    inString = false;
    escaped = false;
  }

  /**
   * Moves past at least one byte, unless it is a line break, and on until nothing is open or a line
   * break is next. Returns where it stopped.
   */
  int advance(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && !Framer.isLineBreak(bytes[at])) {
      if (inString) {
        at = skipString(bytes, at, to);
      } else {
        take(bytes[at++]);
      }
      if (!isOpen()) {
        break;
      }
    }
    return at;
  }

  private int skipString(byte[] bytes, int from, int to) {
    if (escaped) {
      escaped = false;
      return from + 1;
    }
    for (int at = from; at < to; at++) {
      byte b = bytes[at];
      if (b == '"' || b == '\\') {
        escaped = b == '\\';
        inString = escaped;
        return at + 1;
      }
      if (b <= '\r' && Framer.isLineBreak(b)) {
        return at;
      }
    }
    return to;
  }

  private void take(byte b) {
    switch (b) {
      case ' ', '\t' -> {
        return;
      }
      case '"' -> inString = true;
      case '{', '[' -> {
        depth++;
        objects = (objects << 1) | (b == '{' ? 1 : 0);
      }
      case '}', ']' -> {
        depth = Math.max(0, depth - 1);
        objects >>>= 1;
      }
      default -> {}
    }
    last = b;
  }
}

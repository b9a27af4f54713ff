package dev.sluice.internal.data;

/** A text is not in the format it was read as. The reason never quotes a value of the text. */
public final class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String format;
  private final String reason;
  private final long line;
  private final long column;

  /** Lines and columns count from 1. */
  public MalformedException(String format, String reason, long line, long column) {
    super(
        "not valid " + format + " at line " + line + ", column " + column + ": " + reason,
        null,
        false,
        false);
    this.format = format;
    this.reason = reason;
    this.line = line;
    this.column = column;
  }

  /** For content that has no lines, such as a binary message. Its line is 0. */
  public MalformedException(String reason) {
    super("not readable: " + reason, null, false, false);
    this.format = "";
    this.reason = reason;
    this.line = 0;
    this.column = 0;
  }

  /** The error for the character at an offset of a text. */
  public static MalformedException at(String format, String reason, String text, int offset) {
    int line = 1;
    int lineStart = 0;
    for (int at = 0; at < offset; at++) {
      char c = text.charAt(at);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1))) {
        line++;
        lineStart = at + 1;
      }
    }
    return new MalformedException(format, reason, line, offset - lineStart + 1L);
  }

  /** Returns this error with its position shifted, for a text embedded in a larger one. */
  public MalformedException startingAt(long firstLine, long firstColumn) {
    return new MalformedException(
        format, reason, firstLine + line - 1, line == 1 ? firstColumn + column - 1 : column);
  }

  public String format() {
    return format;
  }

  public String reason() {
    return reason;
  }

  public long line() {
    return line;
  }

  public long column() {
    return column;
  }
}

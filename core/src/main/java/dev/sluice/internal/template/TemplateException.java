package dev.sluice.internal.template;

/** Says where and why a text is no template, without quoting it. */
public final class TemplateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public enum Reason {
    SYNTAX,
    /** A tag, comment, string or block is not closed, or is closed by another name. */
    UNCLOSED,
    /** A partial, a decorator, a raw block or a change of delimiters. */
    FORBIDDEN,
    UNKNOWN_HELPER,
    /** A helper is given too few or too many arguments. */
    ARGUMENTS,
    /** A helper is given a literal that it can never use. */
    LITERAL
  }

  private final Reason reason;
  private final int line;
  private final int column;

  TemplateException(Reason reason, TemplatePlace place) {
    super(reason + " at " + place, null, false, false);
    this.reason = reason;
    this.line = place.line();
    this.column = place.column();
  }

  public Reason reason() {
    return reason;
  }

  /** Returns the line, counted from 1. */
  public int line() {
    return line;
  }

  /** Returns the column in code points, counted from 1. */
  public int column() {
    return column;
  }
}

package dev.sluice;

/**
 * Signals that an input exceeded a {@link Limit}. Validation turns it into a violation with the
 * code {@code limit}. Callers see it when they run a template or regex from a {@link Result}.
 */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Limit limit;
  private final int max;

  /** Creates the exception for a limit that is set to {@code max}. */
  public LimitException(Limit limit, int max) {
    super("exceeds the limit " + limit + " of " + max, null, false, false);
    this.limit = limit;
    this.max = max;
  }

  /** Returns the limit that was exceeded. */
  public Limit limit() {
    return limit;
  }

  /** Returns what the limit is set to. */
  public int max() {
    return max;
  }
}

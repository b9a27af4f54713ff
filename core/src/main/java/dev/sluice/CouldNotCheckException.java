package dev.sluice;

import org.jspecify.annotations.Nullable;

/**
 * Signals that validation could not finish, because something that the schema needs failed, timed
 * out or is missing. The value may well be valid. The message names the source and holds no
 * credentials and no data; the cause is whatever the source threw.
 */
public final class CouldNotCheckException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String source;

  /**
   * Creates the exception.
   *
   * @param source such as {@code lookup "customers"}
   * @param reason such as "did not answer within 5 s"
   */
  public CouldNotCheckException(String source, String reason, @Nullable Throwable cause) {
    super("Could not check: " + source + " " + reason, cause);
    this.source = source;
  }

  /**
   * Returns the source that failed, such as {@code lookup "customers"} or {@code
   * https://example.com/limits}.
   */
  public String source() {
    return source;
  }
}

package dev.sluice.reactor.internal.fetch;

/** There is no response, for a reason that we have put in words ourselves. */
public final class FetchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What a caller may want to retry, or to say in its own words. */
  public enum Kind {
    TOO_LARGE,
    TOO_MANY_REDIRECTS,
    DAMAGED,
    OTHER
  }

  private final Kind kind;

  public FetchException(String reason) {
    this(Kind.OTHER, reason);
  }

  FetchException(Kind kind, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
  }

  static FetchException tooLarge(int maxBytes) {
    return new FetchException(Kind.TOO_LARGE, "the response exceeds " + maxBytes + " bytes");
  }

  public Kind kind() {
    return kind;
  }
}

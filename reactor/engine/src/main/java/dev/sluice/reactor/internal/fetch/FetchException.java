package dev.sluice.reactor.internal.fetch;

/** A request has failed. The message is Sluice's own, and not that of a library. */
public final class FetchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The kind of failure, so that callers can decide on a retry or use their own message. */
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

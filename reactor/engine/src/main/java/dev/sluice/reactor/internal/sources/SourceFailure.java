package dev.sluice.reactor.internal.sources;

import dev.sluice.Limit;

/** A failure of a built-in source, with a reason that is safe to show. */
final class SourceFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isRetryable;

  private SourceFailure(String reason, boolean isRetryable) {
    super(reason, null, false, false);
    this.isRetryable = isRetryable;
  }

  /** Returns a transient failure, which a retry may overcome. */
  static SourceFailure retryable(String reason) {
    return new SourceFailure(reason, true);
  }

  static SourceFailure permanent(String reason) {
    return new SourceFailure(reason, false);
  }

  static SourceFailure tooLarge(int maxBytes) {
    return permanent("exceeds the limit " + Limit.REFERENCE_SIZE + " of " + maxBytes);
  }

  boolean isRetryable() {
    return isRetryable;
  }
}

package dev.sluice.reactor.internal.sources;

import dev.sluice.Limit;

/** A failure of a built-in source, with a reason that is safe to show. */
final class SourceFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean mayPass;

  private SourceFailure(String reason, boolean mayPass) {
    super(reason, null, false, false);
    this.mayPass = mayPass;
  }

  /** Returns a transient failure, which a retry may overcome. */
  static SourceFailure passing(String reason) {
    return new SourceFailure(reason, true);
  }

  static SourceFailure lasting(String reason) {
    return new SourceFailure(reason, false);
  }

  static SourceFailure tooLarge(int maxBytes) {
    return lasting("exceeds the limit " + Limit.REFERENCE_SIZE + " of " + maxBytes);
  }

  boolean mayPass() {
    return mayPass;
  }
}

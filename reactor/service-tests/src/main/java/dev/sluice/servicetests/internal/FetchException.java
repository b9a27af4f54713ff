package dev.sluice.servicetests.internal;

/** There is no response, for a reason that we have put in words ourselves. */
final class FetchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FetchException(String reason) {
    super(reason, null, false, false);
  }
}

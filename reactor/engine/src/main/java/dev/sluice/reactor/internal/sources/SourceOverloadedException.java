package dev.sluice.reactor.internal.sources;

/** A call has waited behind those of other validations for as long as its policy allows. */
final class SourceOverloadedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Omits the stack trace, since this is thrown most often under heavy load. */
  SourceOverloadedException() {
    super(null, null, false, false);
  }
}

package dev.sluice.reactor.internal.sources;

/** A call has waited behind those of other validations for as long as its policy allows. */
final class SourceOverloadedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** It has no stack trace, since it is thrown most when there is least time. */
  SourceOverloadedException() {
    super(null, null, false, false);
  }
}

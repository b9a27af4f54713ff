package dev.sluice.internal.net;

/** Says which part of a URL is wrong. */
public final class MalformedUrlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What can be wrong with a URL. */
  public enum Fault {
    SYNTAX,
    CHARACTER,
    NO_HOST,
    HOST,
    PORT
  }

  private final Fault fault;

  MalformedUrlException(Fault fault) {
    super(fault.name(), null, false, false);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }
}

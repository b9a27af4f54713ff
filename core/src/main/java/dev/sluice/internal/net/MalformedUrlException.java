package dev.sluice.internal.net;

public final class MalformedUrlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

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

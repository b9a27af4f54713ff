package dev.sluice.reactor.records;

import dev.sluice.internal.data.MalformedException;

/**
 * Signals that no further record of a stream can be read, because its CSV header is malformed or
 * ambiguous, or because there is no array at the given JSON Pointer. The message names the line and
 * the cause, and is safe to show to the sender of the stream.
 */
public final class UnreadableStreamException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnreadableStreamException(MalformedException cause) {
    super("cannot read the header at line " + cause.line() + ": " + cause.reason());
  }

  UnreadableStreamException(String message) {
    super(message);
  }
}

package dev.sluice.reactor.records;

import dev.sluice.internal.data.MalformedException;

/**
 * Says that no further record of a stream can be read, because its CSV header is broken or
 * ambiguous, or it has no array where one was named. The message names the line and the cause, and
 * is fit to show to whoever sent the stream.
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

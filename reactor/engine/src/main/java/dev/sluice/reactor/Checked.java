package dev.sluice.reactor;

import dev.sluice.Result;

/**
 * An event of a stream, together with the result of its validation.
 *
 * @param <T> the type of the events
 * @param index the event's zero-based position in the stream
 * @param event the original event, without any cleaning
 * @param result the result of validating the event
 */
public record Checked<T>(long index, T event, Result result) {
  /** Leaves the event out, since it may hold secrets. */
  @Override
  public String toString() {
    return "event " + index + ": " + result;
  }
}

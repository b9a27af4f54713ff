package dev.sluice.reactor;

import dev.sluice.Result;

/**
 * An event of a stream with its verdict.
 *
 * @param <T> the type of the events
 * @param index the event's place in the stream, from 0
 * @param event the event as it came
 * @param result the verdict
 */
public record Checked<T>(long index, T event, Result result) {
  /** Leaves the event out, since it may hold secrets. */
  @Override
  public String toString() {
    return "event " + index + ": " + result;
  }
}

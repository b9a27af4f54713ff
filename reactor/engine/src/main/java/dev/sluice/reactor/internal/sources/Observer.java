package dev.sluice.reactor.internal.sources;

import dev.sluice.Result;
import java.time.Duration;

/**
 * Receives the engine's events for metrics. This indirection keeps Micrometer an optional
 * dependency.
 */
public interface Observer {
  Observer NONE = new Observer() {};

  default void validated(String schema, Result result) {}

  default void couldNotCheck(String schema) {}

  default void called(String source, Duration time, boolean succeeded) {}

  default void queued(String source) {}

  /** The outcome is {@code admitted}, {@code shed} or {@code cancelled}. */
  default void dequeued(String source, Duration wait, String outcome) {}

  default void cacheAsked(String source, boolean hit) {}
}

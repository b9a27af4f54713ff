package dev.sluice.reactor.internal.sources;

import java.util.concurrent.TimeoutException;

/** The time-out of a policy, as opposed to one that a source has itself. */
final class SourceTimeoutException extends TimeoutException {
  private static final long serialVersionUID = 1L;
}

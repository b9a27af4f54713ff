package dev.sluice.cli.internal.check;

import org.jspecify.annotations.Nullable;

/** What {@code check} tells on standard error. */
interface Report {
  void notice(String notice);

  void reject(Reject reject);

  /** Shows all that was reported so far. */
  void flush(Tally soFar);

  /** Ends the report, with the reason if the run broke off. */
  void end(Tally tally, @Nullable String error);

  /** Ends the report of a run whose output nobody reads any more. */
  void abandon(Tally tally);
}

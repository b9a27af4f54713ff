package dev.sluice.cli.internal.check;

import dev.sluice.Violation;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import org.jspecify.annotations.Nullable;

/** The report that {@code check} writes to standard error. */
interface Report {
  void notice(String notice);

  void reject(Reject reject);

  /** Reports a violation that does not reject its record. */
  void warn(Input input, Entry entry, Violation warning);

  /** Shows all that was reported so far. */
  void flush(Tally soFar);

  /** Ends the report, with the reason if the run broke off. */
  void end(Tally tally, @Nullable String error);

  /** Ends the report of a run whose output nobody reads any more. */
  void abandon(Tally tally);
}

package dev.sluice.kafka;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;

/** How the checking of a record has ended. */
sealed interface RecordOutcome {
  record Checked(Result result) implements RecordOutcome {}

  /** The record is to be set aside. */
  record GivenUp(CouldNotCheckException outage) implements RecordOutcome {}
}

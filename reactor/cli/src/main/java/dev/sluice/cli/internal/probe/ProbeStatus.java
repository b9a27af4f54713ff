package dev.sluice.cli.internal.probe;

import dev.sluice.servicetests.internal.ProbeResult;
import dev.sluice.servicetests.internal.Verdict;
import java.util.Comparator;
import java.util.List;

/** The states of a monitoring plugin, from the best to the worst. */
enum ProbeStatus {
  OK(0),
  WARNING(1),
  UNKNOWN(3),
  CRITICAL(2);

  private final int exitCode;

  ProbeStatus(int exitCode) {
    this.exitCode = exitCode;
  }

  int exitCode() {
    return exitCode;
  }

  static ProbeStatus of(List<ProbeResult> outcomes) {
    return outcomes.stream().map(ProbeStatus::of).max(Comparator.naturalOrder()).orElse(OK);
  }

  static ProbeStatus of(ProbeResult outcome) {
    return switch (reason(outcome).status()) {
      case PASSED -> OK;
      case SKIPPED -> WARNING;
      case UNDECIDED -> UNKNOWN;
      case FAILED -> CRITICAL;
    };
  }

  /** Returns the verdict that decides a call's status. */
  static Verdict reason(ProbeResult outcome) {
    return switch (outcome.validating().status()) {
      case FAILED, UNDECIDED -> outcome.validating();
      case PASSED, SKIPPED -> outcome.fetching();
    };
  }
}

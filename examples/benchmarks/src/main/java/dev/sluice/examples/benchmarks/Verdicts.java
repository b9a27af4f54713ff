package dev.sluice.examples.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** Makes sure that the contenders do the same job, before any of them is timed. */
final class Verdicts {
  private Verdicts() {}

  /** Throws unless the contender finds as many violations in each document as Sluice does. */
  static void requireSame(Contender contender, Workload workload) {
    if (!contender.checks() || !contender.takes(workload)) {
      return;
    }
    List<Contender.Check> references = Contender.SLUICE.prepare(workload);
    List<Contender.Check> checks = contender.prepare(workload);
    int total = 0;
    int turn = 0;
    for (byte[] json : workload.documents()) {
      Contender.Check reference = references.get(turn % checks.size());
      Contender.Check check = checks.get(turn++ % checks.size());
      int expected = reference.bytes().violations(json, unused -> {});
      if (check.bytes().violations(json, unused -> {}) != expected
          || (workload.isAlsoParsed()
              && check.parsed().violations(check.parse().apply(json), unused -> {}) != expected)) {
        throw new IllegalStateException(contender + " disagrees on " + new String(json, UTF_8));
      }
      total += expected;
    }
    if (total != workload.violations) {
      throw new IllegalStateException(
          workload + " has " + total + " violations instead of " + workload.violations);
    }
  }
}

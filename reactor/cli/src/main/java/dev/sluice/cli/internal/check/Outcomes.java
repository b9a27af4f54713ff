package dev.sluice.cli.internal.check;

import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.output.Output;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Sends each checked record where it belongs, and counts it. */
record Outcomes(
    Output output,
    @Nullable RejectsFile rejectsFile,
    UniqueRecords unique,
    boolean isQuiet,
    Report report,
    Tally tally)
    implements AutoCloseable {
  /** A record with its result, and the action that writes it if it is valid. */
  record Checked(Entry entry, Result result, Runnable write) {}

  /** May run on any thread. */
  Checked prepare(Entry entry, Result result) {
    return new Checked(entry, result, result.isValid() ? output.prepare(entry, result) : () -> {});
  }

  void add(Input input, Checked checked, Advice advice) {
    for (Violation warning : checked.result.warnings()) {
      tally.countWarning(warning);
      if (!isQuiet) {
        report.warn(input, checked.entry, warning);
      }
    }
    Result result = unique.check(checked.result);
    if (result.isValid()) {
      checked.write.run();
      tally.countValid();
      return;
    }
    var reject = new Reject(input, checked.entry, result);
    if (rejectsFile != null) {
      rejectsFile.add(reject);
    }
    tally.countRejected(result.violations());
    long swallowed = reject.swallowedLines();
    tally.countSwallowed(swallowed);
    if (!isQuiet) {
      report.reject(reject);
    }
    advice.on(reject, swallowed);
  }

  void notice(Input input, String notice) {
    report.notice(input.name() + ": " + notice + Advice.onNotice(notice));
  }

  void overflow(ByteBuffer piece, long index) {
    if (rejectsFile != null) {
      rejectsFile.spill(piece, index);
    }
  }

  void flush() {
    output.flush();
    if (rejectsFile != null) {
      rejectsFile.flush();
    }
    report.flush(tally);
  }

  @Override
  public void close() {
    try (rejectsFile) {
      output.close();
    }
  }
}

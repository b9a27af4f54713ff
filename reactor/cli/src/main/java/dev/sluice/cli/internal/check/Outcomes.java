package dev.sluice.cli.internal.check;

import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.format.TextDecoder;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends each checked record where it belongs, and counts it. */
record Outcomes(
    JsonLines valid,
    @Nullable RejectsFile rejectsFile,
    Consumer<Reject> rejects,
    boolean isQuiet,
    Report report,
    Tally tally)
    implements AutoCloseable {

  void add(Input input, Entry entry, Result result) {
    for (Violation warning : result.warnings()) {
      tally.countWarning(warning);
      if (!isQuiet) {
        report.warn(input, entry, warning);
      }
    }
    if (result.isValid()) {
      valid.write(json -> Json.write(result.value(), json));
      tally.countValid();
      return;
    }
    var reject = new Reject(input, entry, result);
    if (rejectsFile != null) {
      rejectsFile.add(reject);
    }
    tally.countRejected(result.violations());
    rejects.accept(reject);
  }

  void notice(Input input, String notice) {
    String advice = notice.endsWith(TextDecoder.LEGACY_NOTICE) ? "; --encoding sets another" : "";
    report.notice(input.name() + ": " + notice + advice);
  }

  void overflow(ByteBuffer piece, long index) {
    if (rejectsFile != null) {
      rejectsFile.spill(piece, index);
    }
  }

  void flush() {
    valid.flush();
    if (rejectsFile != null) {
      rejectsFile.flush();
    }
    report.flush(tally);
  }

  @Override
  public void close() {
    try (rejectsFile) {
      valid.flush();
    }
  }
}

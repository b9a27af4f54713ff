package dev.sluice.cli.internal.check.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Result;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.report.ValidResult;

/** Writes the cleaned records, one JSON value a line. */
record JsonOutput(CommandOutput out) implements Output {
  private static final int LARGE_RECORD = 64 << 10;

  @Override
  public Runnable prepare(Entry entry, Result result) {
    Object value = ValidResult.spelled(result);
    // Stream a large record instead of buffering it: defaults can make its JSON far larger than the
    // record is in memory.
    byte[] json = entry.carrier().size() > LARGE_RECORD ? null : Json.utf8(value);
    return () -> {
      if (json == null) {
        Json.utf8(value, out.unclosed());
      } else {
        out.write(json);
      }
      out.write("\n".getBytes(UTF_8));
    };
  }

  @Override
  public void flush() {
    out.flush();
  }
}

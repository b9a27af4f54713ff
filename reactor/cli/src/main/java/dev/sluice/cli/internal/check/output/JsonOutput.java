package dev.sluice.cli.internal.check.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Result;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.report.ValidResult;

/** Writes the cleaned records, one JSON value a line. */
record JsonOutput(Outlet out) implements Output {
  @Override
  public Runnable prepare(Entry entry, Result result) {
    byte[] json = Json.utf8(ValidResult.spelled(result));
    return () -> {
      out.write(json);
      out.write("\n".getBytes(UTF_8));
    };
  }

  @Override
  public void flush() {
    out.flush();
  }
}

package dev.sluice.cli.internal.check;

import dev.sluice.Violation;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.common.Terminal;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report for programs: one JSON document, whose rejects are written as they come. */
final class JsonReport implements Report {
  private final PrintWriter err;
  private final List<String> notices = new ArrayList<>();
  private String separator = "\n";

  JsonReport(PrintWriter err) {
    this.err = err;
    err.print("{\"version\":1,\"rejects\":[");
  }

  @Override
  public void notice(String notice) {
    notices.add(notice);
  }

  @Override
  public void reject(Reject reject) {
    err.print(separator + json(reject.toData()));
    separator = ",\n";
  }

  /** Does nothing: warnings appear only in the summary. */
  @Override
  public void warn(Input input, Entry entry, Violation warning) {}

  @Override
  public void flush(Tally soFar) {
    Terminal.flush(err);
  }

  @Override
  public void end(Tally tally, @Nullable String error) {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("records", tally.records());
    summary.put("valid", tally.valid());
    summary.put("rejected", tally.rejected());
    summary.put("violations", tally.violations());
    summary.put("commonest", tally.commonest().stream().map(JsonReport::toData).toList());
    if (tally.warnings() > 0) {
      summary.put("warnings", tally.warnings());
      summary.put(
          "commonestWarnings", tally.commonestWarnings().stream().map(JsonReport::toData).toList());
    }
    err.print("],\n\"notices\":" + json(notices));
    err.print(",\n\"summary\":" + json(summary));
    err.print(",\n\"error\":" + json(error) + "}\n");
  }

  @Override
  public void abandon(Tally tally) {
    end(tally, "the output was closed before the input ended");
  }

  private static Map<String, Object> toData(Tally.Group group) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("path", group.path());
    data.put("code", group.code());
    data.put("message", group.message());
    data.put("count", group.count());
    if (group.isLowerBound()) {
      data.put("atLeast", true);
    }
    return data;
  }

  /**
   * Writes JSON with control characters escaped, because JSON allows some that a terminal would
   * interpret.
   */
  private static String json(@Nullable Object value) {
    return Texts.escapeControls(Json.write(value));
  }
}

package dev.sluice.cli.internal.check;

import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A record that is not valid, with its result. */
record Reject(Input input, Entry entry, Result result) {
  /** Returns the line of a violation. A syntax error carries its line as a parameter. */
  long lineOf(Violation violation) {
    return violation.path().isEmpty()
            && violation.code().equals("malformed")
            && violation.parameters().get("line") instanceof Number line
        ? line.longValue()
        : entry.lineOf(violation.path());
  }

  /** Whether an array was refused as a whole, whose entries may have been meant as the records. */
  boolean isWholeArray() {
    if (entry.index() > 0) {
      return false;
    }
    Violation first = result.violations().get(0);
    boolean wrongType = first.path().isEmpty() && first.code().equals("type");
    return (wrongType && entry.value() instanceof List)
        || entry
            .original()
            .filter(whole -> whole.isArray() && (wrongType || whole.truncated()))
            .isPresent();
  }

  /**
   * Returns how many lines a broken row of CSV has beyond its first, each of which may be a row.
   * For a truncated row the number is unknown, so it returns {@code Integer.MAX_VALUE}.
   */
  long swallowedLines() {
    Violation first = result.violations().get(0);
    if (!"CSV".equals(first.parameters().get("format"))
        || !String.valueOf(first.parameters().get("reason")).contains("quote")) {
      return 0;
    }
    return entry
        .original()
        .map(row -> row.truncated() ? Integer.MAX_VALUE : row.text().lines().skip(1).count())
        .orElse(0L);
  }

  /** The place and the violations, as the JSON report and the rejects file have them. */
  Map<String, Object> toData() {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("input", input.name());
    data.put("index", entry.index());
    data.put("line", entry.line());
    data.put("violations", result.violations().stream().map(this::toData).toList());
    if (result.isCutShort()) {
      data.put("cutShort", true);
    }
    return data;
  }

  private Map<String, Object> toData(Violation violation) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("line", lineOf(violation));
    data.put("path", violation.path());
    data.put("code", violation.code());
    data.put("message", violation.message());
    return data;
  }
}

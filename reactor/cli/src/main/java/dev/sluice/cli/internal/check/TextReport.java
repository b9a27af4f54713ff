package dev.sluice.cli.internal.check;

import dev.sluice.Violation;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.common.Terminal;
import dev.sluice.internal.data.Texts;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The report for people: a line for each violation, then a summary. */
final class TextReport implements Report {
  private static final long PROGRESS_INTERVAL = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int MAX_PATH = 500;

  private final PrintWriter err;
  private final boolean showsProgress;
  private final boolean numbersRecords;
  private long nextProgress = System.nanoTime();
  private String progress = "";
  private boolean progressVisible;

  /**
   * Creates the report. Set {@code numbersRecords} where several records can share a line, so that
   * the line alone does not identify one.
   */
  TextReport(PrintWriter err, boolean showsProgress, boolean numbersRecords) {
    this.err = err;
    this.showsProgress = showsProgress;
    this.numbersRecords = numbersRecords;
  }

  @Override
  public void notice(String notice) {
    print("notice: " + notice);
  }

  @Override
  public void reject(Reject reject) {
    String number = numbersRecords ? "record " + (reject.entry().index() + 1) + ": " : "";
    for (Violation violation : reject.result().violations()) {
      String place = reject.input().name() + ":" + reject.lineOf(violation) + ": " + number;
      print(place + describe(violation.path(), violation.message()));
    }
    // A result that stops after one violation is expected with --fail-fast, and needs no notice.
    int count = reject.result().violations().size();
    if (reject.result().isCutShort() && count > 1) {
      print(
          reject.input().name()
              + ": "
              + number
              + "checking this record stopped at the limit VIOLATIONS of "
              + count);
    }
  }

  @Override
  public void warn(Input input, Entry entry, Violation warning) {
    print(
        input.name()
            + ":"
            + entry.lineOf(warning.path())
            + ": warning: "
            + describe(warning.path(), warning.message()));
  }

  @Override
  public void flush(Tally soFar) {
    if (showsProgress && soFar.records() > 0 && System.nanoTime() - nextProgress >= 0) {
      nextProgress = System.nanoTime() + PROGRESS_INTERVAL;
      hideProgress();
      progress = counts(soFar) + " so far";
    }
    if (!progressVisible && !progress.isEmpty()) {
      err.print(progress);
      progressVisible = true;
    }
    Terminal.flush(err);
  }

  @Override
  public void end(Tally tally, @Nullable String error) {
    if (error == null || tally.records() > 0) {
      summarize(tally);
    }
    if (error != null) {
      err.println("sluice: " + error);
    }
  }

  @Override
  public void abandon(Tally tally) {
    hideProgress();
  }

  private void summarize(Tally tally) {
    table("Commonest violations:", tally.commonest());
    table("Commonest warnings:", tally.commonestWarnings());
    print(counts(tally));
  }

  private void table(String title, List<Tally.Group> commonest) {
    // Skip the table if every count is 1, since it would only repeat the lines above it.
    if (!commonest.isEmpty() && commonest.get(0).count() > 1) {
      print("");
      print(title);
      int width = Long.toString(commonest.get(0).count()).length() + 2;
      for (Tally.Group group : commonest) {
        String count = Long.toString(group.count());
        print(
            " ".repeat(width - count.length())
                + count
                + (group.isLowerBound() ? "+ " : "  ")
                + describe(
                    group.path(), group.message() + (group.varies() ? ", and the like" : "")));
      }
    }
  }

  private static String counts(Tally tally) {
    return String.format(
            Locale.ROOT,
            "%s: %d valid, %d rejected, %s",
            plural(tally.records(), "record"),
            tally.valid(),
            tally.rejected(),
            plural(tally.violations(), "violation"))
        + (tally.warnings() == 0 ? "" : ", " + plural(tally.warnings(), "warning"));
  }

  private static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String describe(String path, String message) {
    String shown = Texts.crop(path, MAX_PATH);
    return path.isEmpty() ? message : shown + (shown.equals(path) ? ": " : "…: ") + message;
  }

  private void print(String line) {
    hideProgress();
    err.println(Texts.escapeControls(line));
  }

  private void hideProgress() {
    if (progressVisible) {
      err.print("\r" + " ".repeat(progress.length()) + "\r");
      progressVisible = false;
    }
  }
}

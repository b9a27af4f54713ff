package dev.sluice.cli.internal.check;

import dev.sluice.Violation;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.format.CsvTable;
import dev.sluice.internal.format.TextDecoder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Gives hints on the likely cause of an input's rejects, where the violations do not show it. Each
 * hint is given once.
 */
public final class Advice {
  private static final int MAX_SHOWN = 300;

  private final boolean checksEntries;
  private final Consumer<String> notices;
  private final Set<String> given = new HashSet<>();
  private List<String> columns = List.of();

  Advice(boolean checksEntries, Consumer<String> notices) {
    this.checksEntries = checksEntries;
    this.notices = notices;
  }

  /**
   * Returns a suffix for a reader's notice that names the option to override its guess, or an empty
   * string.
   */
  public static String onNotice(String notice) {
    return notice.endsWith(TextDecoder.LEGACY_NOTICE)
        ? "; --encoding sets another"
        : notice.contains("is taken as the header, but") ? "; see --columns and --header-line" : "";
  }

  static String onMissingColumn(String key, List<String> columns) {
    return "the header has no column "
        + Texts.quote(key)
        + ", only "
        + Texts.crop(String.join(", ", columns), MAX_SHOWN);
  }

  void columns(List<String> keys) {
    columns = keys;
  }

  void on(Reject reject, long swallowedLines) {
    if (!checksEntries && reject.isWholeArray()) {
      give("it is an array; --records checks each entry as a record");
    }
    if (swallowedLines > 0) {
      give("a broken quote makes one reject of several lines, and --max-rejects counts each");
    }
    if (!columns.isEmpty()) {
      reject.result().violations().forEach(this::onRow);
    }
  }

  private void onRow(Violation violation) {
    List<String> path = Pointers.steps(violation.path());
    String reason = String.valueOf(violation.parameters().get("reason"));
    if (violation.code().equals("required") && path.size() == 1 && !columns.contains(path.get(0))) {
      give(onMissingColumn(path.get(0), columns));
    } else if (reason.endsWith(CsvTable.SET_THE_QUOTE)) {
      give("--quote none reads quotes as text, and --quote '\"' as the ends of cells");
    } else if (reason.startsWith(CsvTable.STRAY)) {
      give("--header-line skips all above the header, and --columns reads a file without one");
    }
  }

  private void give(String advice) {
    if (given.add(advice)) {
      notices.accept(advice);
    }
  }
}

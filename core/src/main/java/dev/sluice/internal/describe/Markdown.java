package dev.sluice.internal.describe;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import java.util.List;
import java.util.regex.Pattern;

/** Escapes users' text so that Markdown renders it literally. */
final class Markdown {
  private static final Pattern MARKUP =
      Pattern.compile(
          "[\\\\`*_\\[\\]<>&|~#$@]|^[-+=:]|(?<=^\\d{1,9})[.)]|:(?=//)|(?<=(?i:www))\\.");
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  /** Unicode's bidirectional controls, which reorder the text around them when it is displayed. */
  private static final Pattern BIDI = Pattern.compile("[\\u202a-\\u202e\\u2066-\\u2069]");

  private Markdown() {}

  /** Returns prose on one line. */
  static String text(String text) {
    return MARKUP.matcher(visible(text.strip().replaceAll("\\s+", " "))).replaceAll("\\\\$0");
  }

  /** Returns a code span. A string that is empty or has surrounding spaces is quoted. */
  static String code(String text) {
    boolean quoted = text.isEmpty() || !Texts.trim(text).equals(text);
    String shown = visible(quoted ? Json.write(text) : text);
    int longest =
        BACKTICKS.matcher(shown).results().mapToInt(run -> run.group().length()).max().orElse(0);
    String fence = "`".repeat(longest + 1);
    String padding = longest == 0 ? "" : " ";
    return fence + padding + shown + padding + fence;
  }

  /** Joins "a, b and c". */
  static String series(List<String> parts) {
    int last = parts.size() - 1;
    return last < 1
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }

  private static String visible(String text) {
    return BIDI.matcher(Texts.escapeControls(text))
        .replaceAll(found -> "\\\\u" + Integer.toHexString(found.group().charAt(0)));
  }
}

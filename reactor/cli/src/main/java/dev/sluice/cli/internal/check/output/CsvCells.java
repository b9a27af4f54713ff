package dev.sluice.cli.internal.check.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes values as cells that a spreadsheet cannot execute as formulas. */
final class CsvCells {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|[\\s\\p{Z}\\p{C}]*+[-+=@－＋＝＠]");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]\\d*+[.,]?\\d*+(?<=\\d)([eE][-+]?\\d++)?");
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("[\",;|\\t\\r\\n]|^[\\s\\p{Z}]|[\\s\\p{Z}]$");

  private CsvCells() {}

  static String of(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    Object plain = Views.plain(value);
    String text =
        plain instanceof Number || Values.isContainer(plain) ? Json.write(value) : plain.toString();
    String inert =
        FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  /** A row of one empty cell needs its quotes, or it would be read as a blank line. */
  static byte[] row(List<String> cells) {
    String row = String.join(",", cells);
    return ((row.isEmpty() ? "\"\"" : row) + "\n").getBytes(UTF_8);
  }
}

package dev.sluice.internal.format;

import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Typed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The layout of a CSV text, which turns its rows into objects.
 *
 * @param columns the key of each column, up to the last that has a name
 * @param keys the same, and then those of the columns without a name
 * @param notices the names that were changed
 * @param headerLine 0 if there is no header
 * @param firstLine the line after the header
 * @param hasTitle whether text above the header is skipped
 * @param strayLines the lines above the header that look like data
 */
public record CsvTable(
    CsvSyntax syntax,
    CsvHeader header,
    List<String> columns,
    List<String> keys,
    List<String> notices,
    long headerLine,
    long firstLine,
    boolean hasTitle,
    Set<Long> strayLines) {
  /** The suffix of every error message that setting the quote would resolve. */
  public static final String SET_THE_QUOTE = "set the quote, or that there is none";

  /** The prefix of the error message for a data row above the header. */
  public static final String STRAY = "this looks like a row, but the header comes only in line ";

  private static final Pattern MAYBE_GROUPED =
      Pattern.compile("(?<![\\d.,:])[1-9]\\d{0,2}\\.\\d{3}(?!\\d)");

  static CsvTable headless(
      CsvSyntax syntax, List<String> names, List<String> columns, long firstLine) {
    return new CsvTable(
        syntax, new CsvHeader(names), columns, columns, List.of(), 0, firstLine, false, Set.of());
  }

  /**
   * Reads the cells of one row. A row of empty cells gives an empty list.
   *
   * @throws MalformedException if its quotes are broken or ambiguous
   */
  public List<String> cells(String text, long line) {
    var cursor = new CsvCursor(text, syntax, line);
    List<String> cells = cursor.next();
    if (syntax.isLenient()
        && (cursor.line() > line || cells.size() < columns.size())
        && looksLikeRows(text)) {
      throw new MalformedException(
          "CSV", "the quotes may be text or enclose a cell; " + SET_THE_QUOTE, line, 1);
    }
    return CsvColumns.withoutTrailingGaps(cells).isEmpty() ? List.of() : cells;
  }

  /** Whether most lines would be complete rows if quotes were ignored. */
  public boolean looksLikeRows(String text) {
    long whole =
        text.lines()
            .filter(
                line ->
                    line.chars().filter(c -> c == syntax.delimiter()).count() + 1 >= columns.size())
            .count();
    return 2 * whole > text.lines().count();
  }

  /**
   * Returns a row as the content of a {@link Carrier}. With semicolon delimiters the decimal sign
   * is usually a comma, so 12.000 is marked as ambiguous.
   *
   * @throws MalformedException if the row has more cells than there are columns
   */
  public Object content(List<String> cells, long line) {
    Map<String, Object> row = row(cells, line);
    if (syntax.delimiter() != ';' || cells.stream().noneMatch(CsvTable::mayBeGrouped)) {
      return row;
    }
    row.replaceAll(
        (key, cell) -> mayBeGrouped((String) cell) ? new Typed.MaybeGrouped((String) cell) : cell);
    return new Carrier.Tree(row);
  }

  public MalformedException stray(long line) {
    return new MalformedException("CSV", STRAY + headerLine, line, 1);
  }

  static List<Object> readAll(String text) {
    long blank = text.lines().takeWhile(String::isBlank).count();
    String sample =
        text.lines().limit(blank + CsvSniffer.SAMPLE_LINES).collect(Collectors.joining("\n"));
    CsvTable table = new CsvSniffer(List.of()).settle(sample);
    // A reference cannot report notices, so a renamed column is an error.
    if (!table.notices.isEmpty()) {
      throw new MalformedException(
          "CSV", table.notices.get(0).replaceFirst(", so column .*", ""), table.headerLine, 1);
    }
    if (!table.strayLines.isEmpty()) {
      throw table.stray(Collections.min(table.strayLines));
    }
    CsvCursor cursor = CsvCursor.from(text, table.syntax, table.firstLine);
    List<Object> rows = new ArrayList<>();
    while (cursor.hasNext()) {
      long line = cursor.line();
      List<String> cells = table.cells(cursor.nextAsText(), line);
      if (!cells.isEmpty() && !table.header.isRepeatedBy(cells, line)) {
        rows.add(table.row(cells, line));
      }
    }
    return rows;
  }

  private static boolean mayBeGrouped(String cell) {
    return cell.indexOf('.') > 0 && MAYBE_GROUPED.matcher(cell).find();
  }

  /** An empty cell gives no key. */
  private Map<String, Object> row(List<String> cells, long line) {
    int width = CsvColumns.withoutTrailingGaps(cells).size();
    if (width > keys.size()) {
      throw new MalformedException(
          "CSV", "the row has " + width + " cells, but the header names " + keys.size(), line, 1);
    }
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        row.put(keys.get(i), cells.get(i));
      }
    }
    return row;
  }
}

package dev.sluice.internal.format;

import dev.sluice.internal.data.MalformedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The layout of a CSV text, which turns its rows into objects.
 *
 * @param columns the key of each column
 * @param titleLine the first line with text that is skipped above the header, or 0
 * @param firstLine the line after the header
 */
public record CsvTable(char delimiter, List<String> columns, long titleLine, long firstLine) {
  /**
   * Reads the text of one row. An empty cell gives no key, so an empty row gives an empty object.
   *
   * @throws MalformedException if its quotes are broken or it has more cells than the header
   */
  public Map<String, Object> row(String text, long line) {
    return row(new CsvCursor(text, delimiter, line));
  }

  static List<Object> readAll(String text) {
    long blank = text.lines().takeWhile(String::isBlank).count();
    String sample =
        text.lines().limit(blank + CsvSniffer.SAMPLE_LINES).collect(Collectors.joining("\n"));
    CsvTable table = new CsvSniffer(List.of(), null, 0).settle(sample);
    CsvCursor cursor = CsvCursor.from(text, table.delimiter, table.firstLine);
    List<Object> rows = new ArrayList<>();
    while (cursor.hasNext()) {
      Map<String, Object> row = table.row(cursor);
      if (!row.isEmpty()) {
        rows.add(row);
      }
    }
    return rows;
  }

  private Map<String, Object> row(CsvCursor cursor) {
    long line = cursor.line();
    List<String> cells = cursor.next();
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).isEmpty()) {
        continue;
      }
      if (i >= columns.size()) {
        throw new MalformedException(
            "CSV",
            "the row has " + cells.size() + " cells, but the header has " + columns.size(),
            line,
            1);
      }
      row.put(columns.get(i), cells.get(i));
    }
    return row;
  }
}

package dev.sluice.internal.format;

import dev.sluice.internal.data.MalformedException;
import java.util.List;
import java.util.Set;

/** Recognizes a header that is repeated among the rows, as in concatenated files. */
public final class CsvHeader {
  private final List<String> cells;
  private final List<String> names;
  private final Set<String> known;

  CsvHeader(List<String> cells) {
    this.cells = cells;
    this.names = CsvColumns.loose(cells);
    this.known = Set.copyOf(names);
  }

  /**
   * Whether a row repeats this header.
   *
   * @throws MalformedException if the row is a header with different columns, so that the rows
   *     below it would be misread
   */
  public boolean isRepeatedBy(List<String> withGaps, long line) {
    List<String> row = CsvColumns.withoutTrailingGaps(withGaps);
    // A repeated header would not have an empty cell in a named column.
    if (row.size() < cells.size() && withGaps.size() >= cells.size()) {
      return false;
    }
    // A single cell that differs only in case may well be data.
    if (row.size() == 1 || cells.size() == 1) {
      return row.equals(cells);
    }
    // Nearly every row is told from a header by its first cell.
    if (row.size() <= names.size() && !known.contains(CsvColumns.loose(row.get(0)))) {
      return false;
    }
    List<String> again = CsvColumns.loose(row);
    if (again.equals(names)) {
      return true;
    }
    Set<String> distinct = Set.copyOf(again);
    long shared = distinct.stream().filter(name -> !name.isEmpty() && known.contains(name)).count();
    if (shared > 1
        && distinct.size() == again.size()
        && (known.containsAll(distinct) || distinct.containsAll(known))) {
      throw new MalformedException(
          "CSV", "the header comes again, with other columns or in another order", line, 1);
    }
    return false;
  }
}

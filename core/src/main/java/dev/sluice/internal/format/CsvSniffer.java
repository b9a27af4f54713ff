package dev.sluice.internal.format;

import dev.sluice.internal.data.Cases;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter and the header in the first lines of a CSV text. */
public final class CsvSniffer {
  /** How many lines with text {@link #settle} should be given, beyond a header line that is set. */
  public static final int SAMPLE_LINES = 50;

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([!-~\t])\"?(?:[\r\n]|$)");
  private static final Pattern NUMBER = Pattern.compile("[\\d.,+-]*\\d");
  private static final Pattern WORD_GAPS = Pattern.compile("[\\s\\p{Z}_-]");

  private static final Comparator<Reading> BY_FIT =
      Comparator.comparingLong(Reading::matches)
          .thenComparingLong(Reading::agreeing)
          .thenComparingInt(reading -> reading.header().cells().size());

  private record Row(List<String> cells, long line, long nextLine) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /**
   * The sample as parsed with one delimiter. {@code matches} counts the expected keys in its
   * header, and {@code agreeing} the rows that are as wide as the header.
   */
  private record Reading(char delimiter, Row first, Row header, long matches, long agreeing) {}

  private final Set<String> keys;
  private final Map<String, List<String>> keysByLooseName = new HashMap<>();
  private final @Nullable Character delimiter;
  private final long headerLine;

  /**
   * Creates a sniffer.
   *
   * @param keys the names that columns are expected to have, if any are known
   * @param delimiter null to detect it
   * @param headerLine 0 to detect it
   */
  public CsvSniffer(Collection<String> keys, @Nullable Character delimiter, long headerLine) {
    this.keys = Set.copyOf(keys);
    this.delimiter = delimiter;
    this.headerLine = headerLine;
    for (String key : keys) {
      keysByLooseName.computeIfAbsent(loose(key), unused -> new ArrayList<>()).add(key);
    }
  }

  /**
   * Whether the sample already determines the layout, so that a live stream need not wait for more
   * lines.
   */
  public boolean isEvident(String sample) {
    List<Reading> readings = readings(sample);
    if (readings.isEmpty()) {
      return false;
    }
    Reading best = readings.get(0);
    boolean allKnown = best.matches() == best.header().filled();
    return (headerLine > 0 && delimiter != null)
        || (best.matches() > 1 && allKnown)
        || (best.matches() > 0 && best.matches() == keys.size() && best.agreeing() > 0);
  }

  /**
   * Returns the layout that fits best. A blank sample gives a table with no columns.
   *
   * @throws MalformedException if the header is broken, ambiguous or has a name twice
   */
  public CsvTable settle(String sample) {
    List<Reading> readings = readings(sample);
    if (readings.isEmpty() || readings.get(0).matches() == 0) {
      requireIntactStart(sample, readings);
    }
    if (readings.isEmpty() && headerLine > 0 && !sample.isBlank()) {
      throw new MalformedException("CSV", "there is no text on or after it", headerLine, 1);
    }
    if (readings.isEmpty()) {
      return new CsvTable(delimiter == null ? ',' : delimiter, List.of(), 0, 1);
    }
    Reading best = readings.get(0);
    Row header = best.header();
    if (readings.size() > 1 && best.agreeing() > 0 && BY_FIT.compare(best, readings.get(1)) == 0) {
      throw new MalformedException(
          "CSV",
          "the cells could be separated by "
              + name(best.delimiter())
              + " or by "
              + name(readings.get(1).delimiter())
              + "; set the delimiter",
          header.line(),
          1);
    }
    if (mayBeData(best)) {
      throw new MalformedException(
          "CSV",
          "this could be the header, or a row under the one in line "
              + best.first().line()
              + "; set the header line",
          header.line(),
          1);
    }
    long titleLine =
        headerLine == 0 && best.first().line() < header.line() ? best.first().line() : 0;
    return new CsvTable(best.delimiter(), columns(header), titleLine, header.nextLine());
  }

  /** Whether a header that was chosen below the first row could just as well be a row of data. */
  private static boolean mayBeData(Reading reading) {
    Row header = reading.header();
    Row first = reading.first();
    if (first.line() == header.line() || first.cells().size() != header.cells().size()) {
      return false;
    }
    return reading.matches() == 0
        ? NUMBER.matcher(header.cells().get(0)).matches()
        : 2 * reading.matches() <= header.filled() && first.filled() >= header.filled();
  }

  /**
   * Parses the rows above the chosen header and throws if one is malformed. Otherwise a row of data
   * could be mistaken for the header when the real header has broken quotes.
   */
  private void requireIntactStart(String sample, List<Reading> readings) {
    char used =
        !readings.isEmpty() ? readings.get(0).delimiter() : delimiter == null ? ',' : delimiter;
    CsvCursor cursor = CsvCursor.from(sample, used, headerLine);
    while (cursor.hasNext()
        && (readings.isEmpty() || cursor.line() < readings.get(0).header().line())) {
      cursor.next();
    }
  }

  /** One reading for each possible delimiter, the best first. */
  private List<Reading> readings(String sample) {
    Matcher hint = EXCEL_HINT.matcher(sample);
    boolean hinted = hint.lookingAt();
    List<Character> candidates =
        delimiter != null
            ? List.of(delimiter)
            : hinted ? List.of(hint.group(1).charAt(0)) : DELIMITERS;
    List<Reading> readings = new ArrayList<>();
    for (char candidate : candidates) {
      List<Row> rows = rows(sample, candidate, Math.max(headerLine, hinted ? 2 : 1));
      if (!rows.isEmpty()) {
        Row header = headerLine > 0 ? rows.get(0) : header(rows);
        readings.add(
            new Reading(candidate, rows.get(0), header, matches(header), agreeing(header, rows)));
      }
    }
    readings.sort(BY_FIT.reversed());
    return readings;
  }

  /** The rows that are neither empty nor broken. */
  private static List<Row> rows(String sample, char delimiter, long fromLine) {
    CsvCursor cursor = CsvCursor.from(sample, delimiter, fromLine);
    List<Row> rows = new ArrayList<>();
    while (cursor.hasNext()) {
      long line = cursor.line();
      try {
        var row = new Row(cursor.next(), line, Math.max(line + 1, cursor.line()));
        if (row.filled() > 0) {
          rows.add(row);
        }
      } catch (MalformedException broken) {
        cursor.skipLine();
      }
    }
    return rows;
  }

  /**
   * Picks the header: the first row that names the most expected keys, or else the first that does
   * not look like a title.
   */
  private Row header(List<Row> rows) {
    Row named = rows.get(0);
    for (Row row : rows) {
      named = matches(row) > matches(named) ? row : named;
    }
    if (matches(named) > 0) {
      return named;
    }
    for (int i = 0; i + 1 < rows.size(); i++) {
      Row row = rows.get(i);
      Row next = rows.get(i + 1);
      boolean setApart = next.line() > row.nextLine() && next.filled() > row.filled();
      if (row.filled() > 1 && !setApart) {
        return i == 0 || 2 * agreeing(row, rows) > rows.size() - i ? row : rows.get(0);
      }
    }
    return rows.get(0);
  }

  private long matches(Row row) {
    return row.cells().stream()
        .map(CsvSniffer::loose)
        .filter(keysByLooseName::containsKey)
        .distinct()
        .count();
  }

  private static long agreeing(Row header, List<Row> rows) {
    int width = header.cells().size();
    return rows.stream()
        .filter(row -> width > 1 && row.line() >= header.line() && row.cells().size() == width)
        .count();
  }

  private List<String> columns(Row header) {
    List<String> cells = header.cells();
    int width = cells.size();
    while (cells.get(width - 1).isEmpty()) {
      width--;
    }
    List<String> columns = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String cell : cells.subList(0, width)) {
      String column = cell.isEmpty() ? "column " + (columns.size() + 1) : key(cell, header);
      if (!seen.add(column)) {
        throw new MalformedException(
            "CSV", "two columns are named " + Texts.quote(column), header.line(), 1);
      }
      columns.add(column);
    }
    return List.copyOf(columns);
  }

  private String key(String cell, Row header) {
    String name = Texts.trim(cell);
    List<String> similar = keysByLooseName.get(loose(name));
    if (similar == null || keys.contains(name)) {
      return name;
    }
    if (similar.size() > 1) {
      throw new MalformedException(
          "CSV",
          "the column "
              + Texts.quote(name)
              + " could be the key "
              + Texts.quote(similar.get(0))
              + " or "
              + Texts.quote(similar.get(1))
              + "; spell it as one of them",
          header.line(),
          1);
    }
    return similar.get(0);
  }

  private static String loose(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    return Cases.folded(WORD_GAPS.matcher(composed).replaceAll(""));
  }

  private static String name(char delimiter) {
    return delimiter == '\t' ? "tabs" : "\"" + delimiter + "\"";
  }
}

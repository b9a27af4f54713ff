package dev.sluice.internal.format;

import dev.sluice.internal.data.MalformedException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter and the header in the first lines of a CSV text. */
public final class CsvSniffer {
  /** How many lines with text {@link #settle} should be given, beyond a header line that is set. */
  public static final int SAMPLE_LINES = 50;

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([!-~\t])\"?(?:[\r\n]|$)");
  private static final Pattern NUMBER = Pattern.compile("[\\d.,+-]*\\d");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private static final Comparator<Reading> BY_FIT =
      Comparator.comparingLong(Reading::matches)
          .thenComparing(reading -> reading.agreeing() > 1 && hasOnlyNames(reading.header()))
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
  private record Reading(
      CsvSyntax syntax, List<Row> rows, Row header, long matches, long agreeing) {
    Row first() {
      return rows.get(0);
    }
  }

  private final CsvColumns columns;
  private final @Nullable Character delimiter;
  private final @Nullable Integer quote;
  private final long headerLine;

  /** Creates a sniffer that detects the whole layout, given only the expected column names. */
  public CsvSniffer(Collection<String> keys) {
    this(keys, null, null, 0);
  }

  /** Creates a sniffer that detects only the settings that are null or 0. */
  public CsvSniffer(
      Collection<String> keys,
      @Nullable Character delimiter,
      @Nullable Integer quote,
      long headerLine) {
    this.columns = new CsvColumns(keys);
    this.delimiter = delimiter;
    this.quote = quote;
    this.headerLine = headerLine;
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
        || (best.matches() > 0
            && best.matches() == columns.expected()
            && best.agreeing() > 0
            && hasOnlyNames(best.header()));
  }

  /**
   * Returns the layout that fits best. A blank sample gives a table with no columns.
   *
   * @throws MalformedException if the header is broken, ambiguous or has an expected key twice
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
      return CsvTable.headless(usualSyntax(), List.of(), List.of(), 1);
    }
    Reading best = readings.get(0);
    Row header = best.header();
    if (readings.size() > 1 && best.agreeing() > 0 && BY_FIT.compare(best, readings.get(1)) == 0) {
      throw twoDelimiters(best.syntax(), readings.get(1).syntax(), header.line());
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
    if (mayBeOneColumn(best)) {
      throw new MalformedException(
          "CSV",
          "this could be the header, or a row of the one column in line "
              + best.first().line()
              + "; set the header line, or for one column a delimiter that does not occur",
          header.line(),
          1);
    }
    List<String> above =
        headerLine > 0 ? List.of() : sample.lines().limit(header.line() - 1).toList();
    Set<Long> strays = strayLines(above, best);
    boolean hasTitle =
        best.rows().stream()
            .anyMatch(row -> row.line() < header.line() && !strays.contains(row.line()));
    List<String> notices = new ArrayList<>();
    List<String> keys = columns.of(header.cells(), header.line(), notices::add);
    List<String> named = CsvColumns.withoutTrailingGaps(header.cells());
    return new CsvTable(
        best.syntax(),
        new CsvHeader(named),
        keys.subList(0, named.size()),
        keys,
        notices,
        header.line(),
        header.nextLine(),
        hasTitle,
        strays);
  }

  /**
   * Returns the layout of a table that has no header.
   *
   * @throws MalformedException if two delimiters fit equally
   */
  public CsvTable settle(String sample, List<String> names) {
    long firstLine = EXCEL_HINT.matcher(sample).lookingAt() ? 2 : 1;
    ToLongFunction<Reading> fitting =
        reading ->
            reading.rows().stream()
                .filter(row -> names.size() > 1 && row.cells().size() == names.size())
                .count();
    List<Reading> readings =
        readings(sample).stream().sorted(Comparator.comparingLong(fitting).reversed()).toList();
    if (readings.size() > 1
        && fitting.applyAsLong(readings.get(0)) > 0
        && fitting.applyAsLong(readings.get(0)) == fitting.applyAsLong(readings.get(1))) {
      throw twoDelimiters(readings.get(0).syntax(), readings.get(1).syntax(), firstLine);
    }
    return CsvTable.headless(
        readings.isEmpty() ? usualSyntax() : readings.get(0).syntax(),
        names,
        columns.of(names, firstLine, notice -> {}),
        firstLine);
  }

  private CsvSyntax usualSyntax() {
    return CsvSyntax.of(delimiter == null ? ',' : delimiter, quote);
  }

  private static MalformedException twoDelimiters(CsvSyntax one, CsvSyntax other, long line) {
    return new MalformedException(
        "CSV",
        "the cells could be separated by "
            + name(one.delimiter())
            + " or by "
            + name(other.delimiter())
            + "; set the delimiter",
        line,
        1);
  }

  /** Returns those of the lines above the header that look like its rows, and not like a title. */
  private static Set<Long> strayLines(List<String> above, Reading reading) {
    Row header = reading.header();
    Set<Long> strays = new HashSet<>();
    boolean isSetApart = false;
    for (int index = above.size() - 1; index >= 0; index--) {
      String text = above.get(index);
      var row = new Row(new CsvCursor(text, reading.syntax().lenient(), 1).next(), 0, 0);
      isSetApart |= row.filled() == 0;
      boolean isAsWide = row.cells().size() == header.cells().size() && header.cells().size() > 1;
      boolean isFull = 2 * row.filled() > header.filled();
      // A spreadsheet pads a label and its value to the width of the table.
      boolean isDetail =
          isSetApart
              && header.filled() > 2
              && CsvColumns.withoutTrailingGaps(row.cells()).size() <= 2
              && !DIGIT.matcher(row.cells().get(0)).find();
      if (!isDetail
          && !text.startsWith("#")
          && !EXCEL_HINT.matcher(text).lookingAt()
          && (isAsWide
              ? isFull || row.cells().stream().anyMatch(NUMBER.asMatchPredicate())
              : isFull && !isSetApart)) {
        strays.add(index + 1L);
      }
    }
    return strays;
  }

  /**
   * Whether the line above a guessed header may be the real header, of one column whose values
   * contain the delimiter. Numbers below the guessed header rule that out.
   */
  private static boolean mayBeOneColumn(Reading reading) {
    Row first = reading.first();

    if (reading.matches() > 0
        || first.cells().size() > 1
        || first.cells().get(0).startsWith("#")
        || first.nextLine() != reading.header().line()) {
      return false;
    }
    return !hasNumbersBelow(reading.header(), reading.rows());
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
            || header.cells().get(0).matches("\\S+@\\S+")
        : 2 * reading.matches() <= header.filled() && first.filled() >= header.filled();
  }

  /**
   * Parses the rows above the chosen header and throws if one is malformed. Otherwise a row of data
   * could be mistaken for the header when the real header has broken quotes.
   */
  private void requireIntactStart(String sample, List<Reading> readings) {
    CsvCursor cursor =
        CsvCursor.from(
            sample, readings.isEmpty() ? usualSyntax() : readings.get(0).syntax(), headerLine);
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
      CsvSyntax syntax = CsvSyntax.of(candidate, quote);
      List<Row> rows = rows(sample, syntax, Math.max(headerLine, hinted ? 2 : 1));
      if (!rows.isEmpty()) {
        Row header = headerLine > 0 ? rows.get(0) : header(rows);
        readings.add(new Reading(syntax, rows, header, matches(header), agreeing(header, rows)));
      }
    }
    readings.sort(BY_FIT.reversed());
    return readings;
  }

  /** The rows that are neither empty nor broken. */
  private static List<Row> rows(String sample, CsvSyntax syntax, long fromLine) {
    CsvCursor cursor = CsvCursor.from(sample, syntax, fromLine);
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
    Row belowDetails = belowDetails(rows);
    if (belowDetails != null && matches(belowDetails) >= matches(named)) {
      return belowDetails;
    }
    if (matches(named) > 0) {
      return named;
    }
    for (int i = 0; i + 1 < rows.size(); i++) {
      Row row = rows.get(i);
      Row next = rows.get(i + 1);
      boolean setApart = next.line() > row.nextLine() && next.filled() > row.filled();
      // pandas leaves the column of its index without a name.
      boolean hasIndex = row.cells().size() == 2 && row.cells().get(0).isEmpty();
      if ((row.filled() > 1 || hasIndex) && !setApart) {
        return i == 0 || 2 * agreeing(row, rows) > rows.size() - i ? row : rows.get(0);
      }
    }
    return rows.get(0);
  }

  /**
   * Finds the header below a preamble, as in a bank statement: a row of names after an empty line,
   * wider than all rows above, and followed by rows of the same width.
   */
  private @Nullable Row belowDetails(List<Row> rows) {
    int widest = 0;
    for (int index = 1; index < rows.size(); index++) {
      Row row = rows.get(index);
      widest = Math.max(widest, CsvColumns.withoutTrailingGaps(rows.get(index - 1).cells()).size());
      if (row.line() > rows.get(index - 1).nextLine()
          && row.filled() > widest
          && hasOnlyNames(row)
          && 2 * agreeing(row, rows) > rows.size() - index
          && (matches(row) > 0 || hasNumbersBelow(row, rows))) {
        return row;
      }
    }
    return null;
  }

  /** Whether a column has a digit-free name above a number, which tells a header from data. */
  private static boolean hasNumbersBelow(Row header, List<Row> rows) {
    return rows.stream()
        .filter(row -> row.line() > header.line())
        .anyMatch(
            row ->
                IntStream.range(0, Math.min(header.cells().size(), row.cells().size()))
                    .anyMatch(
                        index ->
                            !DIGIT.matcher(header.cells().get(index)).find()
                                && NUMBER.matcher(row.cells().get(index)).matches()));
  }

  private static boolean hasOnlyNames(Row row) {
    return row.cells().stream().noneMatch(NUMBER.asMatchPredicate());
  }

  private long matches(Row row) {
    return columns.matches(row.cells());
  }

  private static long agreeing(Row header, List<Row> rows) {
    int width = header.cells().size();
    return rows.stream()
        .filter(row -> width > 1 && row.line() >= header.line() && row.cells().size() == width)
        .count();
  }

  private static String name(char delimiter) {
    return delimiter == '\t' ? "tabs" : "\"" + delimiter + "\"";
  }
}

package dev.sluice.reactor.records;

import dev.sluice.internal.format.CsvSniffer;
import dev.sluice.internal.format.CsvSyntax;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is known about a CSV stream; the rest is detected from its first lines. Immutable. */
public final class CsvOptions {
  private static final CsvOptions DEFAULTS =
      new CsvOptions(List.of(), null, null, 0, List.of(), header -> {});

  private final List<String> keys;
  private final @Nullable Character delimiter;
  private final @Nullable Integer quote;
  private final int headerLine;
  private final List<String> columns;
  private final Consumer<Header> onHeader;

  private CsvOptions(
      List<String> keys,
      @Nullable Character delimiter,
      @Nullable Integer quote,
      int headerLine,
      List<String> columns,
      Consumer<Header> onHeader) {
    if (delimiter != null && quote != null && quote.intValue() == delimiter.charValue()) {
      throw new IllegalArgumentException("The delimiter and the quote must differ");
    }
    if (headerLine > 0 && !columns.isEmpty()) {
      throw new IllegalArgumentException(
          "Columns are named for a file without a header, so it has no header line");
    }
    this.keys = keys;
    this.delimiter = delimiter;
    this.quote = quote;
    this.headerLine = headerLine;
    this.columns = columns;
    this.onHeader = onHeader;
  }

  /**
   * The header of a stream.
   *
   * @param keys the key that each column has in the records
   * @param bytes the header's original bytes, with its line break; empty if the {@link #columns}
   *     are given
   */
  public record Header(List<String> keys, ByteBuffer bytes) {}

  /** Returns the options that leave everything to be detected. */
  public static CsvOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the keys that the schema expects. They help to find the header, and a column whose name
   * differs from a key only in case, spaces, hyphens or underscores gets that key.
   */
  public CsvOptions keys(Collection<String> keys) {
    return new CsvOptions(List.copyOf(keys), delimiter, quote, headerLine, columns, onHeader);
  }

  /**
   * Sets the character between cells.
   *
   * @throws IllegalArgumentException if it is not ASCII, or is a quote or a line break
   */
  public CsvOptions delimiter(char delimiter) {
    if (delimiter > 0x7F || "\"\r\n".indexOf(delimiter) >= 0) {
      throw new IllegalArgumentException(
          "The delimiter must be an ASCII character other than a quote or a line break");
    }
    return new CsvOptions(keys, delimiter, quote, headerLine, columns, onHeader);
  }

  /**
   * Sets the character that encloses a cell. Quoting is then strict even in tab-separated data,
   * where a stray quote would otherwise be read as text.
   *
   * @throws IllegalArgumentException if it is not visible ASCII, or is a delimiter
   */
  public CsvOptions quote(char quote) {
    if (quote <= ' ' || quote > '~' || ",;|".indexOf(quote) >= 0) {
      throw new IllegalArgumentException(
          "The quote must be a visible ASCII character other than a delimiter");
    }
    return new CsvOptions(keys, delimiter, (int) quote, headerLine, columns, onHeader);
  }

  /** Says that no cell is quoted, so that each line is a row and a quote is text. */
  public CsvOptions noQuote() {
    return new CsvOptions(keys, delimiter, CsvSyntax.NO_QUOTE, headerLine, columns, onHeader);
  }

  /**
   * Sets the line of the header. The lines above it are skipped.
   *
   * @throws IllegalArgumentException if {@code line} is below 1, or the columns are set
   */
  public CsvOptions headerLine(int line) {
    if (line < 1) {
      throw new IllegalArgumentException("The header line must be at least 1, not " + line);
    }
    return new CsvOptions(keys, delimiter, quote, line, columns, onHeader);
  }

  /**
   * Names the columns of a stream that has no header.
   *
   * @throws IllegalArgumentException if there are none, a name is empty or comes twice, or the
   *     header line is set
   */
  public CsvOptions columns(List<String> names) {
    if (names.isEmpty() || names.contains("") || Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException("Each column needs a name of its own");
    }
    return new CsvOptions(keys, delimiter, quote, headerLine, List.copyOf(names), onHeader);
  }

  /**
   * Sets a callback that receives the header. It is called before the first record is emitted, on
   * the thread that delivers the bytes.
   */
  public CsvOptions onHeader(Consumer<Header> onHeader) {
    return new CsvOptions(keys, delimiter, quote, headerLine, columns, onHeader);
  }

  List<String> keys() {
    return keys;
  }

  int headerLine() {
    return headerLine;
  }

  List<String> columns() {
    return columns;
  }

  Consumer<Header> onHeader() {
    return onHeader;
  }

  CsvSniffer sniffer() {
    return new CsvSniffer(keys, delimiter, quote, headerLine);
  }
}

package dev.sluice.reactor.records;

import dev.sluice.internal.format.CsvSniffer;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known about a CSV stream; the rest is detected from its first lines. Immutable. */
public final class CsvOptions {
  private static final CsvOptions DEFAULTS = new CsvOptions(List.of(), null, 0);

  private final List<String> keys;
  private final @Nullable Character delimiter;
  private final int headerLine;

  private CsvOptions(List<String> keys, @Nullable Character delimiter, int headerLine) {
    this.keys = keys;
    this.delimiter = delimiter;
    this.headerLine = headerLine;
  }

  /** Returns the options that leave everything to be detected. */
  public static CsvOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the keys that the schema expects. They identify the header, and a column whose name
   * differs from one only in case, spaces, hyphens or underscores gets that key.
   */
  public CsvOptions keys(Collection<String> keys) {
    return new CsvOptions(List.copyOf(keys), delimiter, headerLine);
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
    return new CsvOptions(keys, delimiter, headerLine);
  }

  /**
   * Sets the line of the header. The lines above it are skipped.
   *
   * @throws IllegalArgumentException if {@code line} is below 1
   */
  public CsvOptions headerLine(int line) {
    if (line < 1) {
      throw new IllegalArgumentException("The header line must be at least 1, not " + line);
    }
    return new CsvOptions(keys, delimiter, line);
  }

  List<String> keys() {
    return keys;
  }

  int headerLine() {
    return headerLine;
  }

  CsvSniffer sniffer() {
    return new CsvSniffer(keys, delimiter, headerLine);
  }
}

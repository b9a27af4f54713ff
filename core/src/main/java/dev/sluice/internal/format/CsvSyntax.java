package dev.sluice.internal.format;

import org.jspecify.annotations.Nullable;

/**
 * How the cells of a table are written.
 *
 * @param quote {@link #NO_QUOTE} if every character is text
 * @param isLenient whether a quote that makes no quoted cell is text, as it is in TSV
 */
public record CsvSyntax(char delimiter, int quote, boolean isLenient) {
  /** No character or byte has this value. */
  public static final int NO_QUOTE = Integer.MIN_VALUE;

  /** Returns the syntax for a quote that the user has named, or has not. */
  static CsvSyntax of(char delimiter, @Nullable Integer quote) {
    return new CsvSyntax(
        delimiter, quote == null ? '"' : quote, quote == null && delimiter == '\t');
  }

  CsvSyntax lenient() {
    return new CsvSyntax(delimiter, quote, true);
  }
}

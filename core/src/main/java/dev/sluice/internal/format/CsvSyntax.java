package dev.sluice.internal.format;

import org.jspecify.annotations.Nullable;

/**
 * How the cells of a table are written.
 *
 * @param quote {@link #NO_QUOTE} if cells are never quoted
 * @param isLenient whether an unbalanced quote is literal text, as it is in TSV
 */
public record CsvSyntax(char delimiter, int quote, boolean isLenient) {
  /** No character or byte has this value. */
  public static final int NO_QUOTE = Integer.MIN_VALUE;

  /** A null quote means the default: double quotes, which are lenient in TSV. */
  static CsvSyntax of(char delimiter, @Nullable Integer quote) {
    return new CsvSyntax(
        delimiter, quote == null ? '"' : quote, quote == null && delimiter == '\t');
  }

  CsvSyntax lenient() {
    return new CsvSyntax(delimiter, quote, true);
  }
}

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

  /** Where a reader stands within a cell. */
  public enum Place {
    CELL_START,
    BARE,
    QUOTED,
    AFTER_QUOTE,
    AFTER_QUOTE_AND_SPACE;

    public boolean isAfterQuote() {
      return this == AFTER_QUOTE || this == AFTER_QUOTE_AND_SPACE;
    }
  }

  /**
   * Returns the place after one more character or byte. A line break outside quotes is the caller's
   * to handle.
   */
  public Place after(Place place, int c) {
    if (place == Place.QUOTED) {
      return c == quote ? Place.AFTER_QUOTE : place;
    } else if (c == delimiter) {
      return Place.CELL_START;
    } else if (c == quote && (place == Place.CELL_START || place == Place.AFTER_QUOTE)) {
      return Place.QUOTED;
    } else if (c != ' ' && c != '\t') {
      return Place.BARE;
    }
    return place == Place.AFTER_QUOTE ? Place.AFTER_QUOTE_AND_SPACE : place;
  }
}

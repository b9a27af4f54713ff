package dev.sluice.internal.regex;

import dev.sluice.Limits;
import java.util.Arrays;
import java.util.function.BiPredicate;

/** Says whether a pattern matches, with one table look-up a character and no allocation. */
final class Dfa implements BiPredicate<String, Limits> {
  static final int NO_MATCH = -1;
  static final int MATCH = -2;

  private final Flags flags;

  /**
   * The first character of each column of the table. A column is a range of characters that the
   * pattern treats alike.
   */
  private final int[] columns;

  private final int[] asciiColumns = new int[0x80];

  /**
   * A row for each state. A cell holds the index of the next row or a verdict; the last cell is the
   * verdict for a text that ends here.
   */
  private final int[] table;

  Dfa(Flags flags, int[] columns, int[] table) {
    this.flags = flags;
    this.columns = columns;
    this.table = table;
    Arrays.setAll(asciiColumns, this::column);
  }

  @Override
  public boolean test(String text, Limits unspent) {
    int row = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c >= 0x80) {
        return testBeyondAscii(text, at, row);
      }
      row = table[row + asciiColumns[c]];
      if (row < 0) {
        return row == MATCH;
      }
    }
    return table[row + columns.length] == MATCH;
  }

  private boolean testBeyondAscii(String text, int from, int firstRow) {
    int row = firstRow;
    for (int at = from; row >= 0 && at < text.length(); at = flags.advance(text, at)) {
      row = table[row + column(flags.charAt(text, at))];
    }
    return (row < 0 ? row : table[row + columns.length]) == MATCH;
  }

  private int column(int c) {
    int found = Arrays.binarySearch(columns, c);
    return found < 0 ? -found - 2 : found;
  }
}

package dev.sluice.internal.format;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.format.CsvSyntax.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a text into rows of cells, as RFC 4180 has it. Spaces around a cell do not count unless
 * they are inside its quotes, and every line break in a cell becomes a line feed.
 */
final class CsvCursor {
  private static final String NOT_CLOSED = "this quote is not closed";

  private final String text;
  private final CsvSyntax syntax;
  private final char delimiter;
  private int at;
  private int lineStart;
  private long line;

  CsvCursor(String text, CsvSyntax syntax, long firstLine) {
    this.text = text;
    this.syntax = syntax;
    this.delimiter = syntax.delimiter();
    this.line = firstLine;
  }

  /** Returns a cursor that stands at the start of a line of the text, or at its end. */
  static CsvCursor from(String text, CsvSyntax syntax, long line) {
    var cursor = new CsvCursor(text, syntax, 1);
    while (cursor.hasNext() && cursor.line < line) {
      cursor.skipLine();
    }
    return cursor;
  }

  boolean hasNext() {
    return at < text.length();
  }

  /** The line on which the next row starts. */
  long line() {
    return line;
  }

  List<String> next() {
    List<String> cells = new ArrayList<>();
    do {
      while (nextPlace(Place.CELL_START) == Place.CELL_START && !endsCell(text.charAt(at))) {
        at++;
      }
      cells.add(takes(syntax.quote()) ? quoted() : bare());
    } while (takes(delimiter));
    takesLineBreak();
    return cells;
  }

  /** Moves past a row, and returns it without its line break. */
  String nextAsText() {
    int start = at;
    next();
    int end = at;
    while (end > start && "\r\n".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Gives up on a broken row and moves to the next line. */
  void skipLine() {
    while (hasNext() && !takesLineBreak()) {
      at++;
    }
  }

  private String bare() {
    int start = at;
    while (hasNext() && !endsCell(text.charAt(at))) {
      at++;
    }
    return Texts.trim(text.substring(start, at));
  }

  private String quoted() {
    int opening = at - 1;
    long openingLine = line;
    int openingLineStart = lineStart;
    String cell = upToClosingQuote();
    if (cell != null && (!hasNext() || endsCell(text.charAt(at)))) {
      return cell;
    }
    if (syntax.isLenient()) {
      at = opening;
      line = openingLine;
      lineStart = openingLineStart;
      return bare();
    }
    if (cell != null && line == openingLine) {
      throw malformed("text follows a closing quote; a quote inside a cell is written twice");
    }
    throw new MalformedException(
        "CSV",
        cell == null
            ? NOT_CLOSED
            : NOT_CLOSED + ", or text follows the closing one in line " + line,
        openingLine,
        opening - openingLineStart + 1L);
  }

  private @Nullable String upToClosingQuote() {
    var cell = new StringBuilder();
    Place place = Place.QUOTED;
    for (Place next = nextPlace(place);
        next != Place.BARE && next != Place.CELL_START;
        next = nextPlace(place)) {
      if (next == Place.QUOTED) {
        cell.append(takesLineBreak() ? '\n' : text.charAt(at++));
      } else {
        at++;
      }
      place = next;
    }
    return place == Place.QUOTED ? null : cell.toString();
  }

  private Place nextPlace(Place place) {
    return hasNext() ? syntax.after(place, text.charAt(at)) : Place.BARE;
  }

  private boolean endsCell(char c) {
    return c == delimiter || c == '\n' || c == '\r';
  }

  private boolean takesLineBreak() {
    boolean returned = takes('\r');
    if (!takes('\n') && !returned) {
      return false;
    }
    line++;
    lineStart = at;
    return true;
  }

  private boolean takes(int c) {
    boolean found = hasNext() && text.charAt(at) == c;
    if (found) {
      at++;
    }
    return found;
  }

  private MalformedException malformed(String reason) {
    return new MalformedException("CSV", reason, line, at - lineStart + 1L);
  }
}

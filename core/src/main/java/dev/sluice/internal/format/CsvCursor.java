package dev.sluice.internal.format;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a text into rows of cells, as RFC 4180 has it. Spaces around a cell do not count unless
 * they are inside its quotes, and every line break in a cell becomes a line feed.
 */
final class CsvCursor {
  private final String text;
  private final char delimiter;
  private int at;
  private int lineStart;
  private long line;

  CsvCursor(String text, char delimiter, long firstLine) {
    this.text = text;
    this.delimiter = delimiter;
    this.line = firstLine;
  }

  /** Returns a cursor that stands at the start of a line of the text, or at its end. */
  static CsvCursor from(String text, char delimiter, long line) {
    var cursor = new CsvCursor(text, delimiter, 1);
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
      skipSpaces();
      cells.add(takes('"') ? quoted() : bare());
    } while (takes(delimiter));
    if (hasNext() && !takesLineBreak()) {
      throw malformed("text follows a closing quote; a quote inside a cell is written twice");
    }
    return cells;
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
    long openedOn = line;
    int openedAt = at - lineStart;
    var cell = new StringBuilder();
    while (hasNext()) {
      if (takesLineBreak()) {
        cell.append('\n');
      } else if (!takes('"')) {
        cell.append(text.charAt(at++));
      } else if (takes('"')) {
        cell.append('"');
      } else {
        skipSpaces();
        return cell.toString();
      }
    }
    throw new MalformedException("CSV", "this quote is not closed", openedOn, openedAt);
  }

  private boolean endsCell(char c) {
    return c == delimiter || c == '\n' || c == '\r';
  }

  private void skipSpaces() {
    while (hasNext() && text.charAt(at) != delimiter && " \t".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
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

  private boolean takes(char c) {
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

package dev.sluice.reactor.records;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.CsvSyntax;
import dev.sluice.internal.format.CsvSyntax.Place;
import dev.sluice.internal.format.CsvTable;
import dev.sluice.internal.format.TextDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a record of each row under the header. A row goes on over a line break inside quotes.
 *
 * <p>In TSV a quote may turn out to be text. What came after it is then taken back from the sink
 * and read again.
 */
final class CsvFramer extends LineFramer {
  /** If this many bytes after an opening quote look like whole rows, the quote is literal text. */
  private static final int CONVINCING = 1 << 16;

  private final RecordSink sink;
  private final CsvTable table;
  private final CsvSyntax syntax;
  private Place place = Place.CELL_START;
  private long rowLine;
  private long quoteLine;

  /** The length of the row up to and including its last opening quote. */
  private long quoteEnd;

  private boolean isQuoteTrusted;
  private boolean toldOfRepeat;
  private long mergedRows;

  CsvFramer(RecordSink sink, CsvTable table) {
    this.sink = sink;
    this.table = table;
    this.syntax = table.syntax();
  }

  @Override
  void text(byte[] bytes, int from, int to) {
    if (line() < table.firstLine()) {
      if (table.strayLines().contains(line())) {
        sink.append(bytes, from, to);
      }
      return;
    }
    if (sink.isEmpty()) {
      rowLine = line();
    }
    int start = from;
    for (int at = from; at < to; at++) {
      Place next = syntax.after(place, bytes[at]);
      while (next == Place.BARE && place.isAfterQuote() && syntax.isLenient()) {
        sink.append(bytes, start, at);
        start = at;
        place = takesQuoteAsText() ? place : Place.BARE;
        next = syntax.after(place, bytes[at]);
      }
      if (next == Place.QUOTED && place == Place.CELL_START) {
        quoteLine = line();
        quoteEnd = sink.size() + at + 1 - start;
        isQuoteTrusted = false;
      }
      place = next;
    }
    sink.append(bytes, start, to);
  }

  @Override
  void endLine() {
    if (place == Place.QUOTED
        && syntax.isLenient()
        && !isQuoteTrusted
        && sink.size() > Math.min(CONVINCING, sink.maxSize() / 2)) {
      isQuoteTrusted = true;
      if (table.looksLikeRows(sink.peek())) {
        takesQuoteAsText();
      }
    }
    if (place != Place.QUOTED) {
      endRow();
    }
  }

  @Override
  void lineBreak(byte b) {
    if (place == Place.QUOTED) {
      sink.append(b);
    }
  }

  @Override
  public void finish() {
    boolean isReread = syntax.isLenient();
    while (place == Place.QUOTED && isReread) {
      isReread = takesQuoteAsText();
    }
    endRow();
  }

  /**
   * Rereads the input after the last opening quote as unquoted. Returns false if the row was too
   * long to be buffered.
   */
  private boolean takesQuoteAsText() {
    byte[] rest = sink.takeBack(quoteEnd);
    if (rest != null) {
      place = Place.BARE;
      reread(rest, quoteLine);
    }
    return rest != null;
  }

  private void endRow() {
    if (sink.isEmpty()) {
      return;
    }
    if (line() < table.firstLine()) {
      sink.endBroken(line(), table.stray(line()));
    } else if (sink.size() > sink.maxSize() && (place == Place.QUOTED || line() > rowLine)) {
      sink.endWith(
          rowLine,
          new MalformedException(
              "CSV",
              "a quote in this row is not closed within the limit DOCUMENT_SIZE of "
                  + sink.maxSize(),
              rowLine,
              1));
    } else {
      sink.endRow(rowLine, this::content);
    }
    place = Place.CELL_START;
  }

  /** Returns null for a blank row or a repeated header. */
  private @Nullable Object content(String text) {
    // Concatenated files have byte-order marks in the middle.
    List<String> cells = table.cells(TextDecoder.withoutMark(text), rowLine);
    if (cells.isEmpty()) {
      return null;
    }
    if (!repeatsHeader(cells)) {
      if (line() > rowLine
          && !syntax.isLenient()
          && table.columns().size() > 1
          && table.looksLikeRows(text)
          && mergedRows++ < CsvLayout.MAX_NOTICES) {
        sink.notice(
            "a quote opens in line %d and closes in line %d, so what look like whole rows are read as one cell"
                .formatted(rowLine, rowLine + text.lines().count() - 1));
      }
      return table.content(cells, rowLine);
    }
    if (!toldOfRepeat) {
      toldOfRepeat = true;
      sink.notice(
          "line " + rowLine + " repeats the header, and is skipped like any other that does");
    }
    return null;
  }

  private boolean repeatsHeader(List<String> cells) {
    try {
      return table.header().isRepeatedBy(cells, rowLine);
    } catch (MalformedException e) {
      throw new UnreadableStreamException(e);
    }
  }
}

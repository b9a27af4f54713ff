package dev.sluice.reactor.records;

import dev.sluice.internal.data.MalformedException;
import org.jspecify.annotations.Nullable;

/** Makes a record of each entry of a JSON array, or of several arrays in a row. */
final class ArrayFramer implements Framer {
  private enum Place {
    OUTSIDE,
    AFTER_OPENING,
    AFTER_COMMA,
    ENTRY,
    AFTER_ENTRY,
    /** Something other than an array follows the array. All the rest is one broken record. */
    TRAILING
  }

  private final RecordSink sink;

  /** Null if the arrays stand at the top level. */
  private final @Nullable PointerSearch search;

  private final Brackets brackets = new Brackets();
  private Place place = Place.OUTSIDE;
  private long line = 1;
  private long column = 1;
  private boolean afterReturn;
  private boolean lineHasText;
  private long entryLine;

  /** The column of the entry's opening brace if that is the first thing on its line, else 0. */
  private long entryIndent;

  private @Nullable MalformedException fault;

  ArrayFramer(RecordSink sink, @Nullable PointerSearch search) {
    this.sink = sink;
    this.search = search;
  }

  @Override
  public void feed(byte[] bytes, int from, int to) {
    for (int at = from; at < to; ) {
      int end = step(bytes, at, to);
      if (end > at) {
        count(bytes[at], end - at);
      }
      at = end;
    }
  }

  @Override
  public void finish() {
    if (place == Place.OUTSIDE) {
      if (search != null && search.isOpen()) {
        sink.endBroken(line, malformed("the text ends before the document is closed"));
      }
      return;
    }
    if (place != Place.TRAILING) {
      entryLine = place == Place.ENTRY ? entryLine : line;
      fault = malformed("the text ends before the array is closed");
    }
    endEntry();
  }

  /**
   * Consumes one whitespace byte or a run of bytes within one line, or only changes state. Returns
   * the index of the next byte to read.
   */
  private int step(byte[] bytes, int at, int to) {
    byte b = bytes[at];
    if (place == Place.TRAILING) {
      sink.append(bytes, at, to);
      return to;
    }
    if (place == Place.OUTSIDE && search != null) {
      PointerSearch.Finding finding = search.take(b, line);
      place = finding == PointerSearch.Finding.ARRAY ? Place.AFTER_OPENING : place;
      return finding == PointerSearch.Finding.DAMAGE ? startEntry(b, at) : at + 1;
    }
    if (place != Place.ENTRY) {
      return Framer.isSpace(b) || takesPunctuation(b) ? at + 1 : startEntry(b, at);
    }
    if (!brackets.isOpen() && (b == ',' || b == ']' || Framer.isLineBreak(b))) {
      endEntry();
      return at;
    }
    if (Framer.isLineBreak(b) || (!lineHasText && Framer.isSpace(b))) {
      brackets.endLine();
      sink.append(bytes, at, at + 1);
      return at + 1;
    }
    if (b == '{' && !lineHasText && column == entryIndent && brackets.awaitsNoValue()) {
      // The current entry was never closed, but the indentation shows that the next one starts
      // here.
      endEntry();
      place = Place.AFTER_COMMA;
      return at;
    }
    int end = brackets.advance(bytes, at, to);
    sink.append(bytes, at, end);
    if (!brackets.isOpen() && (bytes[end - 1] == '}' || bytes[end - 1] == ']')) {
      endEntry();
    }
    return end;
  }

  private boolean takesPunctuation(byte b) {
    if (place == Place.OUTSIDE) {
      place = b == '[' ? Place.AFTER_OPENING : place;
      return b == '[';
    }
    if (b != ',' && b != ']') {
      return false;
    }
    if (place == Place.AFTER_COMMA || (place == Place.AFTER_OPENING && b == ',')) {
      sink.startsAt(column);
      sink.endBroken(line, malformed("expected a value"));
    }
    place = b == ',' ? Place.AFTER_COMMA : Place.OUTSIDE;
    return true;
  }

  private int startEntry(byte first, int at) {
    fault =
        switch (place) {
          case OUTSIDE ->
              malformed(
                  search == null
                      ? "more follows after the array"
                      : "the document around the records is broken");
          case AFTER_ENTRY -> malformed("expected a comma or a closing bracket");
          default -> null;
        };
    place = place == Place.OUTSIDE ? Place.TRAILING : Place.ENTRY;
    entryLine = line;
    sink.startsAt(column);
    entryIndent = first == '{' && !lineHasText ? column : 0;
    return at;
  }

  private void endEntry() {
    if (fault == null) {
      sink.endJson(entryLine);
    } else {
      sink.endBroken(entryLine, fault);
    }
    brackets.reset();
    place = Place.AFTER_ENTRY;
  }

  private void count(byte first, int length) {
    if (Framer.isLineBreak(first)) {
      line += first == '\n' && afterReturn ? 0 : 1;
      column = 1;
      lineHasText = false;
    } else {
      column += length;
      lineHasText |= !Framer.isSpace(first);
    }
    afterReturn = first == '\r';
  }

  private MalformedException malformed(String reason) {
    return new MalformedException("JSON", reason, line, column);
  }
}

package dev.sluice.reactor.records;

import dev.sluice.internal.format.CsvTable;

/** Makes a record of each row under the header. A row goes on over a line break inside quotes. */
final class CsvFramer extends LineFramer {
  private enum Place {
    CELL_START,
    BARE,
    QUOTED,
    AFTER_QUOTE
  }

  private final RecordSink sink;
  private final CsvTable table;
  private Place place = Place.CELL_START;
  private long rowLine;

  CsvFramer(RecordSink sink, CsvTable table) {
    this.sink = sink;
    this.table = table;
  }

  @Override
  void text(byte[] bytes, int from, int to) {
    if (line() < table.firstLine()) {
      return;
    }
    if (sink.isEmpty()) {
      rowLine = line();
    }
    for (int at = from; at < to; at++) {
      place = after(bytes[at]);
    }
    sink.append(bytes, from, to);
  }

  @Override
  void endLine() {
    if (place != Place.QUOTED) {
      finish();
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
    if (!sink.isEmpty()) {
      sink.endRow(rowLine, text -> table.row(text, rowLine));
    }
    place = Place.CELL_START;
  }

  private Place after(byte b) {
    if (place == Place.QUOTED) {
      return b == '"' ? Place.AFTER_QUOTE : place;
    }
    if (b == table.delimiter()) {
      return Place.CELL_START;
    }
    if (b == '"' && place != Place.BARE) {
      return Place.QUOTED;
    }
    return place == Place.CELL_START && Framer.isSpace(b) ? place : Place.BARE;
  }
}

package dev.sluice.reactor.records;

import java.util.Set;

/** Makes a record of the data of each server-sent event, as the HTML standard defines them. */
final class EventFramer extends LineFramer {
  /** The empty name is that of a comment. */
  private static final Set<String> OTHER_FIELDS = Set.of("", "event", "id", "retry");

  private static final int LONGER_THAN_ANY_NAME = 6;

  private enum Place {
    NAME,
    BEFORE_DATA,
    DATA,
    IGNORED
  }

  private final RecordSink sink;
  private final StringBuilder name = new StringBuilder();
  private Place place = Place.NAME;
  private long dataLine;
  private boolean toldOfUnknown;

  EventFramer(RecordSink sink) {
    this.sink = sink;
  }

  @Override
  void text(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && place == Place.NAME) {
      byte b = bytes[at++];
      if (b == ':' || name.length() == LONGER_THAN_ANY_NAME) {
        startValue();
      } else {
        name.append((char) b);
      }
    }
    if (at < to && place == Place.BEFORE_DATA) {
      int space = bytes[at] == ' ' ? 1 : 0;
      if (line() == dataLine) {
        sink.startsAt("data:".length() + space + 1L);
      }
      at += space;
      place = Place.DATA;
    }
    if (place == Place.DATA) {
      sink.append(bytes, at, to);
    }
  }

  @Override
  void endLine() {
    if (place == Place.NAME && name.toString().isBlank()) {
      dispatch();
    } else if (place == Place.NAME) {
      startValue();
    }
    name.setLength(0);
    place = Place.NAME;
  }

  /** A browser drops an event that no blank line follows, but saved streams often end so. */
  @Override
  public void finish() {
    endLine();
    dispatch();
  }

  private void startValue() {
    String field = name.toString();
    place = field.equals("data") ? Place.BEFORE_DATA : Place.IGNORED;
    if (place == Place.BEFORE_DATA && dataLine == 0) {
      dataLine = line();
    } else if (place == Place.BEFORE_DATA) {
      sink.append((byte) '\n');
    } else if (!OTHER_FIELDS.contains(field) && !toldOfUnknown) {
      toldOfUnknown = true;
      sink.notice("line " + line() + " is no field of an event, so it and any like it are skipped");
    }
  }

  private void dispatch() {
    sink.endJson(dataLine);
    dataLine = 0;
  }
}

package dev.sluice.reactor.records;

/** Makes a record of each line. */
final class NdjsonFramer extends LineFramer {
  private final RecordSink sink;

  NdjsonFramer(RecordSink sink) {
    this.sink = sink;
  }

  @Override
  void text(byte[] bytes, int from, int to) {
    sink.append(bytes, from, to);
  }

  @Override
  void endLine() {
    sink.endJson(line());
  }
}

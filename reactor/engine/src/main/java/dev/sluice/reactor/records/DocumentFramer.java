package dev.sluice.reactor.records;

/**
 * Makes a record of each JSON document that spans lines. Only a bracket at the very start of a line
 * begins the next one, so a malformed document is rejected as a whole, and no fragment of it can
 * pass as a record.
 */
final class DocumentFramer extends LineFramer {
  private final RecordSink sink;
  private final Brackets brackets = new Brackets();
  private boolean atLineStart = true;
  private boolean hasBrackets;
  private long documentLine;

  DocumentFramer(RecordSink sink) {
    this.sink = sink;
  }

  @Override
  void text(byte[] bytes, int from, int to) {
    boolean opens = atLineStart && (bytes[from] == '{' || bytes[from] == '[');
    if (opens && hasBrackets && !brackets.isOpen()) {
      finish();
    }
    if (sink.isEmpty()) {
      documentLine = line();
    }
    atLineStart = false;
    for (int at = from; at < to; ) {
      hasBrackets |= bytes[at] == '{' || bytes[at] == '[';
      at = brackets.advance(bytes, at, to);
    }
    sink.append(bytes, from, to);
  }

  @Override
  void endLine() {
    brackets.endLine();
    atLineStart = true;
  }

  @Override
  void lineBreak(byte b) {
    if (!sink.isEmpty()) {
      sink.append(b);
    }
  }

  @Override
  public void finish() {
    sink.endJson(documentLine);
  }

  @Override
  public void breakOff() {
    if (hasBrackets && !brackets.isOpen()) {
      finish();
    }
  }
}

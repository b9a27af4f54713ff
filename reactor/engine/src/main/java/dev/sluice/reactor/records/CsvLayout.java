package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.CsvSniffer;
import dev.sluice.internal.format.CsvTable;
import java.util.Collections;
import java.util.stream.Collectors;

/** Finds the delimiter and the header of a CSV stream. */
final class CsvLayout implements HeadFramer.Layout {
  private final RecordSink sink;
  private final CsvOptions options;
  private final CsvSniffer sniffer;

  CsvLayout(RecordSink sink, CsvOptions options) {
    this.sink = sink;
    this.options = options;
    this.sniffer = options.sniffer();
  }

  @Override
  public boolean isSettledBy(byte[] head, int lines) {
    return lines - options.headerLine() >= CsvSniffer.SAMPLE_LINES
        || (lines < CsvSniffer.SAMPLE_LINES && sniffer.isEvident(sink.peek(head)));
  }

  @Override
  public Framer choose(byte[] head) {
    CsvTable table;
    try {
      table = sniffer.settle(sink.peek(head));
    } catch (MalformedException e) {
      throw new UnreadableStreamException(e);
    }
    long headerLine = table.firstLine() - 1;
    sink.charsetOf(firstLines(head, headerLine), headerLine);
    if (table.titleLine() > 0) {
      sink.notice("line " + headerLine + " is taken as the header, and the text above is skipped");
    }
    if (!table.columns().isEmpty()
        && !options.keys().isEmpty()
        && Collections.disjoint(table.columns(), options.keys())) {
      sink.notice("line " + headerLine + " is taken as the header, but names no key of the schema");
    }
    return new CsvFramer(sink, table);
  }

  private static byte[] firstLines(byte[] head, long count) {
    String lines =
        new String(head, ISO_8859_1).lines().limit(count).collect(Collectors.joining("\n"));
    return lines.getBytes(ISO_8859_1);
  }
}

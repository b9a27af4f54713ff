package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.CsvSniffer;
import dev.sluice.internal.format.CsvTable;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the delimiter and the header of a CSV stream. */
final class CsvLayout implements HeadFramer.Layout {
  private static final Pattern LINE = Pattern.compile("[^\\r\\n]*+(?:\\r\\n?|\\n|\\z)");

  private static final Pattern NO_NAME = Pattern.compile("[\\d.,:/+-]*\\d|# .*");

  /** The maximum number of notices of one kind per stream. */
  static final int MAX_NOTICES = 10;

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
        || (lines < CsvSniffer.SAMPLE_LINES
            && options.columns().isEmpty()
            && sniffer.isEvident(sink.peek(head)));
  }

  @Override
  public Framer choose(byte[] head) {
    CsvTable table;
    try {
      table =
          options.columns().isEmpty()
              ? sniffer.settle(sink.peek(head))
              : sniffer.settle(sink.peek(head), options.columns());
    } catch (MalformedException e) {
      throw new UnreadableStreamException(e);
    }
    long headerLine = table.firstLine() - 1;
    sink.charsetOf(lines(head, 1, table.firstLine()), headerLine);
    table.notices().stream().limit(MAX_NOTICES).forEach(sink::notice);
    if (table.hasTitle()) {
      sink.notice("line " + headerLine + " is taken as the header, and the text above is skipped");
    }
    if (table.headerLine() > 0
        && !options.keys().isEmpty()
        && Collections.disjoint(table.columns(), options.keys())) {
      sink.notice("line " + headerLine + " is taken as the header, but names no key of the schema");
    } else if (table.headerLine() > 0
        && options.keys().isEmpty()
        && options.headerLine() == 0
        && table.columns().stream().anyMatch(NO_NAME.asMatchPredicate())) {
      sink.notice(
          "line " + headerLine + " is taken as the header, but looks like data or a comment");
    }
    if (!table.columns().isEmpty()) {
      byte[] header =
          table.headerLine() == 0
              ? new byte[0]
              : lines(head, table.headerLine(), table.firstLine());
      options
          .onHeader()
          .accept(
              new CsvOptions.Header(table.columns(), ByteBuffer.wrap(header).asReadOnlyBuffer()));
    }
    return new CsvFramer(sink, table);
  }

  /** Returns the lines from {@code from} up to but excluding {@code to}, with their line breaks. */
  private static byte[] lines(byte[] head, long from, long to) {
    String text = new String(head, ISO_8859_1);
    // The head may end between the two bytes of a line break.
    return LINE.matcher(text.endsWith("\r") ? text + "\n" : text)
        .results()
        .limit(to - 1)
        .skip(from - 1)
        .map(MatchResult::group)
        .collect(Collectors.joining())
        .getBytes(ISO_8859_1);
  }
}

package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells NDJSON, even with a broken first line, from documents that span lines. */
final class JsonLayout implements HeadFramer.Layout {
  private static final int SAMPLE_LINES = 8;
  private static final Pattern SCALAR =
      Pattern.compile("(?s)\".*\"|-?\\d[\\d.eE+-]*+|true|false|null");

  private final RecordSink sink;
  private final boolean unwrapsArray;

  JsonLayout(RecordSink sink, boolean unwrapsArray) {
    this.sink = sink;
    this.unwrapsArray = unwrapsArray;
  }

  @Override
  public @Nullable Framer byFirstByte(byte first) {
    return unwrapsArray && first == '[' ? new ArrayFramer(sink, null) : null;
  }

  @Override
  public boolean isSettledBy(byte[] head, int lines) {
    return lines == SAMPLE_LINES
        || (lines == 1 && lines(head).stream().allMatch(JsonLayout::isWhole));
  }

  @Override
  public Framer choose(byte[] head) {
    List<String> lines = lines(head);
    boolean isNdjson = lines.size() < 2 || isWhole(lines.get(0)) || areMostlyRecords(lines);
    return isNdjson ? new NdjsonFramer(sink) : new DocumentFramer(sink);
  }

  private static boolean areMostlyRecords(List<String> lines) {
    long objects = lines.stream().filter(line -> line.startsWith("{") && isWhole(line)).count();
    return 2 * objects >= lines.size() && lines.stream().noneMatch(line -> line.startsWith(","));
  }

  private static List<String> lines(byte[] head) {
    return new String(head, ISO_8859_1)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static boolean isWhole(String line) {
    if (!line.startsWith("{") && !line.startsWith("[")) {
      return SCALAR.matcher(line).matches();
    }
    var brackets = new Brackets();
    byte[] bytes = line.getBytes(ISO_8859_1);
    int at = 0;
    do {
      at = brackets.advance(bytes, at, bytes.length);
    } while (at < bytes.length && brackets.isOpen());
    return at == bytes.length && !brackets.isOpen();
  }
}

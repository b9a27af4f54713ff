package dev.sluice.cli.internal.check.input;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Document;
import dev.sluice.internal.format.Documents;
import dev.sluice.reactor.records.RawRecord;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A record that was cut from a stream. */
final class StreamEntry implements Entry {
  private final RawRecord record;
  private @Nullable Document located;

  StreamEntry(RawRecord record) {
    this.record = record;
  }

  @Override
  public Carrier carrier() {
    return record;
  }

  @Override
  public long index() {
    return record.index();
  }

  @Override
  public long line() {
    return record.line();
  }

  @Override
  public long lineOf(String path) {
    if (path.isEmpty()) {
      return line();
    }
    if (located == null) {
      located = locate();
    }
    return line() + located.line(path) - 1;
  }

  @Override
  public long size() {
    return record.size();
  }

  @Override
  public Optional<Original> original() {
    return Optional.of(
        new Original(ByteBuffer.wrap(record.bytes()), record.text(), record.isTruncated()));
  }

  @Override
  public @Nullable Object value() {
    try {
      Object content = record.content();
      return content instanceof Carrier.Tree tree
          ? tree.value()
          : content instanceof Map ? content : null;
    } catch (MalformedException | LimitException broken) {
      return null;
    }
  }

  /**
   * Parses a multi-line JSON record again to find the line of each path. This is done on demand, so
   * it costs nothing for records without findings.
   */
  private Document locate() {
    var unknown = new Document(null, Map.of());
    if (size() > DocumentReader.MAX_LOCATED || value() != null) {
      return unknown;
    }
    String text = record.text();
    try {
      return text.lines().count() > 1 ? Documents.readLocated(text, Limits.defaults()) : unknown;
    } catch (MalformedException | LimitException broken) {
      return unknown;
    }
  }
}

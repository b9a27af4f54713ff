package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** Turns a rejected record into one record, or into several if one would be too large. */
final class DeadLetterWriter {
  /** Room for the two headers that number a part, and for its value's length. */
  private static final int NUMBERING = 64;

  /**
   * The smallest useful part. With less room than this, it is better to let the producer fail with
   * its own error about the size limit.
   */
  private static final int MIN_PART = 256;

  private final int maxSize;

  DeadLetterWriter(int recordSize) {
    // Leave a margin, because compression slightly enlarges data that is incompressible.
    this.maxSize = recordSize - recordSize / 128;
  }

  List<RecordContent> write(
      RecordContent original, Position source, List<Violation> violations, boolean isCutShort) {
    return write(original, source, violations, isCutShort, false);
  }

  /**
   * Returns the records of a dead letter. If it needs a generated key, it uses the multi-part
   * format even for a single part, because that format preserves the original key and every release
   * can read it.
   */
  List<RecordContent> write(
      RecordContent original,
      Position source,
      List<Violation> violations,
      boolean isCutShort,
      boolean needsKey) {
    var json = new ViolationsJson(violations, Math.min(ViolationsJson.MAX_BYTES, maxSize / 4));
    List<Header> ours =
        List.of(
            header(HeaderNames.VERSION, HeaderNames.CURRENT_VERSION),
            header(HeaderNames.TOPIC, source.topic()),
            header(HeaderNames.PARTITION, source.partition()),
            header(HeaderNames.OFFSET, source.offset()),
            new RecordHeader(HeaderNames.VIOLATIONS, json.bytes()),
            header(HeaderNames.CUT_SHORT, isCutShort || json.count() < violations.size()));
    List<Header> kept = original.headers().stream().map(DeadLetterWriter::keep).toList();
    var whole = new RecordContent(original.key(), original.value(), concat(kept, ours));
    if (!needsKey && whole.size() <= maxSize) {
      return List.of(whole);
    }
    // Parts need a key to stay in one partition, and in order.
    boolean hasRoom = new RecordContent(original.key(), null, kept).size() <= maxSize / 4;
    // Letters can have the same source position, and compaction keeps only the last of each key.
    String ownKey = needsKey ? source + "#" + UUID.randomUUID() : source.toString();
    byte[] key = hasRoom && original.key() != null ? original.key() : ownKey.getBytes(UTF_8);
    return parts(original.pack(), key, hasRoom ? concat(kept, ours) : ours);
  }

  private List<RecordContent> parts(byte[] packed, byte[] key, List<Header> headers) {
    int room =
        (int)
            Math.max(MIN_PART, maxSize - NUMBERING - new RecordContent(key, null, headers).size());
    int count = (packed.length - 1) / room + 1;
    List<RecordContent> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int start = i * room;
      byte[] piece =
          Arrays.copyOfRange(packed, start, start + Math.min(room, packed.length - start));
      List<Header> numbering =
          List.of(header(HeaderNames.PART, i + 1), header(HeaderNames.PARTS, count));
      parts.add(new RecordContent(key, piece, concat(headers, numbering)));
    }
    return parts;
  }

  private static Header keep(Header header) {
    return header.key().startsWith(HeaderNames.PREFIX)
        ? new RecordHeader(HeaderNames.KEPT + header.key(), header.value())
        : header;
  }

  private static Header header(String name, Object value) {
    return new RecordHeader(name, value.toString().getBytes(UTF_8));
  }

  private static List<Header> concat(List<Header> first, List<Header> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}

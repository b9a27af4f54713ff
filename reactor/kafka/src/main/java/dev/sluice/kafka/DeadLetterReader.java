package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;

/**
 * Reads the records of a dead-letter topic, as written by this release or any earlier one. Like a
 * Kafka consumer, it is not thread-safe: it buffers the parts of a large dead letter until the last
 * part arrives.
 */
public final class DeadLetterReader {
  /**
   * Identifies the parts of one dead letter. Several letters can have the same source position, and
   * the parts of letters with different keys may be interleaved.
   */
  private record Series(String topic, Position source, String key) {}

  private final Map<Series, Parts> unfinished = new HashMap<>();

  /** Creates a reader, which must be given the records of each partition in order. */
  public DeadLetterReader() {}

  /**
   * Returns the dead letter that a record holds or completes; empty if more parts are to come.
   *
   * @throws IllegalArgumentException if the record is not a dead letter, has a newer format
   *     version, or is a part whose preceding parts this reader has not seen. The reader remains
   *     usable.
   */
  public Optional<DeadLetter> read(ConsumerRecord<byte[], byte[]> record) {
    try {
      return open(record);
    } catch (IllegalArgumentException e) {
      var place = new Position(record.topic(), record.partition(), record.offset());
      throw new IllegalArgumentException(
          "Cannot read " + place + " as a dead letter: " + e.getMessage(), e);
    }
  }

  private Optional<DeadLetter> open(ConsumerRecord<byte[], byte[]> record) {
    Headers headers = record.headers();
    String version = text(headers, HeaderNames.VERSION);
    if (!version.equals(HeaderNames.CURRENT_VERSION)) {
      throw new IllegalArgumentException(
          "its version is " + Texts.quote(version) + ", which needs a later release of Sluice");
    }
    var source =
        new Position(
            text(headers, HeaderNames.TOPIC),
            number(headers, HeaderNames.PARTITION, Integer::valueOf),
            number(headers, HeaderNames.OFFSET, Long::valueOf));
    List<Violation> violations = ViolationsJson.read(bytes(headers, HeaderNames.VIOLATIONS));
    boolean isCutShort = text(headers, HeaderNames.CUT_SHORT).equals("true");
    Optional<RecordContent> original =
        headers.lastHeader(HeaderNames.PART) == null
            ? Optional.of(new RecordContent(record.key(), record.value(), originals(headers)))
            : join(source, record);
    return original.map(message -> new DeadLetter(message, source, violations, isCutShort));
  }

  private Optional<RecordContent> join(Position source, ConsumerRecord<byte[], byte[]> record) {
    int part = number(record.headers(), HeaderNames.PART, Integer::valueOf);
    int count = number(record.headers(), HeaderNames.PARTS, Integer::valueOf);
    var series =
        new Series(
            record.topic(),
            source,
            new String(requireNonNullElse(record.key(), new byte[0]), ISO_8859_1));
    // Part 1 starts over: without transactions, a letter may be written partly and then again.
    Parts earlier = unfinished.remove(series);
    Parts parts = part == 1 || earlier == null ? new Parts() : earlier;
    if (part != ++parts.count) {
      throw new IllegalArgumentException(
          "it is part " + part + " of " + count + ", so start reading at an earlier offset");
    }
    parts.packed.writeBytes(requireNonNullElse(record.value(), new byte[0]));
    if (part < count) {
      unfinished.put(series, parts);
      return Optional.empty();
    }
    return Optional.of(RecordContent.unpack(parts.packed.toByteArray()));
  }

  private static List<Header> originals(Headers headers) {
    List<Header> originals = new ArrayList<>();
    for (Header header : headers) {
      String name = header.key();
      if (name.startsWith(HeaderNames.KEPT)) {
        originals.add(new RecordHeader(name.substring(HeaderNames.KEPT.length()), header.value()));
      } else if (!name.startsWith(HeaderNames.PREFIX)) {
        originals.add(header);
      }
    }
    return List.copyOf(originals);
  }

  private static <N> N number(Headers headers, String name, Function<String, N> parser) {
    try {
      return parser.apply(text(headers, name));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the header " + name + " is not a number");
    }
  }

  private static String text(Headers headers, String name) {
    return new String(bytes(headers, name), UTF_8);
  }

  private static byte[] bytes(Headers headers, String name) {
    Header header = headers.lastHeader(name);
    if (header == null || header.value() == null) {
      throw new IllegalArgumentException("the header " + name + " is missing");
    }
    return header.value();
  }

  private static final class Parts {
    final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int count;
  }
}

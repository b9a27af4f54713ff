package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.MalformedException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** A record with a value, as a validator takes it. */
final class IncomingRecord implements Carrier {
  static final String KEY = "key";
  static final String HEADER = "header";

  /** The Schema Registry prefix: a zero byte and a four-byte schema id. */
  private static final int PREFIX_LENGTH = 5;

  private final Position position;
  private final RecordContent message;
  private final byte[] value;
  private final int prefixLength;

  IncomingRecord(Position position, RecordContent message, boolean readsPrefix) {
    this.position = position;
    this.message = message;
    this.value = requireNonNull(message.value());
    this.prefixLength =
        readsPrefix && value.length >= PREFIX_LENGTH && value[0] == 0 ? PREFIX_LENGTH : 0;
  }

  Position position() {
    return position;
  }

  byte[] value() {
    return value;
  }

  List<Header> headers() {
    return message.headers();
  }

  /** Returns a hash of the key, value and headers, to recognize the record without keeping it. */
  String digest() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(message.pack()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }

  /** Returns the cleaned JSON, preceded by this record's Schema Registry prefix if it has one. */
  byte[] withPrefix(byte[] json) {
    return prefixLength == 0
        ? json
        : ByteBuffer.allocate(prefixLength + json.length)
            .put(value, 0, prefixLength)
            .put(json)
            .array();
  }

  @Override
  public Object content() {
    // JSON in UTF-32 also starts with two zeros, but has another at the sixth byte.
    if (prefixLength == 0
        && value.length > PREFIX_LENGTH
        && value[0] == 0
        && value[1] == 0
        && value[PREFIX_LENGTH] != 0) {
      throw new MalformedException(
          "JSON", "it has the prefix of Schema Registry; set schemaRegistryPrefix()", 1, 1);
    }
    return prefixLength == 0 ? value : Arrays.copyOfRange(value, prefixLength, value.length);
  }

  @Override
  public long size() {
    return value.length;
  }

  /**
   * A repeated header is joined, so that a producer's value cannot hide one that is added later.
   */
  @Override
  public Map<String, ?> context() {
    Map<String, String> headers = new HashMap<>();
    for (Header header : message.headers()) {
      String text = text(header.value());
      if (text != null) {
        headers.merge(header.key(), text, (first, second) -> first + ", " + second);
      }
    }
    String key = text(message.key());
    return key == null
        ? Map.of("topic", position.topic(), HEADER, headers)
        : Map.of("topic", position.topic(), HEADER, headers, KEY, key);
  }

  /** Returns null for invalid UTF-8, since lenient decoding could make two different keys equal. */
  private static @Nullable String text(byte @Nullable [] bytes) {
    try {
      return bytes == null ? null : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException binary) {
      return null;
    }
  }
}

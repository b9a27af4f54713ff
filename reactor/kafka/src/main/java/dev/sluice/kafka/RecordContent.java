package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/** The key, value and headers of a record. */
final class RecordContent {
  /**
   * The bytes of overhead that a producer estimates for a batch (61) and for the one record in it
   * (21).
   */
  private static final int FRAMES = 61 + 21;

  private static final int NULL_LENGTH = -1;

  private final byte @Nullable [] key;
  private final byte @Nullable [] value;
  private final List<Header> headers;

  RecordContent(byte @Nullable [] key, byte @Nullable [] value, List<Header> headers) {
    this.key = key;
    this.value = value;
    this.headers = headers;
  }

  byte @Nullable [] key() {
    return key;
  }

  byte @Nullable [] value() {
    return value;
  }

  List<Header> headers() {
    return headers;
  }

  /** Returns the size that a producer compares with {@code max.request.size}. */
  long size() {
    long size = FRAMES + sizeOf(key) + sizeOf(value) + sizeOfVarint(headers.size());
    for (Header header : headers) {
      size += sizeOf(header.key().getBytes(UTF_8)) + sizeOf(header.value());
    }
    return size;
  }

  private static long sizeOf(byte @Nullable [] bytes) {
    return bytes == null ? 1 : sizeOfVarint(bytes.length) + bytes.length;
  }

  /** Kafka writes a length as a zigzag varint: one extra sign bit, and seven bits per byte. */
  private static long sizeOfVarint(int length) {
    return (Integer.SIZE - Integer.numberOfLeadingZeros(length)) / 7L + 1;
  }

  /** Returns the key, the value and each header's name and value, each after its length. */
  byte[] pack() {
    var packed = new ByteArrayOutputStream();
    put(key, packed);
    put(value, packed);
    for (Header header : headers) {
      put(header.key().getBytes(UTF_8), packed);
      put(header.value(), packed);
    }
    return packed.toByteArray();
  }

  private static void put(byte @Nullable [] field, ByteArrayOutputStream packed) {
    int length = field == null ? NULL_LENGTH : field.length;
    packed.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
    if (field != null) {
      packed.writeBytes(field);
    }
  }

  /**
   * Reverses {@link #pack}.
   *
   * @throws IllegalArgumentException if the bytes are anything else
   */
  static RecordContent unpack(byte[] bytes) {
    ByteBuffer packed = ByteBuffer.wrap(bytes);
    byte[] key = take(packed);
    byte[] value = take(packed);
    List<Header> headers = new ArrayList<>();
    while (packed.hasRemaining()) {
      byte[] name = take(packed);
      if (name == null) {
        throw damaged();
      }
      headers.add(new RecordHeader(new String(name, UTF_8), take(packed)));
    }
    return new RecordContent(key, value, List.copyOf(headers));
  }

  private static byte @Nullable [] take(ByteBuffer packed) {
    if (packed.remaining() < Integer.BYTES) {
      throw damaged();
    }
    int length = packed.getInt();
    if (length == NULL_LENGTH) {
      return null;
    } else if (length < 0 || length > packed.remaining()) {
      throw damaged();
    }
    byte[] field = new byte[length];
    packed.get(field);
    return field;
  }

  private static IllegalArgumentException damaged() {
    return new IllegalArgumentException("its parts do not add up to a record");
  }
}

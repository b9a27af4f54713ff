package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.TextDecoder;
import dev.sluice.reactor.records.RecordDecoder.Settings;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** Buffers the bytes of a framer's current record, and creates the record when it ends. */
final class RecordSink {
  /** How much is kept of an over-long record, and how large the buffer starts. */
  private static final int START = 1024;

  /** A buffer that grew beyond this is not reused for the next record. */
  private static final int REUSED = 1 << 20;

  private static final byte[] NULL = "null".getBytes(UTF_8);
  private static final byte[] MARK = "\uFEFF".getBytes(UTF_8);

  private final Settings settings;
  private final int maxSize;
  private List<RawRecord> emitted = new ArrayList<>();
  private byte[] buffer = new byte[START];
  private int length;
  private long size;
  private long index;
  private long column = 1;
  private boolean onlyUtf8;
  private boolean toldOfLegacy;

  RecordSink(Settings settings) {
    this.settings = settings;
    this.maxSize = settings.limits().get(Limit.DOCUMENT_SIZE);
  }

  /** Runs a step of framing and returns the records that it completed. */
  Flux<RawRecord> emittedBy(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      return take().concatWith(Flux.error(e));
    }
    return take();
  }

  /** Rules out the legacy code page, because the stream's encoding is known. */
  void insistOnUtf8() {
    onlyUtf8 = true;
  }

  void notice(String notice) {
    settings.notices().accept(notice);
  }

  long size() {
    return size;
  }

  int maxSize() {
    return maxSize;
  }

  /** Returns what is kept of the record so far. */
  String peek() {
    return new String(buffer, 0, length, UTF_8);
  }

  /**
   * Truncates the record to {@code kept} bytes and returns the rest, or returns null if the record
   * is oversized.
   */
  byte @Nullable [] takeBack(long kept) {
    if (size > maxSize) {
      return null;
    }
    byte[] rest = Arrays.copyOfRange(buffer, (int) kept, length);
    length = (int) kept;
    size = kept;
    return rest;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Sets the column of a record that does not start at the beginning of its line. */
  void startsAt(long column) {
    this.column = column;
  }

  void append(byte b) {
    append(new byte[] {b}, 0, 1);
  }

  void append(byte[] bytes, int from, int to) {
    int count = to - from;
    if (size + count > maxSize) {
      overflow(bytes, from, count);
    } else {
      if (length + count > buffer.length) {
        long doubled = Math.max(2L * buffer.length, length + count);
        buffer = Arrays.copyOf(buffer, (int) Math.min(doubled, maxSize));
      }
      System.arraycopy(bytes, from, buffer, length, count);
      length += count;
    }
    size += count;
  }

  /** Ends a JSON record without parsing it. A blank record is dropped. */
  void endJson(long line) {
    int start = startsWith(MARK, 0) ? MARK.length : 0;
    while (start < length && Framer.isSpace(buffer[start])) {
      start++;
    }
    int end = length;
    while (end > start && Framer.isSpace(buffer[end - 1])) {
      end--;
    }
    if (size > maxSize) {
      endOverLong(line);
    } else if (start == end) {
      reset();
    } else if (end - start == NULL.length && startsWith(NULL, start)) {
      endBroken(line, new MalformedException("JSON", "a record cannot be null", line, column));
    } else {
      emitJson(Arrays.copyOf(buffer, length), line);
    }
  }

  /** Ends a CSV row. The row is dropped if {@code reading} returns null. */
  void endRow(long line, Function<String, @Nullable Object> reading) {
    if (size > maxSize) {
      endOverLong(line);
      return;
    }
    byte[] bytes = Arrays.copyOf(buffer, length);
    Charset charset = charsetOf(bytes, line);
    try {
      Object row = reading.apply(decode(bytes, charset, line));
      if (row == null) {
        reset();
      } else {
        emit(line, bytes, charset, () -> row);
      }
    } catch (MalformedException e) {
      emit(line, bytes, charset, failing(e));
    }
  }

  void endBroken(long line, MalformedException cause) {
    if (size > maxSize) {
      endOverLong(line);
    } else {
      endWith(line, cause);
    }
  }

  void endWith(long line, RuntimeException cause) {
    emit(line, Arrays.copyOf(buffer, length), UTF_8, failing(cause));
  }

  /** Decodes bytes that are not a record, such as a header, in their detected encoding. */
  String peek(byte[] bytes) {
    return new String(bytes, isLegacy(bytes) ? TextDecoder.WINDOWS_1252 : UTF_8);
  }

  /**
   * Returns the encoding of some bytes of the stream, with a notice the first time that it is the
   * legacy code page.
   */
  Charset charsetOf(byte[] bytes, long line) {
    if (isAscii(bytes) || !isLegacy(bytes)) {
      return UTF_8;
    }
    if (!toldOfLegacy) {
      toldOfLegacy = true;
      notice("line " + line + " " + TextDecoder.LEGACY_NOTICE);
    }
    return TextDecoder.WINDOWS_1252;
  }

  private void emitJson(byte[] bytes, long line) {
    if (onlyUtf8 ? TextDecoder.isPlainUtf8(bytes) : isAscii(bytes)) {
      emit(line, bytes, UTF_8, () -> bytes);
      return;
    }
    Charset charset = charsetOf(bytes, line);
    try {
      String text = decode(bytes, charset, line);
      byte[] json = charset.equals(UTF_8) ? bytes : text.getBytes(UTF_8);
      emit(line, bytes, charset, () -> json);
    } catch (MalformedException e) {
      emit(line, bytes, charset, failing(e));
    }
  }

  private String decode(byte[] bytes, Charset charset, long line) {
    try {
      String text = TextDecoder.decode(bytes, charset);
      // Once a stream has contained real multi-byte UTF-8, later invalid bytes count as damage
      // rather than as a legacy code page.
      if (!onlyUtf8 && !toldOfLegacy && text.length() < bytes.length) {
        onlyUtf8 = !TextDecoder.mayBeLegacy(bytes);
      }
      return text;
    } catch (MalformedException e) {
      throw e.startingAt(line, column);
    }
  }

  private boolean isLegacy(byte[] bytes) {
    return !onlyUtf8
        && (TextDecoder.isLegacy(bytes) || (toldOfLegacy && TextDecoder.mayBeLegacy(bytes)));
  }

  private void overflow(byte[] bytes, int from, int count) {
    if (size <= maxSize) {
      settings.overflow().accept(ByteBuffer.wrap(buffer, 0, length).asReadOnlyBuffer(), index);
      int kept = Math.min(START, maxSize);
      buffer = Arrays.copyOf(buffer, START);
      if (length < kept) {
        System.arraycopy(bytes, from, buffer, length, kept - length);
      }
      length = kept;
    }
    settings.overflow().accept(ByteBuffer.wrap(bytes, from, count).asReadOnlyBuffer(), index);
  }

  private void endOverLong(long line) {
    endWith(line, new LimitException(Limit.DOCUMENT_SIZE, maxSize));
  }

  private void emit(long line, byte[] bytes, Charset charset, Carrier content) {
    emitted.add(new RawRecord(index++, line, column, bytes, size, charset, content));
    reset();
  }

  private void reset() {
    length = 0;
    size = 0;
    column = 1;
    if (buffer.length > REUSED) {
      buffer = new byte[START];
    }
  }

  private Flux<RawRecord> take() {
    if (emitted.isEmpty()) {
      return Flux.empty();
    }
    List<RawRecord> taken = emitted;
    emitted = new ArrayList<>();
    return Flux.fromIterable(taken);
  }

  private boolean startsWith(byte[] prefix, int at) {
    int end = at + prefix.length;
    return end <= length && Arrays.equals(buffer, at, end, prefix, 0, prefix.length);
  }

  private static boolean isAscii(byte[] bytes) {
    int bits = 0;
    for (byte b : bytes) {
      bits |= b;
    }
    return bits >= 0;
  }

  private static Carrier failing(RuntimeException cause) {
    return () -> {
      throw cause;
    };
  }
}

package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.format.Encoding;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Drops a stream's byte-order mark and converts other encodings to UTF-8 for a framer. */
final class Transcoder {
  private static final int BLOCK = 8192;

  /**
   * Replaces undecodable bytes. It is never valid UTF-8, so only the record that had them fails.
   */
  private static final byte[] DAMAGE = {(byte) 0xFF};

  private final @Nullable Charset declared;
  private final Framer framer;
  private final RecordSink sink;
  private final ByteBuffer pending = ByteBuffer.allocate(BLOCK);
  private boolean detected;
  private @Nullable CharsetDecoder decoder;

  Transcoder(@Nullable Charset declared, Framer framer, RecordSink sink) {
    this.declared = declared;
    this.framer = framer;
    this.sink = sink;
  }

  void feed(ByteBuffer chunk) {
    if (detected && decoder == null && chunk.hasArray()) {
      int offset = chunk.arrayOffset();
      framer.feed(chunk.array(), offset + chunk.position(), offset + chunk.limit());
      return;
    }
    for (int at = chunk.position(); at < chunk.limit(); ) {
      int length = Math.min(pending.remaining(), chunk.limit() - at);
      pending.put(chunk.slice(at, length));
      at += length;
      if (detected || pending.position() >= Encoding.HEAD || startsInAscii()) {
        drain(false);
      }
    }
  }

  void finish() {
    drain(true);
    framer.finish();
  }

  private boolean startsInAscii() {
    return pending.position() >= 2 && pending.get(0) > 0 && pending.get(1) > 0;
  }

  private void drain(boolean last) {
    pending.flip();
    if (!detected) {
      detect();
    }
    if (decoder == null) {
      framer.feed(pending.array(), pending.position(), pending.limit());
      pending.clear();
    } else {
      convert(decoder, last);
      pending.compact();
    }
  }

  private void detect() {
    detected = true;
    Charset charset = declared;
    Encoding evident = Encoding.detect(pending.array(), pending.limit());
    if (evident != null && (declared == null || evident.markLength() > 0)) {
      charset = evident.charset();
      pending.position(evident.markLength());
    }
    if (charset != null) {
      sink.insistOnUtf8();
      decoder = charset.equals(UTF_8) ? null : charset.newDecoder();
    }
  }

  private void convert(CharsetDecoder from, boolean last) {
    CharBuffer text = CharBuffer.allocate(pending.remaining() + 2);
    CoderResult result;
    do {
      result = from.decode(pending, text.clear(), last);
      byte[] converted = text.flip().toString().getBytes(UTF_8);
      framer.feed(converted, 0, converted.length);
      if (result.isError()) {
        // The decoder reports a lone surrogate together with the next code unit. That unit may be a
        // line break, so it must not be skipped.
        pending.position(pending.position() + damagedLength(from, result));
        framer.feed(DAMAGE, 0, 1);
      }
    } while (!result.isUnderflow());
  }

  private static int damagedLength(CharsetDecoder from, CoderResult error) {
    return from.charset().name().contains("UTF-16") ? Math.min(2, error.length()) : error.length();
  }
}

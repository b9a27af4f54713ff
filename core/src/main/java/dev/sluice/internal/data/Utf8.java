package dev.sluice.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Rejects the invalid UTF-8 sequences that Jackson would accept. An overlong encoding can smuggle a
 * character past a filter in front of the application.
 */
final class Utf8 {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int BLOCK = 4 * Long.BYTES;

  private Utf8() {}

  static void refuseForbiddenSequences(byte[] json) {
    for (int at = afterAscii(json, 0); at < json.length - 1; at = afterAscii(json, at + 1)) {
      if (isForbidden(json[at] & 0xFF, json[at + 1] & 0xFF)) {
        // One character for each byte, since the parser counts columns in bytes too.
        throw MalformedException.at(
            "JSON", "the bytes are not valid UTF-8", new String(json, 0, at, ISO_8859_1), at);
      }
    }
  }

  private static int afterAscii(byte[] bytes, int from) {
    int at = from;
    while (at <= bytes.length - BLOCK
        && ((word(bytes, at) | word(bytes, at + 8) | word(bytes, at + 16) | word(bytes, at + 24))
                & HIGH_BITS)
            == 0) {
      at += BLOCK;
    }
    while (at <= bytes.length - Long.BYTES && (word(bytes, at) & HIGH_BITS) == 0) {
      at += Long.BYTES;
    }
    while (at < bytes.length && bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  private static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  /** Overlong forms, surrogates, and what lies past U+10FFFF. */
  private static boolean isForbidden(int first, int second) {
    return switch (first) {
      case 0xC0, 0xC1 -> true;
      case 0xE0 -> second < 0xA0;
      case 0xED -> second > 0x9F;
      case 0xF0 -> second < 0x90;
      case 0xF4 -> second > 0x8F;
      default -> first > 0xF4;
    };
  }
}

package dev.sluice.internal.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * An encoding detected from the first bytes of a text.
 *
 * @param markLength the length of the byte-order mark, or 0 without one
 */
public record Encoding(Charset charset, int markLength) {
  /** How many bytes {@link #detect} looks at. */
  public static final int HEAD = 4;

  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  /**
   * Goes by a byte-order mark, or else by the zero bytes that UTF-16 and UTF-32 put beside Latin
   * characters. Returns null where there is neither.
   */
  public static @Nullable Encoding detect(byte[] bytes, int length) {
    int a = length > 0 ? bytes[0] & 0xFF : -1;
    int b = length > 1 ? bytes[1] & 0xFF : -1;
    int c = length > 2 ? bytes[2] & 0xFF : -1;
    int d = length > 3 ? bytes[3] & 0xFF : -1;
    if (a == 0xEF && b == 0xBB && c == 0xBF) {
      return new Encoding(UTF_8, 3);
    }
    if (a == 0xFF && b == 0xFE) {
      return c == 0 && d == 0 ? new Encoding(UTF_32LE, 4) : new Encoding(UTF_16LE, 2);
    }
    if (a == 0xFE && b == 0xFF) {
      return new Encoding(UTF_16BE, 2);
    }
    if (a == 0 && b == 0 && c == 0xFE && d == 0xFF) {
      return new Encoding(UTF_32BE, 4);
    }
    if (a == 0 && b == 0) {
      return c == 0 && d > 0 ? new Encoding(UTF_32BE, 0) : null;
    }
    if (a > 0 && b == 0) {
      return new Encoding(c == 0 && d == 0 ? UTF_32LE : UTF_16LE, 0);
    }
    return a == 0 && b > 0 ? new Encoding(UTF_16BE, 0) : null;
  }
}

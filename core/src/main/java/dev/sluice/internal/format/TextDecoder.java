package dev.sluice.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.MalformedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns the bytes of a file into its text. No byte is ever replaced or dropped in silence. */
public final class TextDecoder {
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** What to tell the user when a text is read in the legacy code page. */
  public static final String LEGACY_NOTICE = "is not UTF-8, so it was read as Windows-1252";

  private TextDecoder() {}

  /**
   * Reads a stream to its end, which blocks, and decodes it as {@link #decode(byte[], Consumer)}.
   *
   * @throws LimitException if it is longer than {@link Limit#DOCUMENT_SIZE}
   */
  public static String read(InputStream in, Limits limits, Consumer<String> notices)
      throws IOException {
    byte[] bytes = in.readNBytes(limits.get(Limit.DOCUMENT_SIZE));
    limits.require(Limit.DOCUMENT_SIZE, bytes.length + (in.read() < 0 ? 0L : 1L));
    return decode(bytes, notices);
  }

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.
   *
   * @param notices is told of a guessed encoding, in a phrase to append to the file's name
   * @throws MalformedException if the bytes are invalid in the detected encoding
   */
  public static String decode(byte[] bytes, Consumer<String> notices) {
    Encoding evident = Encoding.detect(bytes, bytes.length);
    if (evident != null) {
      return decode(bytes, evident.charset());
    }
    if (!isLegacy(bytes)) {
      return decode(bytes, UTF_8);
    }
    String text = decode(bytes, WINDOWS_1252);
    notices.accept(LEGACY_NOTICE);
    return text;
  }

  /**
   * Decodes bytes in a known encoding, and drops the byte-order mark.
   *
   * @throws MalformedException at the first invalid byte sequence
   */
  public static String decode(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer text =
        CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
    boolean failed =
        decoder.decode(ByteBuffer.wrap(bytes), text, true).isError()
            || decoder.flush(text).isError();
    String decoded = withoutMark(text.flip().toString());
    if (failed) {
      throw MalformedException.at(
          "text", "the bytes are not valid " + charset.name(), decoded, decoded.length());
    }
    return decoded;
  }

  /**
   * Whether the bytes are in a one-byte code page. Text that is mostly well-formed UTF-8 is damaged
   * UTF-8 instead: reading it in a code page would garble the intact characters.
   */
  public static boolean isLegacy(byte[] bytes) {
    String lenient = new String(bytes, UTF_8);
    if (lenient.indexOf('\uFFFD') < 0) {
      return false;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int broken = 0;
    while (decoder.decode(in, out, true).isError()) {
      in.get();
      broken++;
    }
    return broken > out.flip().codePoints().filter(c -> c > 0x7F).count();
  }

  /**
   * Whether bytes that are valid UTF-8 could really be Windows-1252. For example, {@code É’} in
   * Windows-1252 is also valid UTF-8, for one letter that occurs in no Latin-script word.
   */
  public static boolean mayBeLegacy(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return IntStream.range(0, text.length())
        .filter(at -> text.charAt(at) > 0x7F)
        .allMatch(
            at ->
                at > 0 && isAsciiLetter(text.charAt(at - 1)) && isForeignToLatin(text.charAt(at)));
  }

  private static boolean isAsciiLetter(char c) {
    return c < 0x80 && Character.isLetter(c);
  }

  /**
   * Whether a character takes two bytes in UTF-8 and lies above the Latin letters. Combining
   * accents are excluded, since Latin text uses them.
   */
  private static boolean isForeignToLatin(char c) {
    return (c >= 0x240 && c < 0x300) || (c >= 0x370 && c < 0x800);
  }

  /** Whether the bytes are valid UTF-8 without U+FFFD. It decodes only what is not ASCII. */
  public static boolean isPlainUtf8(byte[] bytes) {
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] < 0) {
        int start = at;
        while (at < bytes.length && bytes[at] < 0) {
          at++;
        }
        if (new String(bytes, start, at - start, UTF_8).indexOf('\uFFFD') >= 0) {
          return false;
        }
      }
    }
    return true;
  }

  public static String withoutMark(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == '\uFEFF') {
      at++;
    }
    return text.substring(at);
  }
}

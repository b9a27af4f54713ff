package dev.sluice.internal.data;

import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;

/** Text operations that count code points and know Unicode's spaces. */
public final class Texts {
  private static final int QUOTED_LENGTH = 80;
  private static final int PIECE_LENGTH = 256;

  private Texts() {}

  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  public static String crop(String text, int length) {
    return length(text) <= length ? text : text.substring(0, text.offsetByCodePoints(0, length));
  }

  public static boolean isSpace(char c) {
    if (c < 0x85) {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return c == 0x85 || c == 0xFEFF || Character.isSpaceChar(c);
  }

  public static String trim(String text) {
    int start = indexOfNonSpace(text);
    int end = text.length();
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Returns the index of the first non-space character, or the length if there is none. */
  public static int indexOfNonSpace(String text) {
    int at = 0;
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Puts a text in quotes for a message: bounded, on one line and without controls. */
  public static String quote(String text) {
    return '"' + printable(text) + '"';
  }

  /** Makes a text fit for a message: bounded, on one line and without controls. */
  public static String printable(String text) {
    String shown = crop(text, QUOTED_LENGTH);
    return shown.length() < text.length() ? escapeControls(shown) + "…" : escapeControls(text);
  }

  /** Escapes the characters that could break or forge a line in a log or a terminal. */
  public static String escapeControls(String text) {
    int at = 0;
    while (at < text.length() && !breaksLines(text.charAt(at))) {
      at++;
    }
    if (at == text.length()) {
      return text;
    }
    var escaped = new StringBuilder().append(text, 0, at);
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (breaksLines(c)) {
        escaped.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  private static boolean breaksLines(char c) {
    return Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
  }

  public static boolean isAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > 0x7F) {
        return false;
      }
    }
    return true;
  }

  /**
   * Normalizes a string for a loose comparison. The JDK takes quadratic time to reorder a run of
   * combining marks, so a long string is normalized in chunks.
   */
  public static String normalizedInPieces(String text, Normalizer.Form form) {
    var whole = new StringBuilder(text.length());
    for (int from = 0, to; from < text.length(); from = to) {
      to = Math.min(text.length(), from + PIECE_LENGTH);
      to += to < text.length() && Character.isLowSurrogate(text.charAt(to)) ? 1 : 0;
      whole.append(Normalizer.normalize(text.substring(from, to), form));
    }
    return whole.toString();
  }

  /** Returns the suffix of an ordinal number, such as "nd" for 22. */
  public static String englishOrdinal(int number) {
    return switch (number % 100 / 10 == 1 ? 0 : number % 10) {
      case 1 -> "st";
      case 2 -> "nd";
      case 3 -> "rd";
      default -> "th";
    };
  }

  /** Whether a string is a UUID in its standard form, in either case. */
  public static boolean isUuid(String text) {
    boolean fits = text.length() == 36;
    for (int at = 0; fits && at < text.length(); at++) {
      boolean isDash = at == 8 || at == 13 || at == 18 || at == 23;
      fits = isDash ? text.charAt(at) == '-' : HexFormat.isHexDigit(text.charAt(at));
    }
    return fits;
  }
}

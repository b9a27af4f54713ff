package dev.sluice.internal.net;

/** A set of ASCII characters. */
final class Ascii {
  static final Ascii DIGITS = new Ascii("0123456789");
  static final Ascii HEX = DIGITS.and("abcdefABCDEF");
  static final Ascii UPPER = new Ascii("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  static final Ascii LETTERS = UPPER.and("abcdefghijklmnopqrstuvwxyz");
  static final Ascii ALPHANUMERIC = LETTERS.and(DIGITS.members);

  private final String members;
  private final boolean[] table = new boolean[0x80];

  private Ascii(String members) {
    this.members = members;
    members.chars().forEach(c -> table[c] = true);
  }

  Ascii and(String more) {
    return new Ascii(members + more);
  }

  boolean has(int c) {
    return c < table.length && table[c];
  }

  /** Returns the index of the first character that is no member, or {@code to}. */
  int skip(String text, int from, int to) {
    int at = from;
    while (at < to && has(text.charAt(at))) {
      at++;
    }
    return at;
  }

  boolean hasAll(String text, int from, int to) {
    return skip(text, from, to) == to;
  }

  boolean hasAny(String text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (has(text.charAt(at))) {
        return true;
      }
    }
    return false;
  }
}

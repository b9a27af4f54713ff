package dev.sluice.internal.regex;

/** A position in the text of a pattern. */
final class Cursor {
  private final String text;
  private int at;

  Cursor(String text) {
    this.text = text;
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  boolean atEnd() {
    return at == text.length();
  }

  /** Returns the next UTF-16 unit without taking it, or -1 at the end. */
  int peek() {
    return atEnd() ? -1 : text.charAt(at);
  }

  boolean seesOneOf(String characters) {
    return !atEnd() && characters.indexOf(peek()) >= 0;
  }

  boolean sees(String expected) {
    return text.startsWith(expected, at);
  }

  boolean take(String expected) {
    boolean found = sees(expected);
    at += found ? expected.length() : 0;
    return found;
  }

  /** Takes a code point, or else a UTF-16 unit. */
  int next(boolean codePoint) {
    if (atEnd()) {
      throw new IllegalArgumentException("the pattern ends too early");
    }
    int c = codePoint ? text.codePointAt(at) : text.charAt(at);
    at += Character.charCount(c);
    return c;
  }

  /** Takes the text up to a closing mark, and the mark. */
  String until(String mark) {
    int end = text.indexOf(mark, at);
    if (end < 0) {
      throw error("a closing " + mark + " is missing");
    }
    String taken = text.substring(at, end);
    at = end + mark.length();
    return taken;
  }

  /** Reads a number, capped at the largest int. With too few digits, stays put and returns -1. */
  int number(int radix, int minDigits, int maxDigits) {
    int start = at;
    long value = 0;
    while (at - start < maxDigits && peek() < 0x80 && Character.digit(peek(), radix) >= 0) {
      value = Math.min(Integer.MAX_VALUE, value * radix + Character.digit(next(false), radix));
    }
    if (at - start < minDigits) {
      at = start;
      return -1;
    }
    return (int) value;
  }

  int number(int radix) {
    return number(radix, 1, Integer.MAX_VALUE);
  }

  IllegalArgumentException error(String reason) {
    return new IllegalArgumentException(reason + " at character " + Math.max(1, at));
  }
}

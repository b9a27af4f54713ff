package dev.sluice.internal.net;

import org.jspecify.annotations.Nullable;

/**
 * Decodes Punycode (RFC 3492). {@code IDN.toUnicode} is unsuitable: it returns a broken label
 * unchanged, and does the same with a valid label that IDNA 2003 would not have produced.
 */
final class Punycode {
  private static final int BASE = 36;
  private static final int MIN_THRESHOLD = 1;
  private static final int MAX_THRESHOLD = 26;
  private static final int SKEW = 38;
  private static final int FIRST_DAMP = 700;
  private static final int FIRST_BIAS = 72;
  private static final int FIRST_CODE_POINT = 0x80;

  private Punycode() {}

  /** Takes lower-case ASCII without the prefix {@code xn--}, and returns null if it is broken. */
  static @Nullable String decode(String encoded) {
    int hyphen = encoded.lastIndexOf('-');
    var text = new StringBuilder(encoded.substring(0, Math.max(0, hyphen)));
    int length = text.length();
    long codePoint = FIRST_CODE_POINT;
    long position = 0;
    int bias = FIRST_BIAS;
    boolean isFirst = true;
    for (int at = hyphen > 0 ? hyphen + 1 : 0; at < encoded.length(); isFirst = false) {
      long delta = 0;
      long weight = 1;
      for (int k = BASE; weight > 0; k += BASE) {
        int digit = at < encoded.length() ? digit(encoded.charAt(at++)) : -1;
        if (digit < 0 || weight > Integer.MAX_VALUE) {
          return null;
        }
        delta += digit * weight;
        int threshold = Math.max(MIN_THRESHOLD, Math.min(k - bias, MAX_THRESHOLD));
        weight = digit < threshold ? 0 : weight * (BASE - threshold);
      }
      length++;
      bias = adapt(delta / (isFirst ? FIRST_DAMP : 2), length);
      codePoint += (position + delta) / length;
      position = (position + delta) % length;
      if (codePoint > Character.MAX_CODE_POINT
          || Character.getType((int) codePoint) == Character.SURROGATE) {
        return null;
      }
      text.insert(text.offsetByCodePoints(0, (int) position++), Character.toChars((int) codePoint));
    }
    return text.toString();
  }

  private static int digit(char c) {
    return 'a' <= c && c <= 'z' ? c - 'a' : '0' <= c && c <= '9' ? c - '0' + 26 : -1;
  }

  private static int adapt(long damped, int length) {
    long delta = damped + damped / length;
    int k = 0;
    for (; delta > (BASE - MIN_THRESHOLD) * MAX_THRESHOLD / 2; k += BASE) {
      delta /= BASE - MIN_THRESHOLD;
    }
    return k + (int) (BASE * delta / (delta + SKEW));
  }
}

package dev.sluice.internal.net;

import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import java.net.IDN;
import java.util.stream.Stream;

/** Email addresses as Hibernate Validator 9 judges them, in linear time. */
public final class JavaEmails {
  private static final int MAX_LOCAL_PART = 64;
  private static final int MAX_DOMAIN = 255;
  private static final int MAX_LABEL = 63;

  /** No normalization shrinks this many characters to {@link #MAX_DOMAIN}. */
  private static final int MAX_UNNORMALIZED = 8 * MAX_DOMAIN;

  private JavaEmails() {}

  /** Loads the JDK's tables for international names, which would block a validation. */
  public static void warmUp() {
    fitsDns("\u00c4\u0301.test", Limits.defaults());
  }

  /** The empty text passes. A character beyond U+FFFF never does. */
  public static boolean isValid(String text, Limits work) {
    int at = text.lastIndexOf('@');
    return text.isEmpty()
        || (at > 0
            && at <= MAX_LOCAL_PART
            && text.codePointCount(0, text.length()) == text.length()
            && isLocalPart(text.substring(0, at))
            && isDomain(text.substring(at + 1), work));
  }

  /** Words with dots between them, each either plain or in quotes. */
  private static boolean isLocalPart(String local) {
    int start = 0;
    while (true) {
      int end = local.startsWith("\"", start) ? skipQuoted(local, start) : skipAtoms(local, start);
      if (end == start || !local.startsWith(".", end)) {
        return end > start && end == local.length();
      }
      start = end + 1;
    }
  }

  private static int skipAtoms(String text, int start) {
    int at = start;
    while (at < text.length() && (text.charAt(at) > 0x7F || Emails.ATOM.has(text.charAt(at)))) {
      at++;
    }
    return at;
  }

  /** Returns {@code start} unless the quotes close around something printable. */
  private static int skipQuoted(String text, int start) {
    for (int at = start + 1; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"') {
        return at > start + 1 ? at + 1 : start;
      } else if (text.startsWith("\\\\", at) || text.startsWith("\\\"", at)) {
        at++;
      } else if (c < ' ' || c == 0x7F || c == '\\') {
        break;
      }
    }
    return start;
  }

  private static boolean isDomain(String domain, Limits work) {
    boolean isLiteral = domain.startsWith("[") && domain.endsWith("]");
    // For a short ASCII name, fitsDns rejects only empty labels, which isLabel rejects too.
    boolean isPlain = !isLiteral && domain.length() <= MAX_LABEL && Texts.isAscii(domain);
    if (!isPlain && !fitsDns(domain, work)) {
      return false;
    }
    return isLiteral
        ? JavaAddressLiterals.isValid(domain.substring(1, domain.length() - 1))
        : Stream.of(domain.split("\\.", -1)).allMatch(JavaEmails::isLabel);
  }

  private static boolean isLabel(String label) {
    return !label.isEmpty()
        && !label.startsWith("-")
        && !label.endsWith("-")
        && skipAtoms(label, 0) == label.length();
  }

  private static boolean fitsDns(String domain, Limits work) {
    // Normalizing a long run of marks takes quadratic time.
    if (domain.length() > MAX_UNNORMALIZED
        && domain.chars().filter(c -> !isDropped(c)).count() > MAX_UNNORMALIZED) {
      return false;
    }
    Hostnames.spendOn(domain, Math.min(domain.length(), MAX_UNNORMALIZED), work);
    try {
      return IDN.toASCII(domain).length() <= MAX_DOMAIN;
    } catch (IllegalArgumentException unconvertible) {
      return false;
    }
  }

  /** Whether IDNA 2003 maps the character to nothing, as it does a soft hyphen. */
  private static boolean isDropped(int c) {
    return (c >= 0xFE00 && c <= 0xFE0F)
        || "\u00ad\u034f\u1806\u180b\u180c\u180d\u200b\u200c\u200d\u2060\ufeff".indexOf(c) >= 0;
  }
}

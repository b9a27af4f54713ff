package dev.sluice.internal.net;

import dev.sluice.Limits;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Email addresses as people use them: no quoted local part, comment or address in brackets. */
public final class Emails {
  private static final int MAX_LENGTH = 254;
  private static final int MAX_LOCAL_BYTES = 64;
  static final Ascii ATOM = Ascii.ALPHANUMERIC.and("!#$%&'*+-/=?^_`{|}~");

  private Emails() {}

  public static boolean isValid(String text, Limits work) {
    int at = text.indexOf('@');
    return at > 0
        && text.length() <= MAX_LENGTH
        && isLocalPart(text, at)
        && Hostnames.isName(text, at + 1, text.length(), work);
  }

  /** Whether the domain of a valid address ends in a top-level domain of two or more characters. */
  public static boolean hasTld(String address) {
    int dot = address.lastIndexOf('.');
    return dot > address.indexOf('@') && address.length() - dot > 2;
  }

  public static String domain(String address) {
    return address.substring(address.indexOf('@') + 1);
  }

  /** Returns a valid address without its tag, and without the dots that Gmail ignores. */
  public static String normalize(String address) {
    String domain = domain(address).toLowerCase(Locale.ROOT);
    String local = address.substring(0, address.indexOf('@'));
    int tag = local.indexOf('+');
    if (tag > 0 && local.charAt(tag - 1) != '.') {
      local = local.substring(0, tag);
    }
    return domain.equals("gmail.com") || domain.equals("googlemail.com")
        ? local.replace(".", "") + "@gmail.com"
        : local + "@" + domain;
  }

  private static boolean isLocalPart(String text, int end) {
    boolean ascii = true;
    int previous = '.';
    for (int at = 0; at < end; at += Character.charCount(previous)) {
      int c = text.codePointAt(at);
      if (c == '.' ? previous == '.' : !ATOM.has(c) && !isInternational(c)) {
        return false;
      }
      ascii &= c < 0x80;
      previous = c;
    }
    int bytes = ascii ? end : text.substring(0, end).getBytes(StandardCharsets.UTF_8).length;
    return previous != '.' && bytes <= MAX_LOCAL_BYTES;
  }

  private static boolean isInternational(int c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }
}

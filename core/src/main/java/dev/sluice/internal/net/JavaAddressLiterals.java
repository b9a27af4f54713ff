package dev.sluice.internal.net;

import dev.sluice.internal.data.Texts;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The address literals that Hibernate Validator 9 accepts as an email's domain. Unlike in {@link
 * IpAddress}, {@code 999.0.0.1} is valid, and an IPv4 tail is allowed only in some positions.
 */
final class JavaAddressLiterals {
  private static final String V6 = "ipv6:";
  private static final String LINK_LOCAL = "fe80:";

  private JavaAddressLiterals() {}

  static boolean isValid(String literal) {
    if (!Texts.isAscii(literal)) {
      return false;
    }
    String text = literal.toLowerCase(Locale.ROOT);
    return text.startsWith(V6) ? isV6(text.substring(V6.length())) : isV4(text, false);
  }

  private static boolean isV6(String text) {
    int zone = text.indexOf('%');
    if (zone >= 0) {
      return isLinkLocal(text.substring(0, zone))
          && consists(text.substring(zone + 1), Ascii.ALPHANUMERIC, Integer.MAX_VALUE);
    }
    int gap = text.indexOf("::");
    if (gap < 0) {
      return groups(text) == 8;
    }
    int before = groups(text.substring(0, gap));
    String rest = text.substring(gap + 2);
    if (rest.contains(".")) {
      return before == 0
          ? isV4(rest.replaceFirst("^ffff:(?:0{1,4}:)?", ""), true)
          : before > 0 && before <= 4 && isV4(rest, true);
    }
    int after = groups(rest);
    return before >= 0 && after >= 0 && before + after < 8;
  }

  /** Up to four groups may follow the prefix, each after a colon, and each may be empty. */
  private static boolean isLinkLocal(String text) {
    if (!text.startsWith(LINK_LOCAL)) {
      return false;
    }
    String[] parts = text.substring(LINK_LOCAL.length()).split(":", -1);
    return parts[0].isEmpty()
        && parts.length <= 5
        && Stream.of(parts).allMatch(part -> part.isEmpty() || consists(part, Ascii.HEX, 4));
  }

  /** Counts the hexadecimal groups between colons. Returns -1 if there is anything else. */
  private static int groups(String text) {
    String[] parts = text.isEmpty() ? new String[0] : text.split(":", -1);
    return Stream.of(parts).allMatch(part -> consists(part, Ascii.HEX, 4)) ? parts.length : -1;
  }

  private static boolean isV4(String text, boolean inRange) {
    String[] parts = text.split("\\.", -1);
    return parts.length == 4
        && Stream.of(parts)
            .allMatch(part -> consists(part, Ascii.DIGITS, 3) && (!inRange || isOctet(part)));
  }

  private static boolean isOctet(String digits) {
    return digits.length() < 3 || (digits.charAt(0) != '0' && Integer.parseInt(digits) <= 255);
  }

  private static boolean consists(String text, Ascii characters, int longest) {
    return !text.isEmpty() && text.length() <= longest && characters.hasAll(text, 0, text.length());
  }
}

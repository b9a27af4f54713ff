package dev.sluice.internal.net;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.Limits;
import dev.sluice.internal.data.WorkBudget;
import java.net.IDN;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Host names by RFC 1123, and international ones that turn into such a name. */
public final class Hostnames {
  private static final int MAX_LENGTH = 253;
  private static final int MAX_LABEL = 63;
  private static final int STEPS_PER_CHARACTER = 60;
  private static final int PAIRS_PER_STEP = 12;
  private static final Ascii LABEL = Ascii.ALPHANUMERIC.and("-");

  /** Hosts in URLs have underscores often enough, and browsers accept them. */
  private static final Ascii URL_LABEL = LABEL.and("_");

  /** What IDNA 2008 keeps, while IDNA 2003 replaces or drops it. */
  private static final String DEVIATIONS = "ßς\u200c\u200d";

  /** Placeholders for the deviations: symbols that IDNA 2003 keeps and no valid name has. */
  private static final String DISGUISES = "☀☁☂☃";

  private Hostnames() {}

  /** Whether the text is a name, with or without a final dot, or an IPv4 address. */
  public static boolean isValid(String text, Limits work) {
    return isName(text, 0, withoutFinalDot(text, 0, text.length()), work) || IpAddress.isV4(text);
  }

  /** Returns the one spelling that all spellings of a valid name have in common by IDNA 2008. */
  public static String canonical(String name) {
    // The JDK follows IDNA 2003, so swap the deviations for placeholders while it converts.
    String ascii = toAscii(translate(name, DEVIATIONS, DISGUISES));
    String decoded =
        ascii == null
            ? name
            : Stream.of(ascii.split("\\.", -1)).map(Hostnames::decoded).collect(joining("."));
    return translate(
        decoded.substring(0, withoutFinalDot(decoded, 0, decoded.length())), DISGUISES, DEVIATIONS);
  }

  static String withoutDeviations(String name) {
    return name.replace("ß", "ss").replace('ς', 'σ').replace("\u200c", "").replace("\u200d", "");
  }

  private static String decoded(String label) {
    String decoded = label.startsWith("xn--") ? Punycode.decode(label.substring(4)) : null;
    return requireNonNullElse(decoded, label);
  }

  private static String translate(String text, String from, String to) {
    String result = text;
    for (int i = 0; i < from.length(); i++) {
      result = result.replace(from.charAt(i), to.charAt(i));
    }
    return result;
  }

  static boolean isName(String text, int from, int to, Limits work) {
    if (isAsciiName(text, from, to, LABEL) && !HostCharacters.mayHoldPunycode(text, from, to)) {
      return true;
    }
    String name = text.substring(from, to);
    spendOn(name, work);
    String ascii = toAscii(name);
    return ascii != null
        && isAsciiName(ascii, 0, ascii.length(), LABEL)
        && HostCharacters.areSound(name);
  }

  /** Charges for checking a name. ASCII names are free, and so are names rejected as too long. */
  static void spendOn(String name, Limits work) {
    spendOn(name, name.length() > MAX_LENGTH + 1 ? 0 : name.length(), work);
  }

  /** The charge is quadratic, like normalizing and encoding an international name. */
  static void spendOn(String name, long length, Limits work) {
    for (int at = 0; at < name.length(); at++) {
      if (name.charAt(at) >= 0x80) {
        WorkBudget.spend(work, STEPS_PER_CHARACTER * length + length * length / PAIRS_PER_STEP);
        return;
      }
    }
  }

  static boolean isUrlName(String text, int from, int to) {
    return isAsciiName(text, from, withoutFinalDot(text, from, to), URL_LABEL);
  }

  static int withoutFinalDot(String text, int from, int to) {
    return to > from && text.charAt(to - 1) == '.' ? to - 1 : to;
  }

  /** Returns the lower-case ASCII form, which may still be invalid, or null if conversion fails. */
  static @Nullable String toAscii(String name) {
    // The conversion would silently drop invisible characters.
    if (name.length() > MAX_LENGTH + 1
        || name.codePoints().anyMatch(c -> Character.getType(c) == Character.FORMAT)) {
      return null;
    }
    try {
      return IDN.toASCII(name).toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static boolean isAsciiName(String text, int from, int to, Ascii label) {
    if (to - from > MAX_LENGTH) {
      return false;
    }
    int start = from;
    while (true) {
      int end = label.skip(text, start, to);
      if (end == start
          || end - start > MAX_LABEL
          || text.charAt(start) == '-'
          || text.charAt(end - 1) == '-') {
        return false;
      }
      if (end == to) {
        return !isNumber(text, start, end);
      }
      if (text.charAt(end) != '.') {
        return false;
      }
      start = end + 1;
    }
  }

  /** Resolvers take a name that ends in a number, such as 0x7f.1, for an address. */
  private static boolean isNumber(String text, int from, int to) {
    return Ascii.DIGITS.hasAll(text, from, to)
        || (text.regionMatches(true, from, "0x", 0, 2) && Ascii.HEX.hasAll(text, from + 2, to));
  }
}

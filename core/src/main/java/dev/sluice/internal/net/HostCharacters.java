package dev.sluice.internal.net;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Texts;
import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Restricts an international host to letters, marks and digits, as IDNA 2008 does. The JDK follows
 * IDNA 2003, which also accepts quotation marks and symbols.
 */
final class HostCharacters {
  private static final String PREFIX = "xn--";

  /** The punctuation that some scripts need inside a word (RFC 5892, section 2.6). */
  private static final String EXCEPTIONS = "\u00b7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb";

  /** The full stops of East Asian scripts, which separate labels. */
  private static final String DOTS = "\u3002\uff0e\uff61";

  /** The joiners that Persian and Indic words need. They are allowed only in Punycode labels. */
  private static final String JOINERS = "\u200c\u200d";

  private HostCharacters() {}

  /** Whether a host's non-ASCII characters and {@code xn--} labels are valid. */
  static boolean areSound(String host) {
    return host.codePoints().allMatch(c -> isAllowed(c) || DOTS.indexOf(c) >= 0)
        && Stream.of(requireNonNullElse(Hostnames.toAscii(host), "").split("\\.", -1))
            .allMatch(HostCharacters::isSoundLabel);
  }

  /** A quick test of whether an ASCII range could fail {@link #areSound}. Most hosts cannot. */
  static boolean mayHoldPunycode(String text, int from, int to) {
    int hyphens = text.indexOf("--", from);
    return hyphens >= 0 && hyphens < to;
  }

  private static boolean isSoundLabel(String label) {
    if (!label.startsWith(PREFIX)) {
      return true;
    }
    String decoded = Punycode.decode(label.substring(PREFIX.length()));
    return decoded != null
        && !Texts.isAscii(decoded)
        && decoded.codePoints().allMatch(c -> isAllowed(c) || JOINERS.indexOf(c) >= 0)
        && !isMark(decoded.codePointAt(0))
        && decoded.equals(decoded.toLowerCase(Locale.ROOT))
        && Normalizer.isNormalized(decoded, Normalizer.Form.NFKC);
  }

  private static boolean isAllowed(int c) {
    return c < 0x80 || Character.isLetterOrDigit(c) || isMark(c) || EXCEPTIONS.indexOf(c) >= 0;
  }

  private static boolean isMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }
}

package dev.sluice.internal.data;

import dev.sluice.Limits;
import java.util.Locale;

/**
 * Changes the case of untrusted text. The JDK takes quadratic time for letters that become several,
 * such as ß and İ, and for a long word with Σ, whose small form depends on its place.
 */
public final class Cases {
  private static final int PIECE = 256;
  private static final int ORDINARY_WORD = 64;

  private Cases() {}

  /** Returns the lower case for case-insensitive lookups. Σ never becomes the final sigma ς. */
  public static String folded(String text) {
    return small(text.replace('Σ', 'σ'));
  }

  public static String lower(String text, Limits work) {
    int sigma = text.indexOf('Σ');
    while (sigma >= 0) {
      int space = text.indexOf(' ', sigma);
      int end = space < 0 ? text.length() : space;
      long word = end - text.lastIndexOf(' ', sigma) - 1L;
      if (word > ORDINARY_WORD) {
        WorkBudget.spend(work, 2 * word * word);
      }
      sigma = text.indexOf('Σ', end);
    }
    return small(text);
  }

  public static String upper(String text) {
    if (text.length() <= PIECE) {
      return text.toUpperCase(Locale.ROOT);
    }
    var upper = new StringBuilder(text.length());
    int start = 0;
    while (start < text.length()) {
      int end = Math.min(start + PIECE, text.length());
      end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
      upper.append(text.substring(start, end).toUpperCase(Locale.ROOT));
      start = end;
    }
    return upper.toString();
  }

  private static String small(String text) {
    return (text.indexOf('İ') < 0 ? text : text.replace("İ", "i\u0307")).toLowerCase(Locale.ROOT);
  }
}

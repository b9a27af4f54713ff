package dev.sluice.reactor.internal.sources;

import dev.sluice.internal.data.Cases;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.model.Literals;
import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Maps the keys that a data store treats as equal to one canonical form.
 *
 * @param isDeclared whether the user has declared how the store compares keys. If not, keys with
 *     the same form may or may not be equal in the store
 */
public record KeyFolding(
    boolean ignoresCase, boolean ignoresAccents, boolean ignoresPadding, boolean isDeclared) {
  public static final KeyFolding UNKNOWN = new KeyFolding(true, true, true, false);

  /** Accents, and the invisible characters that collations skip. */
  private static final Pattern MARKS = Pattern.compile("[\\p{M}\\p{Cf}]");

  private static final Pattern KATAKANA = Pattern.compile("[ァ-ヶ]");

  /**
   * Letters with a stroke or ligature that Unicode does not decompose, and their equivalents in
   * collations.
   */
  private static final Map<String, String> LETTERS =
      Map.of(
          "ø", "o", "Ø", "O", "ł", "l", "Ł", "L", "đ", "d", "Đ", "D", "æ", "ae", "Æ", "AE", "œ",
          "oe", "Œ", "OE");

  boolean isExact() {
    return !ignoresCase && !ignoresAccents && !ignoresPadding;
  }

  /** Returns the form of a plain key, which may be a list or map of parts. */
  ValueKey form(ValueKey key) {
    return new ValueKey(
        Literals.mapLeaves(key.value(), part -> part instanceof String text ? fold(text) : part));
  }

  private String fold(String text) {
    String folded = ignoresPadding ? text.strip() : text;
    if (ignoresAccents && !Texts.isAscii(folded)) {
      folded = MARKS.matcher(Texts.normalizedInPieces(folded, Normalizer.Form.NFKD)).replaceAll("");
      folded =
          KATAKANA
              .matcher(folded)
              .replaceAll(kana -> Character.toString(kana.group().charAt(0) - 'ァ' + 'ぁ'));
      for (Map.Entry<String, String> letter : LETTERS.entrySet()) {
        folded = folded.replace(letter.getKey(), letter.getValue());
      }
    }
    // Upper case joins ß and ss, and the two forms of sigma.
    return ignoresCase ? Cases.folded(Cases.upper(folded)) : folded;
  }
}

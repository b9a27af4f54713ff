package dev.sluice.reactor;

/**
 * How the store behind a lookup compares texts.
 *
 * @see SourcePolicy#compareKeys
 */
public enum KeyComparison {
  /** Character by character. */
  EXACT,
  /** {@code alice} finds {@code Alice}. */
  IGNORE_CASE,
  /**
   * {@code Jose} finds {@code José}. Invisible characters, widths and the two kana scripts count as
   * accents.
   */
  IGNORE_ACCENTS,
  /** {@code AB} finds {@code AB} with spaces after it, as a {@code CHAR} column returns it. */
  IGNORE_PADDING
}

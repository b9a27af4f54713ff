package dev.sluice.reactor;

/**
 * How the data store behind a lookup compares string keys, in other words its collation.
 *
 * @see SourcePolicy#compareKeys
 */
public enum KeyComparison {
  /** Keys are equal only if all their characters are. */
  EXACT,
  /** Case is ignored: {@code alice} finds {@code Alice}. */
  IGNORE_CASE,
  /**
   * Accents are ignored: {@code Jose} finds {@code José}. So are invisible characters, the
   * difference between full-width and half-width forms, and that between hiragana and katakana.
   */
  IGNORE_ACCENTS,
  /**
   * Surrounding whitespace is ignored: {@code AB} finds the space-padded value that a {@code CHAR}
   * column returns.
   */
  IGNORE_PADDING
}

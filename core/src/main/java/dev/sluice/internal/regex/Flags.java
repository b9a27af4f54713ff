package dev.sluice.internal.regex;

/** The letters after a pattern's closing slash. */
record Flags(
    boolean global, boolean ignoreCase, boolean multiline, boolean dotAll, boolean unicode) {
  static final String LETTERS = "gimsu";
  static final Flags NONE = parse("");
  static final Flags UNICODE = parse("u");

  static Flags parse(String letters) {
    if (letters.chars().distinct().count() < letters.length()) {
      throw new IllegalArgumentException("a flag is repeated");
    }
    return new Flags(
        letters.contains("g"),
        letters.contains("i"),
        letters.contains("m"),
        letters.contains("s"),
        letters.contains("u"));
  }

  /** Returns the character at an index: a code point with {@code u}, else a UTF-16 unit. */
  int charAt(String text, int at) {
    return unicode ? text.codePointAt(at) : text.charAt(at);
  }

  int charBefore(String text, int at) {
    return unicode ? text.codePointBefore(at) : text.charAt(at - 1);
  }

  /** Returns the index one character further, which may be past the end. */
  int advance(String text, int at) {
    return at + (at < text.length() ? Character.charCount(charAt(text, at)) : 1);
  }

  /** Adds the other cases of a set's members, if case is ignored. */
  CharSet withCases(CharSet set) {
    return ignoreCase ? CaseFolding.of(unicode).close(set) : set;
  }

  CharSet wordCharacters() {
    return ignoreCase && unicode ? CaseFolding.UNICODE_WORD : CharSet.WORD;
  }

  @Override
  public String toString() {
    return (global ? "g" : "")
        + (ignoreCase ? "i" : "")
        + (multiline ? "m" : "")
        + (dotAll ? "s" : "")
        + (unicode ? "u" : "");
  }
}

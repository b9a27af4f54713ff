package dev.sluice.internal.text;

/** Finds markup the way the tokenizer of the HTML standard does. */
public final class Html {
  private Html() {}

  /**
   * Removes tags, comments and declarations, in linear time. Other text and entities stay. Markup
   * that is never closed runs to the end of the text, as it does in a browser.
   */
  public static String stripTags(String text) {
    int at = text.indexOf('<');
    if (at < 0) {
      return text;
    }
    var kept = new StringBuilder(text.length()).append(text, 0, at);
    while (at < text.length()) {
      // Look for "<" in the output rather than in the input, to also catch a tag that is formed by
      // removing another.
      int last = kept.length() - 1;
      int end = last >= 0 && kept.charAt(last) == '<' ? endOfMarkup(text, at) : at;
      if (end > at) {
        kept.setLength(last);
        at = end;
      } else {
        kept.append(text.charAt(at++));
      }
    }
    return kept.length() == text.length() ? text : kept.toString();
  }

  /** Returns the end of the markup whose bracket precedes {@code at}, or {@code at} for none. */
  private static int endOfMarkup(String text, int at) {
    char first = text.charAt(at);
    if (isLetter(first)) {
      return endOfTag(text, at);
    }
    if (first == '/' && at + 1 < text.length()) {
      return isLetter(text.charAt(at + 1)) ? endOfTag(text, at + 1) : after('>', text, at);
    }
    if (text.startsWith("!--", at)) {
      return endOfComment(text, at + 1);
    }
    return first == '!' || first == '?' ? after('>', text, at) : at;
  }

  private static int endOfComment(String text, int dashes) {
    for (int at = dashes; at < text.length(); at++) {
      if (text.startsWith("-->", at)) {
        return at + 3;
      }
      if (at >= dashes + 2 && text.startsWith("--!>", at)) {
        return at + 4;
      }
    }
    return text.length();
  }

  /** A quote hides a closing bracket only where it opens the value of an attribute. */
  private static int endOfTag(String text, int name) {
    var place = Place.TAG_NAME;
    int at = name;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '>') {
        break;
      }
      if (place == Place.BEFORE_VALUE && (c == '"' || c == '\'')) {
        at = after(c, text, at);
        place = Place.BETWEEN_ATTRIBUTES;
      } else {
        place = place.after(c);
      }
    }
    return at;
  }

  private static int after(char wanted, String text, int from) {
    int found = text.indexOf(wanted, from);
    return found < 0 ? text.length() : found + 1;
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private enum Place {
    TAG_NAME,
    BETWEEN_ATTRIBUTES,
    ATTRIBUTE_NAME,
    BEFORE_VALUE,
    BARE_VALUE;

    Place after(char c) {
      boolean space = c == ' ' || c == '\t' || c == '\n' || c == '\f' || c == '\r';
      return switch (this) {
        case TAG_NAME -> space || c == '/' ? BETWEEN_ATTRIBUTES : this;
        case BETWEEN_ATTRIBUTES -> space || c == '/' ? this : ATTRIBUTE_NAME;
        case ATTRIBUTE_NAME -> c == '=' ? BEFORE_VALUE : c == '/' ? BETWEEN_ATTRIBUTES : this;
        case BEFORE_VALUE -> space ? this : BARE_VALUE;
        case BARE_VALUE -> space ? BETWEEN_ATTRIBUTES : this;
      };
    }
  }
}

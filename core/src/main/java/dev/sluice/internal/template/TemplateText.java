package dev.sluice.internal.template;

import dev.sluice.internal.data.Texts;

/** The text between two tags, from whose ends those tags take white space. */
final class TemplateText {
  private final String text;
  private final boolean first;
  private final boolean last;
  private int from;
  private int to;

  TemplateText(String text, boolean first, boolean last) {
    this.text = text;
    this.first = first;
    this.last = last;
    this.to = text.length();
  }

  /** Removes the line of the tag between two texts, if the tag is alone on that line. */
  static void dropLoneLine(TemplateText before, TemplateText after) {
    int start = before.endOfWords();
    int end = Texts.indexOfNonSpace(after.text);
    boolean startsLine = before.text.indexOf('\n', start) >= 0 || (before.first && start == 0);
    boolean endsLine =
        after.text.lastIndexOf('\n', end - 1) >= 0 || (after.last && end == after.text.length());
    if (!startsLine || !endsLine) {
      return;
    }
    while (before.to > 0 && isBlank(before.text.charAt(before.to - 1))) {
      before.to--;
    }
    while (after.from < end && isBlank(after.text.charAt(after.from))) {
      after.from++;
    }
    after.from += after.text.startsWith("\r", after.from) ? 1 : 0;
    after.from += after.text.startsWith("\n", after.from) ? 1 : 0;
  }

  void stripStart() {
    from = Texts.indexOfNonSpace(text);
  }

  void stripEnd() {
    to = endOfWords();
  }

  private int endOfWords() {
    int at = text.length();
    while (at > 0 && Texts.isSpace(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  @Override
  public String toString() {
    return from < to ? text.substring(from, to) : "";
  }
}

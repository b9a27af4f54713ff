package dev.sluice.internal.format;

import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.parser.Parser;

/** YAML allows tabs as space between tokens and on empty lines, where the parser refuses them. */
final class YamlTabs {
  private YamlTabs() {}

  /** Returns the text with spaces for the tabs that neither indent nor belong to a scalar. */
  static String asSpaces(String text) {
    if (text.indexOf('\t') < 0) {
      return text;
    }
    int[] original = text.codePoints().toArray();
    int[] spaced = withSpaces(original);
    Parser parser = YamlReader.parser(new String(spaced, 0, spaced.length));
    try {
      while (parser.hasNext()) {
        if (parser.next() instanceof ScalarEvent scalar) {
          int start = scalar.getStartMark().orElseThrow().getIndex();
          int end = scalar.getEndMark().orElseThrow().getIndex();
          System.arraycopy(original, start, spaced, start, end - start);
        }
      }
    } catch (RuntimeException broken) {
      // The real parse that follows hits the same error, and reports it.
    }
    return new String(spaced, 0, spaced.length);
  }

  private static int[] withSpaces(int[] original) {
    int[] spaced = original.clone();
    int lineStart = 0;
    boolean isIndented = false;
    for (int at = 0; at < original.length; at++) {
      int c = original[at];
      if (c == '\t') {
        spaced[at] = ' ';
      } else if (c == '\n' || c == '\r') {
        lineStart = at + 1;
        isIndented = false;
      } else if (c != ' ' && !isIndented) {
        isIndented = true;
        System.arraycopy(original, lineStart, spaced, lineStart, c == '#' ? 0 : at - lineStart);
      }
    }
    return spaced;
  }
}

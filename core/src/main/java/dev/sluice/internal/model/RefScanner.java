package dev.sluice.internal.model;

import dev.sluice.internal.regex.Regex;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits the body of a reference at each {@code |} and {@code #} that is not inside a quoted text,
 * pattern, schema or separator.
 */
final class RefScanner {
  private RefScanner() {}

  /** Returns each choice as its head followed by its steps. */
  static List<List<String>> split(String body) {
    List<List<String>> choices = new ArrayList<>();
    List<String> pieces = new ArrayList<>();
    for (int start = 0; start <= body.length(); ) {
      int opaque =
          pieces.isEmpty()
              ? endOfQuote(body, skipSpaces(body, start))
              : endOfOpaqueStep(body, start);
      int end = endOfPiece(body, opaque);
      boolean endsChoice = end == body.length() || body.charAt(end) == '|';
      // One space before a "|" is padding, and is not part of a separator that precedes it.
      boolean padded =
          end < body.length() && endsChoice && end > opaque && body.charAt(end - 1) == ' ';
      pieces.add(body.substring(start, padded ? end - 1 : end));
      if (endsChoice) {
        choices.add(pieces);
        pieces = new ArrayList<>();
      }
      start = end + 1;
    }
    return choices;
  }

  private static int endOfPiece(String body, int from) {
    int at = from;
    while (at < body.length() && body.charAt(at) != '|' && body.charAt(at) != '#') {
      int close = body.startsWith(RefParser.OPEN, at) ? RefParser.closing(body, at) : -1;
      at = close < 0 ? at + 1 : close + RefParser.CLOSE.length();
    }
    return at;
  }

  /**
   * Skips the start of a step where bars and hashes are literal: a pattern, schema or separator.
   */
  private static int endOfOpaqueStep(String body, int start) {
    int at = skipSpaces(body, start);
    if (body.startsWith("%", at) || body.startsWith("$join ", at)) {
      int separator = at + (body.startsWith("%", at) ? 1 : "$join ".length());
      int end = Math.max(endOfQuote(body, separator), endOfRegex(body, separator));
      return Math.min(body.length(), Math.max(end, separator + 1));
    }
    return body.startsWith("{", at) ? endOfBraces(body, at) : endOfRegex(body, at);
  }

  /** Returns the index after the quoted text that starts here, or {@code start} if none does. */
  static int endOfQuote(String text, int start) {
    if (!text.startsWith("\"", start) && !text.startsWith("'", start)) {
      return start;
    }
    char quote = text.charAt(start);
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != quote) {
      at += quote == '"' && text.charAt(at) == '\\' ? 2 : 1;
    }
    return at < text.length() ? at + 1 : start;
  }

  private static int endOfRegex(String text, int start) {
    if (!text.startsWith("/", start)) {
      return start;
    }
    boolean inClass = false;
    int at = start + 1;
    while (at < text.length() && (inClass || text.charAt(at) != '/')) {
      char c = text.charAt(at);
      inClass = c == '[' || (inClass && c != ']');
      at += c == '\\' ? 2 : 1;
    }
    // In "/a | file:///b" the second slash belongs to the next source.
    boolean closed = at < text.length() && !text.startsWith("://", at - 1);
    return closed && Regex.isDelimited(text.substring(start, endOfPiece(text, at)).strip())
        ? at
        : start;
  }

  private static int endOfBraces(String text, int start) {
    int depth = 0;
    for (int at = start; at < text.length(); at = Math.max(at + 1, endOfQuote(text, at))) {
      if (text.charAt(at) == '{') {
        depth++;
      } else if (text.charAt(at) == '}' && --depth == 0) {
        return at + 1;
      }
    }
    return start;
  }

  private static int skipSpaces(String text, int start) {
    int at = start;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }
}

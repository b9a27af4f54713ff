package dev.sluice.internal.template;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.template.TemplateException.Reason;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/**
 * Goes through a template before handlebars.java does, whose parser recurses without a bound and
 * knows features that reach outside the data. It ends tags, comments and strings where that parser
 * ends them, so nothing can hide from it.
 */
final class Prescanner {
  private static final String SPACES = " \t\r\n";
  private static final String WORD_ENDS = SPACES + "(){}=|~\"'";

  /** What parsing one word costs, in steps of rendering. */
  private static final int WORD_STEPS = 50;

  /** An open block. Each {@code else if} nests once more, which {@code outerDepth} undoes. */
  private record Block(String name, int start, int outerDepth, boolean inverted) {}

  private final String source;
  private final Map<String, Helper> helpers;
  private final Limits limits;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private final StringBuilder rewritten = new StringBuilder();
  private int copied;
  private int at;
  private int tagStart;
  private int depth;
  private long work;

  private Prescanner(String source, Map<String, Helper> helpers, Limits limits) {
    this.source = source;
    this.helpers = helpers;
    this.limits = limits;
  }

  /**
   * Returns the text to hand to the parser.
   *
   * @throws TemplateException or {@link dev.sluice.LimitException} at the first fault
   */
  static String screen(String source, Map<String, Helper> helpers, Limits limits) {
    limits.require(Limit.TEMPLATE_OUTPUT, source.length());
    return new Prescanner(source, helpers, limits).tags();
  }

  private String tags() {
    while ((tagStart = source.indexOf("{{", at)) >= 0) {
      boolean escaped = tagStart > at && source.charAt(tagStart - 1) == '\\';
      at = tagStart + 2;
      spend();
      if (escaped) {
        escapedTag();
      } else if (source.startsWith("!", at)) {
        skipPast(source.startsWith("!--", at) ? "--}}" : "}}");
      } else {
        tag();
      }
    }
    if (!blocks.isEmpty()) {
      throw fault(Reason.UNCLOSED, blocks.peek().start());
    }
    return rewritten.append(source, copied, source.length()).toString();
  }

  private void escapedTag() {
    skipPast("}}");
    int inner = source.indexOf("{{", tagStart + 1);
    if (inner >= 0 && inner < at) {
      throw fault(Reason.SYNTAX, inner);
    }
  }

  private void skipPast(String end) {
    int found = source.indexOf(end, at);
    if (found < 0) {
      throw fault(Reason.UNCLOSED, tagStart);
    }
    at = found + end.length();
  }

  private void tag() {
    skip("~");
    if (skip("{{") || skip("=") || skip(">") || skip("#>") || skip("#*") || skip("*")) {
      throw fault(Reason.FORBIDDEN, tagStart);
    }
    if (skip("#")) {
      open();
    } else if (skip("^")) {
      inverse();
    } else if (skip("/")) {
      close();
    } else if (skip("{")) {
      call(false);
      expect("}");
    } else if (!skip("&") && skipWord("else")) {
      otherwise();
    } else {
      call(false);
    }
    skipSpaces();
    skip("~");
    expect("}}");
  }

  private void open() {
    blocks.push(new Block(call(true), tagStart, depth, false));
    descend();
  }

  private void inverse() {
    int caret = at - 1;
    if (atTagEnd()) {
      otherwise();
      return;
    }
    // The parser looks far ahead to tell {{^a}} from an else-if: seconds, where they nest.
    replace(caret, caret + 1, "#unless ");
    blocks.push(new Block(word(), tagStart, depth, true));
    descend();
  }

  private void otherwise() {
    if (blocks.isEmpty()) {
      throw fault(Reason.SYNTAX, tagStart);
    }
    if (!atTagEnd()) {
      call(true);
      descend();
    }
  }

  private void close() {
    String name = word();
    Block block = blocks.poll();
    if (block == null) {
      throw fault(Reason.SYNTAX, tagStart);
    }
    if (!block.name().equals(name)) {
      throw fault(Reason.UNCLOSED, block.start());
    }
    if (block.inverted()) {
      replace(at - name.length(), at, "unless");
    }
    depth = block.outerDepth();
  }

  private void replace(int from, int to, String text) {
    rewritten.append(source, copied, from).append(text);
    copied = to;
  }

  /** Reads a name with its arguments, and returns the name. */
  private String call(boolean opensBlock) {
    skipSpaces();
    int start = at;
    String name = word();
    int positional = 0;
    boolean named = false;
    while (!atTagEnd() && peek() != ')') {
      if (opensBlock && skipWord("as")) {
        blockParameters();
        break;
      }
      argument();
      skipSpaces();
      if (skip("=")) {
        argument();
        named = true;
      } else {
        positional++;
      }
    }
    if (Rendering.BLOCK_HELPERS.contains(name)) {
      if (positional != 1) {
        throw fault(Reason.ARGUMENTS, start);
      }
    } else if (positional > 0 || named) {
      Helper helper = helpers.get(name);
      if (helper == null || !helper.takes(positional)) {
        throw fault(helper == null ? Reason.UNKNOWN_HELPER : Reason.ARGUMENTS, start);
      }
    }
    return name;
  }

  private void blockParameters() {
    skipSpaces();
    expect("|");
    do {
      word();
      skipSpaces();
    } while (!skip("|"));
  }

  private void argument() {
    skipSpaces();
    if (skip("(")) {
      descend();
      call(false);
      expect(")");
      depth--;
    } else if (peek() == '"' || peek() == '\'') {
      spend();
      skipQuoted(peek());
    } else {
      word();
    }
  }

  private String word() {
    skipSpaces();
    spend();
    int start = at;
    int steps = 0;
    while (at < source.length() && WORD_ENDS.indexOf(peek()) < 0) {
      // The lexer recurses at each of these.
      if ("./-[".indexOf(peek()) >= 0) {
        limits.require(Limit.TEMPLATE_DEPTH, ++steps);
      }
      if (peek() == '[') {
        skipQuoted(']');
      } else {
        at++;
      }
    }
    if (at == start) {
      throw unexpected();
    }
    return source.substring(start, at);
  }

  private void skipQuoted(char end) {
    int start = at++;
    while (at < source.length() && peek() != end) {
      at += peek() == '\\' && at + 1 < source.length() && source.charAt(at + 1) == end ? 2 : 1;
    }
    if (at++ >= source.length()) {
      throw fault(Reason.UNCLOSED, start);
    }
  }

  private boolean skipWord(String word) {
    skipSpaces();
    int end = at + word.length();
    return end < source.length() && WORD_ENDS.indexOf(source.charAt(end)) >= 0 && skip(word);
  }

  private boolean atTagEnd() {
    skipSpaces();
    return peek() == '}' || peek() == '~';
  }

  private void descend() {
    limits.require(Limit.TEMPLATE_DEPTH, ++depth);
  }

  private void spend() {
    work += WORD_STEPS;
    limits.require(Limit.TEMPLATE_WORK, work);
  }

  private void expect(String text) {
    if (!skip(text)) {
      throw unexpected();
    }
  }

  private void skipSpaces() {
    while (SPACES.indexOf(peek()) >= 0) {
      at++;
    }
  }

  private boolean skip(String text) {
    boolean found = source.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private char peek() {
    return at < source.length() ? source.charAt(at) : '\0';
  }

  private TemplateException unexpected() {
    return source.indexOf("}}", at) < 0
        ? fault(Reason.UNCLOSED, tagStart)
        : fault(Reason.SYNTAX, at);
  }

  private TemplateException fault(Reason reason, int index) {
    int line = 1 + (int) source.chars().limit(index).filter(c -> c == '\n').count();
    int lineStart = source.lastIndexOf('\n', index - 1) + 1;
    return new TemplateException(reason, line, 1 + source.codePointCount(lineStart, index));
  }
}

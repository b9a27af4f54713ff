package dev.sluice.internal.template;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.template.TemplateException.Reason;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the texts, comments, paths and literals of a template as handlebars.js does. */
final class TemplateLexer {
  private static final String NOT_IN_NAMES = "!\"#%&'()*+,./;<=>[\\]^`{|}~";
  private static final String WORD_ENDS = "()}=|~\"'";
  private static final Pattern BARE_LITERAL =
      Pattern.compile("true|false|null|undefined|-?\\d++(?:\\.\\d++)?");
  private static final Pattern COMMENT_END = Pattern.compile("}}");
  private static final Pattern LONG_COMMENT_END = Pattern.compile("--~?}}");
  private static final Pattern ESCAPE_IN_BRACKETS = Pattern.compile("\\\\([\\\\\\]])");

  /** What parsing one word costs, in steps of rendering. */
  private static final int WORD_STEPS = 50;

  private final String source;
  private final Limits limits;
  private final RenderBudget budget;
  private int at;
  private int tagStart;

  TemplateLexer(String source, Limits limits) {
    this.source = source;
    this.limits = limits;
    this.budget = new RenderBudget(limits);
  }

  /** Reads up to the next tag. One backslash makes braces plain text; two stand for one. */
  TemplateText text() {
    boolean first = at == 0;
    var text = new StringBuilder();
    while ((tagStart = source.indexOf("{{", at)) >= 0) {
      budget.spend(WORD_STEPS);
      boolean backslash = source.startsWith("\\", tagStart - 1);
      text.append(source, at, backslash ? tagStart - 1 : tagStart);
      at = tagStart;
      if (!backslash || source.startsWith("\\", tagStart - 2)) {
        return new TemplateText(text.toString(), first, false);
      }
      text.append("{{");
      at += 2;
    }
    text.append(source, at, source.length());
    at = source.length();
    return new TemplateText(text.toString(), first, true);
  }

  /** Reads the rest of a comment, and returns whether it ends with a tilde. */
  boolean comment() {
    Matcher end = (source.startsWith("--", at) ? LONG_COMMENT_END : COMMENT_END).matcher(source);
    if (!end.find(at)) {
      throw fault(Reason.UNCLOSED, tagStart);
    }
    at = end.end();
    return source.startsWith("~}}", at - 3);
  }

  /** Reads the closing braces, and returns whether they have a tilde. */
  boolean endOfTag() {
    int start = position();
    boolean tilde = skip("~");
    expect("}}");
    // A third brace is more likely a slip than text.
    if (!tilde && skip("}")) {
      throw fault(Reason.SYNTAX, start);
    }
    return tilde;
  }

  /** Reads the name of a tag. A literal in this place is a key. */
  TemplatePath name() {
    int start = position();
    Object operand = operand();
    if (operand instanceof TemplatePath path) {
      return path;
    }
    String key =
        operand instanceof String || operand instanceof Number
            ? budget.text(operand)
            : source.substring(start, at);
    if (key.isEmpty()) {
      throw fault(Reason.SYNTAX, start);
    }
    return new TemplatePath(0, List.of(key), !key.startsWith("@"));
  }

  /** Reads a {@link TemplatePath} or the value of a literal. */
  @Nullable Object operand() {
    budget.spend(WORD_STEPS);
    int start = position();
    if (peek() == '"' || peek() == '\'') {
      String quote = String.valueOf(peek());
      return inside(enclosed(peek())).replace("\\" + quote, quote);
    }
    Matcher literal = BARE_LITERAL.matcher(source).region(start, source.length());
    if (!literal.lookingAt() || !endsWord(literal.end(), "~})")) {
      return path();
    }
    at = literal.end();
    return switch (literal.group()) {
      case "true" -> true;
      case "false" -> false;
      case "null", "undefined" -> null;
      default -> number(literal.group());
    };
  }

  private Number number(String digits) {
    BigDecimal number = Decimals.parse(digits, limits);
    if (number == null) {
      throw unexpected();
    }
    if (digits.contains(".")) {
      return Decimals.asFloat(number);
    }
    if (number.toBigInteger().bitLength() < Integer.SIZE) {
      return number.intValue();
    }
    return Decimals.asInteger(number.toBigInteger());
  }

  private TemplatePath path() {
    int start = at;
    boolean variable = skip("@");
    var names = new ArrayList<String>();
    int up = 0;
    int parts = 0;
    do {
      limits.require(Limit.TEMPLATE_DEPTH, ++parts);
      if (peek() == '[') {
        names.add(inside(ESCAPE_IN_BRACKETS.matcher(enclosed(']')).replaceAll("$1")));
      } else if (names.isEmpty() && skip("..")) {
        up++;
      } else if (!names.isEmpty() || !skip(".")) {
        String name = bareName();
        if (!names.isEmpty() || !name.equals("this")) {
          names.add(name);
        }
      }
    } while (skip("/") || skip("."));
    if (!endsWord(at, WORD_ENDS)) {
      throw unexpected();
    }
    if (names.isEmpty() ? variable : names.get(0).isEmpty()) {
      throw fault(Reason.SYNTAX, start);
    }
    if (variable) {
      names.set(0, "@" + names.get(0));
    }
    boolean mayBeParameter = parts == names.size() && !names.get(0).startsWith("@");
    return new TemplatePath(up, names, variable || mayBeParameter);
  }

  private String bareName() {
    int start = at;
    while (at < source.length() && !endsWord(at, NOT_IN_NAMES)) {
      at++;
    }
    if (at == start) {
      throw unexpected();
    }
    return source.substring(start, at);
  }

  /** Reads up to an end without a backslash before it, or failing that, up to the last one. */
  private String enclosed(char end) {
    int start = at;
    int close = start;
    do {
      int next = source.indexOf(end, close + 1);
      if (next < 0) {
        break;
      }
      close = next;
    } while (source.charAt(close - 1) == '\\');
    if (close == start) {
      throw fault(Reason.UNCLOSED, start);
    }
    at = close + 1;
    return source.substring(start, at);
  }

  private static String inside(String enclosed) {
    return enclosed.substring(1, enclosed.length() - 1);
  }

  private boolean endsWord(int index, String ends) {
    return index < source.length()
        && (Texts.isSpace(source.charAt(index)) || ends.indexOf(source.charAt(index)) >= 0);
  }

  boolean skipWord(String word) {
    return endsWord(position() + word.length(), WORD_ENDS) && skip(word);
  }

  /** Skips the {@code as |} that opens the parameters of a block. */
  boolean skipAs() {
    int start = position();
    boolean found = skip("as") && skipAfterSpaces("|");
    at = found ? at : start;
    return found;
  }

  boolean atEndOfCall() {
    return position() < source.length() && "}~)".indexOf(peek()) >= 0;
  }

  /** Skips white space, and returns where the next word starts. */
  int position() {
    while (Texts.isSpace(peek())) {
      at++;
    }
    return at;
  }

  /** Returns what has been read since a position. */
  String since(int start) {
    return source.substring(start, at);
  }

  int tagStart() {
    return tagStart;
  }

  void expect(String text) {
    if (!skip(text)) {
      throw unexpected();
    }
  }

  boolean skipAfterSpaces(String text) {
    return source.startsWith(text, position()) && skip(text);
  }

  boolean skip(String text) {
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

  TemplateException fault(Reason reason, int index) {
    return new TemplateException(reason, TemplatePlace.of(source, index));
  }
}

package dev.sluice.internal.template;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.template.TemplateException.Reason;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Scans a template before handlebars.java does, whose parser has no size or depth limit and quotes
 * the template in its messages. The scan stops at a limit, a forbidden tag or a syntax error, and
 * passes everything else to the {@link RewrittenTemplate}.
 */
final class TemplateScan {
  private static final Set<String> PRINTING = Set.of("", "{", "&");
  private static final String SPACE = "\\s\\x85\\uFEFF\\p{Z}";
  private static final String WORD_END = "(?=[" + SPACE + "()}=|~\"'])";
  private static final Pattern SPACES = Pattern.compile("[" + SPACE + "]*+");
  private static final Pattern FORBIDDEN = Pattern.compile("\\{\\{|=|#?[>*]");
  private static final Pattern ELSE =
      Pattern.compile(SPACES + "else" + WORD_END + "|\\^(?=" + SPACES + "[}~)])");
  private static final Pattern KIND = Pattern.compile("[!/#^{&]?");
  private static final Pattern COMMENT = Pattern.compile("(?s)(?=--).*?--~?}}|(?!--).*?}}");
  private static final Pattern LITERAL =
      Pattern.compile("(?:true|false|null|undefined|-?\\d++(?:\\.\\d++)?)(?=[" + SPACE + "~})])");
  private static final Pattern STRING = Pattern.compile("(?s)([\"'])(?:.*?(?<!\\\\)|.*)\\1");
  private static final Pattern BRACKETS = Pattern.compile("(?s)\\[(?:.*?(?<!\\\\)|.*)]");
  private static final Pattern NAME =
      Pattern.compile("[^" + SPACE + "!\"#%&'()*+,./;<=>\\[\\\\\\]^`{|}~]++");
  private static final Pattern END_OF_WORD = Pattern.compile(WORD_END);
  private static final Pattern END_OF_CALL = Pattern.compile(SPACES + "(?=[}~)])");

  /** A third closing brace is more likely a typo than text. */
  private static final Pattern END_OF_TAG = Pattern.compile("~}}|}}(?!})");

  private static final Pattern AS = Pattern.compile(SPACES + "as" + SPACES + "\\|");

  /** What parsing one word costs, in steps of rendering. */
  private static final int WORD_STEPS = 50;

  /**
   * The extra cost per word of the library's parser. The longest allowed template still fits the
   * budget of a small document.
   */
  private static final int PARSER_STEPS = 600;

  /** {@code outerDepth} is the depth before the block, since each {@code else if} adds a level. */
  private record OpenBlock(TemplatePath name, int start, int outerDepth, boolean hasElse) {}

  private final String source;

  private final RenderBudget budget;
  private final RewrittenTemplate out = new RewrittenTemplate();
  private final Deque<OpenBlock> blocks = new ArrayDeque<>();
  private int at;
  private int tagStart;
  private int depth;

  private TemplateScan(String source, Limits limits) {
    this.source = source;

    this.budget = new RenderBudget(limits);
  }

  /** Throws {@link TemplateException} or {@link dev.sluice.LimitException} at the first fault. */
  static RewrittenTemplate of(String source, Limits limits) {
    limits.require(Limit.TEMPLATE_OUTPUT, source.length());
    var scan = new TemplateScan(source, limits);
    TemplateText text = scan.text();
    while (scan.skip("{{")) {
      text = scan.tag(text);
    }
    if (!scan.blocks.isEmpty()) {
      throw scan.fault(Reason.UNCLOSED, scan.blocks.element().start);
    }
    scan.out.add(text.toString(), "", 0);
    return scan.out;
  }

  /** Reads up to the next tag. One backslash makes braces plain text; two stand for one. */
  private TemplateText text() {
    boolean first = at == 0;
    var text = new StringBuilder();
    while ((tagStart = source.indexOf("{{", at)) >= 0) {
      countWord();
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

  /** Reads a tag and returns the text after it. The tag may take white space from both texts. */
  private TemplateText tag(TemplateText before) {
    int outerDepth = depth;
    if (skip("~")) {
      before.stripEnd();
    }
    if (take(FORBIDDEN) != null) {
      throw fault(Reason.FORBIDDEN, tagStart);
    }
    String kind = take(ELSE) != null ? "else" : requireNonNull(take(KIND));
    String tag =
        switch (kind) {
          case "!" -> closed(COMMENT, tagStart);
          case "#", "^" -> "{{#" + call(kind) + "}}";
          case "else" -> otherwise();
          case "/" -> closing();
          default -> "{{" + kind + call(kind) + (kind.equals("{") ? expect("}") : "") + "}}";
        };
    if (!kind.equals("!")) {
      position();
      expect(END_OF_TAG);
    }
    boolean stripsAfter = source.startsWith("~}}", at - 3);
    TemplateText after = text();
    if (!PRINTING.contains(kind)) {
      TemplateText.dropLoneLine(before, after);
    }
    if (stripsAfter) {
      after.stripStart();
    }
    out.add(before.toString(), kind.equals("!") ? "" : tag, outerDepth);
    return after;
  }

  private String otherwise() {
    OpenBlock block = blocks.poll();
    if (block == null || block.hasElse) {
      throw fault(Reason.SYNTAX, tagStart);
    }
    boolean isLast = take(END_OF_CALL) != null;
    blocks.push(new OpenBlock(block.name, block.start, block.outerDepth, isLast));
    return isLast ? "{{else}}" : "{{else " + call("else") + "}}";
  }

  private String closing() {
    TemplatePath name = name();
    OpenBlock block = blocks.poll();
    if (block == null || !block.name.equals(name)) {
      throw block == null ? fault(Reason.SYNTAX, tagStart) : fault(Reason.UNCLOSED, block.start);
    }
    depth = block.outerDepth;
    return "{{/" + out.word(name) + "}}";
  }

  private String call(String kind) {
    int start = position();
    TemplatePath name = name();
    if (kind.equals("#") || kind.equals("^")) {
      blocks.push(new OpenBlock(name, tagStart, depth, false));
    }
    boolean opensBlock = !PRINTING.contains(kind);
    var words = new StringJoiner(" ");
    String parameters = "";
    boolean hasKeys = false;
    while (parameters.isEmpty() && take(END_OF_CALL) == null) {
      if (opensBlock && take(AS) != null) {
        parameters = blockParameters();
        continue;
      }
      int wordStart = position();
      String word = argument();
      if (skipAfterSpaces("=")) {
        hasKeys = true;
        word = simpleName(word, wordStart) + "=" + argument();
      } else if (hasKeys) {
        throw fault(Reason.SYNTAX, wordStart);
      }
      words.add(word);
    }
    if (opensBlock) {
      descend();
    }
    return out.call(name, words.toString(), start, opensBlock, kind.equals("^")) + parameters;
  }

  private String blockParameters() {
    var names = new StringJoiner(" ", " as |", "|");
    do {
      int start = position();
      names.add(simpleName(out.word(operand()), start));
    } while (!skipAfterSpaces("|"));
    return names.toString();
  }

  private String simpleName(String word, int start) {
    if (out.simpleName(word) == null) {
      throw fault(Reason.SYNTAX, start);
    }
    return word;
  }

  private String argument() {
    if (!skipAfterSpaces("(")) {
      return out.word(operand());
    }
    descend();
    String inner = call("");
    depth--;
    return "(" + inner + expect(")");
  }

  /** Reads the name of a tag. A literal in this place is a key. */
  private TemplatePath name() {
    int start = position();
    Object operand = operand();
    if (operand instanceof TemplatePath path) {
      return path;
    }
    String key =
        (operand instanceof String || operand instanceof Number)
            ? budget.text(operand)
            : source.substring(start, at);
    if (key.isEmpty()) {
      throw fault(Reason.SYNTAX, start);
    }
    return new TemplatePath(0, List.of(key), !key.startsWith("@"));
  }

  /** Reads a {@link TemplatePath} or the value of a literal. */
  private Object operand() {
    countWord();
    int start = position();
    if (source.startsWith("\"", start) || source.startsWith("'", start)) {
      String quote = source.substring(start, start + 1);
      return inside(STRING).replace("\\" + quote, quote);
    }
    String literal = take(LITERAL);
    return switch (requireNonNullElse(literal, "")) {
      case "" -> path();
      case "true", "false" -> Boolean.valueOf(literal);
      case "null", "undefined" -> Nothing.NULL;
      default -> number(requireNonNull(literal));
    };
  }

  private Number number(String digits) {
    BigDecimal number = requireNonNull(Decimals.parse(digits, budget.limits()));
    if (digits.contains(".")) {
      return Decimals.asFloat(number);
    }
    BigInteger whole = number.toBigInteger();
    return whole.bitLength() < Integer.SIZE ? (Number) whole.intValue() : Decimals.asInteger(whole);
  }

  private TemplatePath path() {
    int start = at;
    boolean variable = skip("@");
    var names = new ArrayList<String>();
    int up = 0;
    int parts = 0;
    do {
      budget.limits().require(Limit.TEMPLATE_DEPTH, ++parts);
      if (source.startsWith("[", at)) {
        names.add(inside(BRACKETS).replaceAll("\\\\([\\\\\\]])", "$1"));
      } else if (names.isEmpty() && skip("..")) {
        up++;
      } else if (!names.isEmpty() || !skip(".")) {
        String name = expect(NAME);
        if (!names.isEmpty() || !name.equals("this")) {
          names.add(name);
        }
      }
    } while (skip("/") || skip("."));
    expect(END_OF_WORD);
    if (names.isEmpty() ? variable : names.get(0).isEmpty()) {
      throw fault(Reason.SYNTAX, start);
    } else if (variable) {
      names.set(0, "@" + names.get(0));
    }
    return new TemplatePath(
        up, names, variable || (parts == names.size() && !names.get(0).startsWith("@")));
  }

  /** Reads up to the first unescaped closing delimiter, or else up to the last escaped one. */
  private String inside(Pattern enclosed) {
    String whole = closed(enclosed, at);
    return whole.substring(1, whole.length() - 1);
  }

  private String closed(Pattern pattern, int start) {
    return Optional.ofNullable(take(pattern)).orElseThrow(() -> fault(Reason.UNCLOSED, start));
  }

  private void countWord() {
    budget.spend(WORD_STEPS);
    WorkBudget.spend(budget.limits(), PARSER_STEPS);
  }

  private void descend() {
    budget.limits().require(Limit.TEMPLATE_DEPTH, ++depth);
  }

  /** Skips white space, and returns where the next word starts. */
  private int position() {
    take(SPACES);
    return at;
  }

  private @Nullable String take(Pattern pattern) {
    Matcher found = pattern.matcher(source).region(at, source.length());
    return found.lookingAt() && skip(found.group()) ? found.group() : null;
  }

  private String expect(Pattern pattern) {
    return requireNonNullElseGet(take(pattern), this::unexpected);
  }

  private String expect(String text) {
    return skip(text) ? text : unexpected();
  }

  private String unexpected() {
    throw source.indexOf("}}", at) < 0
        ? fault(Reason.UNCLOSED, tagStart)
        : fault(Reason.SYNTAX, at);
  }

  private boolean skipAfterSpaces(String text) {
    return source.startsWith(text, position()) && skip(text);
  }

  private boolean skip(String text) {
    boolean found = source.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private TemplateException fault(Reason reason, int index) {
    return new TemplateException(reason, TemplatePlace.of(source, index));
  }
}

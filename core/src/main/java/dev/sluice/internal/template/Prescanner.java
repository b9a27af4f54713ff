package dev.sluice.internal.template;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.template.TemplateException.Reason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a template and reduces it to an {@link Outline}. handlebars.java gets no tag of the
 * source: it recurses without a bound, knows features that reach outside the data, keeps every name
 * for good, and reads backslashes, names and white space unlike handlebars.js.
 */
final class Prescanner {
  /**
   * A template in which {@code Hi {{add a 1}}} is {@code Hi {{call _0 _1 _2}}}.
   *
   * @param operands what the numbers stand for: {@link CallSite}s, paths, literals, and texts with
   *     braces or backslashes
   */
  record Outline(String text, List<@Nullable Object> operands) {}

  /** A call as far as the source tells its arguments, and its number among the operands. */
  private record Use(
      TemplatePath name, CallSite site, List<@Nullable Object> arguments, int slot) {}

  /** An open block. Each {@code else if} nests once more, which {@code outerDepth} undoes. */
  private record Block(Use use, int start, int tag, int outerDepth, boolean hasElse) {}

  private final TemplateLexer lexer;
  private final Map<String, Helper> helpers;
  private final Limits limits;
  private final RenderBudget trials;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private final StringBuilder outline = new StringBuilder();
  private final List<@Nullable Object> operands = new ArrayList<>();
  private TemplateText before;
  private int tags;
  private int depth;

  private Prescanner(String source, Map<String, Helper> helpers, Limits limits) {
    this.lexer = new TemplateLexer(source, limits);
    this.helpers = helpers;
    this.limits = limits;
    this.trials = new RenderBudget(limits);
    this.before = lexer.text();
  }

  /**
   * Returns the outline of a template.
   *
   * @throws TemplateException or {@link dev.sluice.LimitException} at the first fault
   */
  static Outline screen(String source, Map<String, Helper> helpers, Limits limits) {
    limits.require(Limit.TEMPLATE_OUTPUT, source.length());
    return new Prescanner(source, helpers, limits).all();
  }

  private Outline all() {
    while (lexer.skip("{{")) {
      tags++;
      int tagPlace = outline.length();
      boolean stripsBefore = lexer.skip("~");
      boolean comment = lexer.skip("!");
      boolean printsNothing = comment || tag();
      boolean stripsAfter = comment ? lexer.comment() : endOfTag();
      TemplateText after = lexer.text();
      if (printsNothing) {
        TemplateText.dropLoneLine(before, after);
      }
      if (stripsBefore) {
        before.stripEnd();
      }
      if (stripsAfter) {
        after.stripStart();
      }
      insert(tagPlace, before.toString());
      before = after;
    }
    if (!blocks.isEmpty()) {
      throw lexer.fault(Reason.UNCLOSED, blocks.peek().start());
    }
    insert(outline.length(), before.toString());
    return new Outline(outline.toString(), operands);
  }

  private void insert(int place, String text) {
    if (text.chars().noneMatch(c -> c == '{' || c == '}' || c == '\\')) {
      outline.insert(place, text);
    } else {
      outline.insert(place, "{{&_" + operands.size() + "}}");
      operands.add(text);
    }
  }

  /** Reads the inside of a tag, and returns whether it belongs to a block. */
  private boolean tag() {
    if (Stream.of("{{", "=", ">", "#>", "#*", "*").anyMatch(lexer::skip)) {
      throw lexer.fault(Reason.FORBIDDEN, lexer.tagStart());
    }
    boolean caret = lexer.skip("^");
    if (caret && lexer.atEndOfCall()) {
      otherwise();
    } else if (caret || lexer.skip("#")) {
      int outerDepth = depth;
      blocks.push(new Block(open(caret), lexer.tagStart(), tags, outerDepth, false));
    } else if (lexer.skip("/")) {
      close();
    } else {
      boolean triple = lexer.skip("{");
      boolean unescaped = triple || lexer.skip("&");
      if (!unescaped && lexer.skipWord("else")) {
        otherwise();
        return true;
      }
      outline.append(unescaped ? "{{&" : "{{");
      call(false, false);
      outline.append("}}");
      lexer.expect(triple ? "}" : "");
      return false;
    }
    return true;
  }

  /** Reads the closing braces, and returns whether they have a tilde. */
  private boolean endOfTag() {
    int start = lexer.position();
    boolean tilde = lexer.skip("~");
    lexer.expect("}}");
    // A third brace is more likely a slip than text.
    if (!tilde && lexer.skip("}")) {
      throw lexer.fault(Reason.SYNTAX, start);
    }
    return tilde;
  }

  private Use open(boolean inverted) {
    outline.append("{{#");
    Use use = call(true, inverted);
    outline.append("}}");
    descend();
    return use;
  }

  private void otherwise() {
    Block block = blocks.poll();
    if (block == null || block.hasElse()) {
      throw lexer.fault(Reason.SYNTAX, lexer.tagStart());
    }
    outline.append("{{else}}");
    boolean last = lexer.atEndOfCall();
    if (!last) {
      open(false);
    }
    blocks.push(new Block(block.use(), block.start(), block.tag(), block.outerDepth(), last));
  }

  private void close() {
    TemplatePath name = lexer.name();
    Block block = blocks.poll();
    if (block == null) {
      throw lexer.fault(Reason.SYNTAX, lexer.tagStart());
    }
    if (!block.use().name().equals(name)) {
      throw lexer.fault(Reason.UNCLOSED, block.start());
    }
    if (block.tag() == tags - 1 && !block.use().site().inverted()) {
      plainContent(block.use(), Texts.trim(before.toString()));
    }
    outline.append(("{{/" + ConfinedHandlebars.CALL + "}}").repeat(depth - block.outerDepth()));
    depth = block.outerDepth();
  }

  /** Takes the content of a block without tags inside as one more literal. */
  private void plainContent(Use use, String content) {
    CallSite site = use.site();
    Helper helper = helpers.get(site.name());
    if (helper == null || !helper.takesContentBeside(0) || content.isEmpty()) {
      return;
    }
    List<@Nullable Object> arguments = CallSite.prepend(content, use.arguments());
    if (site.takesContent()) {
      requireUsable(site, arguments);
    } else if (site.field() != null
        // {{#date}} is mostly a section of the data, so the content must be unmistakable.
        && helper.takes(1)
        && Character.isDigit(content.charAt(0))
        && TemplateValues.number(content, trials) == null
        && helper.canUse(site.call(arguments, trials))) {
      operands.set(use.slot(), site.withContentFor(helper));
    }
  }

  /** Reads a name with its arguments. */
  private Use call(boolean opensBlock, boolean inverted) {
    int start = lexer.position();
    TemplatePath path = lexer.name();
    String name = path.simpleName() == null ? lexer.since(start) : path.names().get(0);
    outline.append(ConfinedHandlebars.CALL);
    int slot = refer(null);
    var arguments = new ArrayList<@Nullable Object>();
    var keys = new ArrayList<String>();
    List<String> parameters = List.of();
    while (parameters.isEmpty() && !lexer.atEndOfCall()) {
      if (opensBlock && lexer.skipAs()) {
        parameters = blockParameters();
      } else {
        arguments.add(argument(keys));
      }
    }
    int positional = arguments.size() - keys.size();
    Helper helper = CallSite.RESERVED.contains(name) ? null : helpers.get(name);
    boolean isField = arguments.isEmpty() && !CallSite.RESERVED.contains(name);
    boolean takesContent =
        opensBlock && !isField && helper != null && helper.takesContentBeside(positional);
    if (isField) {
      helper = helper != null && helper.takes(0) ? helper : null;
    } else if (helper == null) {
      requireBlockHelper(name, positional, opensBlock, start);
    } else if (!helper.takes(takesContent ? positional + 1 : positional)) {
      throw lexer.fault(Reason.ARGUMENTS, start);
    }
    var site =
        new CallSite(
            name, isField ? path : null, helper, takesContent, keys, parameters, inverted, start);
    requireUsable(site, takesContent ? CallSite.prepend(Helper.UNKNOWN, arguments) : arguments);
    operands.set(slot, site);
    return new Use(path, site, arguments, slot);
  }

  private void requireBlockHelper(String name, int positional, boolean opensBlock, int start) {
    if (!CallSite.RESERVED.contains(name) && !name.equals("iterate")) {
      throw lexer.fault(Reason.UNKNOWN_HELPER, start);
    }
    if (positional != 1 || !opensBlock) {
      throw lexer.fault(positional != 1 ? Reason.ARGUMENTS : Reason.SYNTAX, start);
    }
  }

  private void requireUsable(CallSite site, List<@Nullable Object> arguments) {
    Helper helper = site.helper();
    if (helper != null && !helper.canUse(site.call(arguments, trials))) {
      throw lexer.fault(Reason.LITERAL, site.start());
    }
  }

  private List<String> blockParameters() {
    var names = new ArrayList<String>();
    do {
      int start = lexer.position();
      names.add(simpleName(lexer.operand(), start));
    } while (!lexer.skipAfterSpaces("|"));
    return names;
  }

  /** Reads an argument, adds its name to the keys, and returns its value if that is a literal. */
  private @Nullable Object argument(List<String> keys) {
    int start = lexer.position();
    Object value = value();
    if (lexer.skipAfterSpaces("=")) {
      keys.add(simpleName(value, start));
      value = value();
    } else if (!keys.isEmpty()) {
      throw lexer.fault(Reason.SYNTAX, start);
    }
    if (!(value instanceof Use)) {
      refer(value);
    }
    return value instanceof Use || value instanceof TemplatePath ? Helper.UNKNOWN : value;
  }

  private @Nullable Object value() {
    if (!lexer.skipAfterSpaces("(")) {
      return lexer.operand();
    }
    descend();
    outline.append(" (");
    Use use = call(false, false);
    outline.append(')');
    lexer.expect(")");
    depth--;
    return use;
  }

  private String simpleName(@Nullable Object operand, int start) {
    String name = operand instanceof TemplatePath path ? path.simpleName() : null;
    if (name == null) {
      throw lexer.fault(Reason.SYNTAX, start);
    }
    return name;
  }

  private int refer(@Nullable Object operand) {
    outline.append(" _").append(operands.size());
    operands.add(operand);
    return operands.size() - 1;
  }

  private void descend() {
    limits.require(Limit.TEMPLATE_DEPTH, ++depth);
  }
}

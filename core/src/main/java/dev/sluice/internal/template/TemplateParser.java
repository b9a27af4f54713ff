package dev.sluice.internal.template;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.template.TemplateException.Reason;
import dev.sluice.internal.template.TemplateNode.Block;
import dev.sluice.internal.template.TemplateNode.Tag;
import dev.sluice.internal.template.TemplateNode.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a template and builds its tree. A tag may take white space from the text before it, so
 * that text joins the tree only when the tag has ended.
 */
final class TemplateParser {
  /** What ends a row of nodes. */
  private enum Stop {
    ELSE,
    CLOSING_TAG,
    END_OF_SOURCE
  }

  /** The first tag of a block, with its place in the source and its number among the tags. */
  private record Opening(TemplatePath name, boolean inverted, int start, int number) {}

  private final TemplateLexer lexer;
  private final Map<String, Helper> helpers;
  private final Limits limits;
  private final RenderBudget trials;

  /** Trimmed text that is no node yet, because it may go on after a comment. */
  private final StringBuilder pending = new StringBuilder();

  private TemplateText before;
  private int tags;
  private int depth;

  private TemplateParser(String source, Map<String, Helper> helpers, Limits limits) {
    this.lexer = new TemplateLexer(source, limits);
    this.helpers = helpers;
    this.limits = limits;
    this.trials = new RenderBudget(limits);
    this.before = lexer.text();
  }

  /**
   * Returns the nodes of a template.
   *
   * @throws TemplateException or {@link dev.sluice.LimitException} at the first fault
   */
  static List<TemplateNode> parse(String source, Map<String, Helper> helpers, Limits limits) {
    limits.require(Limit.TEMPLATE_OUTPUT, source.length());
    return new TemplateParser(source, helpers, limits).template();
  }

  private List<TemplateNode> template() {
    var nodes = new ArrayList<TemplateNode>();
    Stop stop = readInto(nodes);
    if (stop == Stop.CLOSING_TAG) {
      // A fault in the name comes before that of closing nothing.
      lexer.name();
    }
    if (stop != Stop.END_OF_SOURCE) {
      throw lexer.fault(Reason.SYNTAX, lexer.tagStart());
    }
    pending.append(before);
    addText(nodes);
    return nodes;
  }

  /** Reads nodes, and leaves the rest of the tag that stops them to the caller. */
  private Stop readInto(List<TemplateNode> nodes) {
    while (lexer.skip("{{")) {
      tags++;
      if (lexer.skip("~")) {
        before.stripEnd();
      }
      if (Stream.of("{{", "=", ">", "#>", "#*", "*").anyMatch(lexer::skip)) {
        throw lexer.fault(Reason.FORBIDDEN, lexer.tagStart());
      } else if (lexer.skip("!")) {
        nextText(true, lexer.comment());
      } else if (lexer.skip("/")) {
        return Stop.CLOSING_TAG;
      } else if (lexer.skip("#")) {
        addBlock(nodes, false);
      } else if (lexer.skip("^")) {
        if (lexer.atEndOfCall()) {
          return Stop.ELSE;
        }
        addBlock(nodes, true);
      } else if (lexer.skip("{")) {
        addTag(nodes, false, "}");
      } else if (lexer.skip("&")) {
        addTag(nodes, false, "");
      } else if (lexer.skipWord("else")) {
        return Stop.ELSE;
      } else {
        addTag(nodes, true, "");
      }
    }
    return Stop.END_OF_SOURCE;
  }

  private void addTag(List<TemplateNode> nodes, boolean escaped, String extraBrace) {
    CallSite site = call(false);
    lexer.expect(extraBrace);
    nextText(false, lexer.endOfTag());
    addText(nodes);
    nodes.add(new Tag(site, escaped));
  }

  private void addBlock(List<TemplateNode> nodes, boolean inverted) {
    CallSite site = call(true);
    Block block = block(site, new Opening(site.path(), inverted, lexer.tagStart(), tags), nodes);
    nodes.add(inverted ? block.inverse() : block);
  }

  /** Reads a block from the end of its call. In a chain, the last one reads the closing tag. */
  private Block block(CallSite site, Opening opening, List<TemplateNode> preceding) {
    descend();
    endBlockTag(preceding);
    var body = new ArrayList<TemplateNode>();
    var otherwise = new ArrayList<TemplateNode>();
    Stop stop = readInto(body);
    if (stop != Stop.ELSE) {
      requireClosing(opening, stop);
      if (tags == opening.number() + 1 && !opening.inverted()) {
        site = withPlainContent(site, Texts.trim(before.toString()));
      }
      endBlockTag(body);
    } else if (lexer.atEndOfCall()) {
      endBlockTag(body);
      requireClosing(opening, readInto(otherwise));
      endBlockTag(otherwise);
    } else {
      otherwise.add(block(call(true), opening, body));
    }
    depth--;
    return new Block(site, body, otherwise);
  }

  private void requireClosing(Opening opening, Stop stop) {
    if (stop == Stop.ELSE) {
      throw lexer.fault(Reason.SYNTAX, lexer.tagStart());
    }
    if (stop == Stop.END_OF_SOURCE || !lexer.name().equals(opening.name())) {
      throw lexer.fault(Reason.UNCLOSED, opening.start());
    }
  }

  private void endBlockTag(List<TemplateNode> preceding) {
    nextText(true, lexer.endOfTag());
    addText(preceding);
  }

  /** Moves on to the text after a tag, and trims on both sides of the tag. */
  private void nextText(boolean printsNothing, boolean stripsAfter) {
    TemplateText after = lexer.text();
    if (printsNothing) {
      TemplateText.dropLoneLine(before, after);
    }
    if (stripsAfter) {
      after.stripStart();
    }
    pending.append(before);
    before = after;
  }

  private void addText(List<TemplateNode> nodes) {
    if (!pending.isEmpty()) {
      nodes.add(new Text(pending.toString()));
      pending.setLength(0);
    }
  }

  /** Takes the content of a block without tags inside as one more literal. */
  private CallSite withPlainContent(CallSite site, String content) {
    Helper helper = helpers.get(site.name());
    if (helper == null || !helper.takesContentBeside(0) || content.isEmpty()) {
      return site;
    }
    List<@Nullable Object> arguments = CallSite.prepend(content, site.literals());
    if (site.takesContent()) {
      requireUsable(site, arguments);
    } else if (site.isField()
        // {{#date}} is mostly a section of the data, so the content must be unmistakable.
        && helper.takes(1)
        && Character.isDigit(content.charAt(0))
        && TemplateValues.number(content, trials) == null
        && helper.canUse(site.call(arguments, trials))) {
      return site.withContentFor(helper);
    }
    return site;
  }

  /** Reads a name with its arguments. */
  private CallSite call(boolean opensBlock) {
    int start = lexer.position();
    TemplatePath path = lexer.name();
    String name = path.simpleName() == null ? lexer.since(start) : path.names().get(0);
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
    var site = new CallSite(name, path, helper, takesContent, arguments, keys, parameters, start);
    List<@Nullable Object> literals = site.literals();
    requireUsable(site, takesContent ? CallSite.prepend(Helper.UNKNOWN, literals) : literals);
    return site;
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
    if (site.hasUnknownKey() || (helper != null && !helper.canUse(site.call(arguments, trials)))) {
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

  /** Reads an argument, and adds its name to the keys if it has one. */
  private @Nullable Object argument(List<String> keys) {
    int start = lexer.position();
    Object value = value();
    if (lexer.skipAfterSpaces("=")) {
      keys.add(simpleName(value, start));
      value = value();
    } else if (!keys.isEmpty()) {
      throw lexer.fault(Reason.SYNTAX, start);
    }
    return value;
  }

  private @Nullable Object value() {
    if (!lexer.skipAfterSpaces("(")) {
      return lexer.operand();
    }
    descend();
    CallSite site = call(false);
    lexer.expect(")");
    depth--;
    return site;
  }

  private String simpleName(@Nullable Object operand, int start) {
    String name = operand instanceof TemplatePath path ? path.simpleName() : null;
    if (name == null) {
      throw lexer.fault(Reason.SYNTAX, start);
    }
    return name;
  }

  private void descend() {
    limits.require(Limit.TEMPLATE_DEPTH, ++depth);
  }
}

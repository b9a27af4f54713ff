package dev.sluice.internal.describe;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Writes a schema as Markdown: a paragraph for its own options, and a list for each nested one. */
public final class Describer {
  private final Outline outline;
  private final StringBuilder out = new StringBuilder();

  private Describer(Outline outline) {
    this.outline = outline;
  }

  public static String describe(Outline outline) {
    var describer = new Describer(outline);
    describer.document();
    return describer.out.toString();
  }

  private void document() {
    Node root = outline.root();
    String title = text(root, Trait.HEADING);
    if (!title.isBlank()) {
      out.append("# ").append(prose(title)).append("\n\n");
    }
    write(root, "", false);
    for (Outline.Definition definition : outline.definitions()) {
      out.append("\n## Definition ").append(Markdown.code(definition.name())).append("\n\n");
      write(definition.node(), "", true);
    }
  }

  /** Continues the current line, and indents all later ones. */
  private void write(Node node, String indent, boolean withTitle) {
    var phrases = new Phrases(outline.isSecret(node));
    List<String> sentences = introduction(node, withTitle);
    List<Option<?, ?>> nested = new ArrayList<>();
    for (Option<?, ?> option : inReadingOrder(node.schema().type())) {
      List<Outline.Child> children = Outline.children(node, option);
      Outline.Definition used =
          children.isEmpty() ? null : outline.definitionOf(children.get(0).node());
      if (used != null) {
        sentences.add(Sentences.with(option, true, Markdown.code(used.name())));
      } else if (!children.isEmpty()) {
        nested.add(option);
      } else if (needsSentence(node, option)) {
        sentences.add(Sentences.of(node, option, phrases));
      }
    }
    out.append(Sentences.paragraph(sentences));
    String separator = " ";
    for (Option<?, ?> option : nested) {
      list(node, option, separator, indent);
      separator = "\n" + indent;
    }
    out.append(nested.isEmpty() ? "\n" : "");
  }

  private List<String> introduction(Node node, boolean withTitle) {
    List<String> sentences = new ArrayList<>();
    String title = text(node, Trait.HEADING);
    if (withTitle && !title.isBlank()) {
      sentences.add("**" + asSentence(prose(title)) + "**");
    }
    String description = text(node, Trait.SUMMARY);
    if (!description.isBlank()) {
      sentences.add(asSentence(prose(description)));
    }
    sentences.add(Sentences.upperFirst(node.schema().type().noun()) + ".");
    return sentences;
  }

  private void list(Node node, Option<?, ?> option, String separator, String indent) {
    List<Outline.Child> children = Outline.children(node, option);
    boolean named = option.reader() instanceof Nested<?> nested && nested.shape().isByName();
    boolean byPosition = !named && node.literals().get(option) instanceof Members;
    out.append(separator)
        .append(Sentences.with(option, children.size() == 1 && !byPosition, ""))
        .append("\n");
    out.append(indent.isEmpty() ? "\n" : "");
    for (int i = 0; i < children.size(); i++) {
      Outline.Child child = children.get(i);
      String marker = named || child.key() == null ? "- " : (i + 1) + ". ";
      out.append(indent).append(marker);
      if (named) {
        out.append(Markdown.code(String.valueOf(child.key()))).append(": ");
      }
      write(child.node(), indent + " ".repeat(marker.length()), true);
    }
  }

  /**
   * Returns the options with those about presence first, so that the text says whether a value is
   * required before what it must be.
   */
  private static List<Option<?, ?>> inReadingOrder(Type<?> type) {
    List<Option<?, ?>> options = new ArrayList<>(type.options());
    options.sort(Comparator.comparing(option -> !Trait.PRESENCE.isOn(option)));
    return options;
  }

  /**
   * Whether an option gets a sentence of its own. A literal title or description is already in the
   * introduction, and an empty list of schemas has nothing to describe.
   */
  private static boolean needsSentence(Node node, Option<?, ?> option) {
    if (Outline.isReferenced(node, option)) {
      return true;
    }
    return !Trait.HEADING.isOn(option)
        && !Trait.SUMMARY.isOn(option)
        && !(option.reader() instanceof Nested<?>
            && Values.isContainer(Outline.written(node, option)));
  }

  /** Returns the literal text of the option that has a trait, or an empty one. */
  private static String text(Node node, Trait trait) {
    Option<?, ?> option = node.literals().optionWith(trait);
    return option != null && node.literals().get(option) instanceof String text ? text : "";
  }

  private static String prose(String text) {
    return Markdown.text(Credentials.hide(text));
  }

  private static String asSentence(String text) {
    return text.endsWith(".") || text.endsWith("!") || text.endsWith("?") ? text : text + ".";
  }
}

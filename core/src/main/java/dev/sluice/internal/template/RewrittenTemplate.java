package dev.sluice.internal.template;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A template rewritten so that handlebars.java reads it as handlebars.js does. Comments and tildes
 * are removed, with the white space that they strip. An inverted block becomes a normal block with
 * a marker. A name, literal or text that the library would misread, such as {@code "first name"} or
 * a backslash before a tag, is replaced by an alias such as {@code :0}.
 */
final class RewrittenTemplate {
  /** The named argument with a call's source position, which the library lacks for blocks. */
  static final String START = ":start";

  static final String INVERTED = ":inverted";

  private static final String NAME =
      "(?!(?:this|else|as|true|false|helperMissing)\\b)[A-Za-z_]\\w*+";
  private static final Pattern PLAIN_PATH =
      Pattern.compile("(?:\\.\\./)*+@?" + NAME + "(?:\\." + NAME + ")*+");
  private static final Pattern PLAIN_STRING = Pattern.compile("[^\"\\\\\\p{Cc}]*+");

  /** The library copies each block's source, so long or deeply nested text gets an alias too. */
  private static final int MAX_WORD = 40;

  private static final int MAX_COPIED_TEXT = 1_000;

  private final StringBuilder template = new StringBuilder();
  private final Map<Object, String> spellings = new HashMap<>();
  private final Map<String, Object> meanings = new HashMap<>();

  /** Adds a text, and the tag after it. */
  void add(String text, String tag, int depth) {
    boolean isPlain =
        !text.contains("{{")
            && !text.startsWith("}")
            && !text.endsWith("{")
            && !text.endsWith("\\")
            && (long) text.length() * depth <= MAX_COPIED_TEXT;
    template.append(isPlain ? text : "{{&" + alias(text) + "}}").append(tag);
  }

  /** Spells a {@link TemplatePath} or a literal. */
  String word(Object operand) {
    if (operand instanceof TemplatePath path) {
      String plain = "../".repeat(path.up()) + String.join(".", path.names());
      boolean isPlain =
          plain.length() <= MAX_WORD
              && PLAIN_PATH.matcher(plain).matches()
              && path.names().stream().noneMatch(name -> name.contains("."))
              && path.mayBeVariable() == (path.up() == 0)
              && (path.up() == 0 || !plain.contains("@"))
              && PathCache.isWithinReach();
      return isPlain ? known(plain, path) : alias(path);
    } else if (operand instanceof String text
        && text.length() <= MAX_WORD
        && PLAIN_STRING.matcher(text).matches()) {
      return '"' + text + '"';
    }
    return (operand instanceof Integer || operand instanceof Boolean)
        ? operand.toString()
        : alias(operand);
  }

  /** Writes a name with its arguments. A plain field needs no position, since it cannot fail. */
  String call(
      TemplatePath name, String arguments, int start, boolean opensBlock, boolean isInverted) {
    return (arguments.isEmpty()
            && !opensBlock
            && !CallSite.RESERVED.contains(String.valueOf(name.simpleName())))
        ? word(name)
        : word(name)
            + " "
            + arguments
            + " "
            + START
            + "="
            + start
            + (isInverted ? " " + INVERTED + "=true" : "");
  }

  /**
   * Returns the path or literal behind a word that the library passes back. Inside {@code with},
   * the library may have prefixed the word with {@code this.}.
   */
  Object meaning(String word) {
    return requireNonNull(
        meanings.get(word.startsWith("this.") ? word.substring("this.".length()) : word));
  }

  /** Returns the simple name that a word stands for, or null for a longer path or a literal. */
  @Nullable String simpleName(String word) {
    return meanings.get(word) instanceof TemplatePath path ? path.simpleName() : null;
  }

  /** Returns the helpers that the template mentions. */
  Map<String, Helper> named(Map<String, Helper> helpers) {
    Map<String, Helper> named = new HashMap<>();
    for (String word : meanings.keySet()) {
      String name = simpleName(word);
      if (name != null && helpers.containsKey(name)) {
        named.put(name, helpers.get(name));
      }
    }
    return Map.copyOf(named);
  }

  /** Returns the rewritten template, and frees its buffer. */
  String drain() {
    String whole = template.toString();
    template.setLength(0);
    template.trimToSize();
    spellings.clear();
    return whole;
  }

  private String alias(Object meaning) {
    return spellings.computeIfAbsent(meaning, unused -> known(":" + spellings.size(), meaning));
  }

  private String known(String word, Object meaning) {
    meanings.put(word, meaning);
    return word;
  }
}

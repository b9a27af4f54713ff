package dev.sluice.internal.template;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A template in the spelling in which handlebars.java reads it as handlebars.js does. Comments and
 * tildes are gone, with the white space that they take. An inverted block is a plain one with a
 * mark. A name, literal or text that the library would misread, such as {@code "first name"} or a
 * backslash before a tag, has an alias such as {@code :0}.
 */
final class Respelling {
  /**
   * The named argument that says where a call stands in the source. The library tells that of no
   * block.
   */
  static final String START = ":start";

  static final String INVERTED = ":inverted";

  private static final String NAME =
      "(?!(?:this|else|as|true|false|helperMissing)\\b)[A-Za-z_]\\w*+";
  private static final Pattern PLAIN_PATH =
      Pattern.compile("(?:\\.\\./)*+@?" + NAME + "(?:\\." + NAME + ")*+");
  private static final Pattern PLAIN_STRING = Pattern.compile("[^\"\\\\\\p{Cc}]*+");

  /**
   * The library keeps a copy of each block's source, so what is long and deep gets an alias too.
   */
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

  /**
   * Spells a name with its arguments. A mere field needs no place, since nothing about it can be
   * wrong.
   */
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
   * Returns the path or literal that a word of the library's stands for. Inside {@code with}, it
   * may have put {@code this.} before one.
   */
  Object meaning(String word) {
    return requireNonNull(
        meanings.get(word.startsWith("this.") ? word.substring("this.".length()) : word));
  }

  /** Returns the name that a word stands for if that is all there is to it, or null. */
  @Nullable String simpleName(String word) {
    return meanings.get(word) instanceof TemplatePath path ? path.simpleName() : null;
  }

  /** Returns those of the helpers that the template has a word for. */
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

  /** Returns what the library is to parse, and forgets it. */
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

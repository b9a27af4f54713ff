package dev.sluice.internal.model;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.regex.Regex;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** JSON Schemas of the ways in which arguments are written. Each is named by its title. */
public final class Forms {
  private static final List<String> SCALARS = List.of("string", "number", "boolean");

  public static final Map<String, Object> ANY = json("title", "any value");
  public static final Map<String, Object> TEXT = text("text");
  public static final Map<String, Object> NUMBER =
      json("title", "number", "type", List.of("number", "string"));
  public static final Map<String, Object> FLAG =
      json(
          "title",
          "flag",
          "anyOf",
          List.of(
              json("type", "boolean"),
              json("type", "integer", "minimum", 0, "maximum", 1),
              anyCase("true", "false", "yes", "no", "on", "off", "1", "0", "+", "-")));
  public static final Map<String, Object> SCHEMA = json("title", "schema", "$ref", "#");
  public static final Map<String, Object> SCHEMAS = oneOrList(SCHEMA);

  private Forms() {}

  /** Returns a JSON object that keeps the order of these keys and values. */
  public static Map<String, Object> json(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return Collections.unmodifiableMap(map);
  }

  /** A text of some kind. Numbers and booleans count as the text that they spell. */
  public static Map<String, Object> text(String title) {
    return json("title", title, "type", SCALARS);
  }

  public static Map<String, Object> atLeast(int min) {
    return json(
        "title",
        min == 0 ? "count" : "count from " + min,
        "type",
        List.of("integer", "string"),
        "minimum",
        min,
        "pattern",
        "^[\\s\\d.eE+-]+$");
  }

  /**
   * Returns the form of a choice of words. The enum serves completion in editors; the pattern
   * accepts the words in any letter case.
   */
  public static Map<String, Object> words(String... words) {
    List<Object> listed =
        Stream.of(words)
            .<Object>map(word -> word.matches("\\d{1,9}") ? Long.valueOf(word) : word)
            .toList();
    return json(
        "title", Stream.of(words).collect(joining("`, `", "`", "`")),
        "anyOf", List.of(json("enum", listed), anyCase(words)));
  }

  public static Map<String, Object> flagOr(String... words) {
    return either(FLAG, words(words));
  }

  public static Map<String, Object> either(Map<String, Object> one, Map<String, Object> other) {
    return json("title", title(one) + " or " + title(other), "anyOf", List.of(one, other));
  }

  public static Map<String, Object> oneOrList(Map<String, Object> entry) {
    return json(
        "title",
        title(entry) + ", or a list",
        "anyOf",
        List.of(entry, json("type", "array", "items", orReference(entry))));
  }

  public static Map<String, Object> listOf(Map<String, Object> entry) {
    return json(
        "title", "list of " + title(entry) + "s", "type", "array", "items", orReference(entry));
  }

  public static Map<String, Object> list(String title) {
    return json("title", title, "type", "array");
  }

  public static Map<String, Object> mapOf(String title, Map<String, Object> value) {
    return json("title", title, "type", "object", "additionalProperties", orReference(value));
  }

  /** Returns the form's name for the manual's tables. */
  public static String title(Map<String, ?> form) {
    return form.get("title") instanceof String title ? title : "value";
  }

  public static Map<String, Object> orReference(Map<String, Object> form) {
    return json(
        "anyOf", List.of(form, json("title", "reference", "type", "string", "pattern", "<<<")));
  }

  private static Map<String, Object> anyCase(String... words) {
    var choices = new StringJoiner("|", "^\\s*(?:", ")\\s*$");
    for (String word : words) {
      choices.add(word.codePoints().mapToObj(Forms::anyCase).collect(joining()));
    }
    return json("type", "string", "pattern", choices.toString());
  }

  private static String anyCase(int c) {
    String lower = Character.toString(Character.toLowerCase(c));
    String upper = Character.toString(Character.toUpperCase(c));
    return lower.equals(upper) ? Regex.literal(lower).body() : "[" + lower + upper + "]";
  }
}

package dev.sluice.spring.openapi;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Deserializes one parameter or form field according to its OpenAPI {@code style} and {@code
 * explode}.
 */
final class StyledValue {
  /**
   * The raw values of one part of a request by name, and the function that decodes a value after it
   * has been split.
   */
  record Texts(Map<String, List<String>> byName, UnaryOperator<String> decoding) {}

  /** A value that is not written as its style demands. The message does not contain the value. */
  static final class MisspelledException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String code;

    MisspelledException(String code, String message) {
      super(message, null, false, false);
      this.code = code;
    }
  }

  private static final Map<String, String> SEPARATORS =
      Map.of(
          "form",
          ",",
          "simple",
          ",",
          "cookie",
          ",",
          "label",
          ",",
          "matrix",
          ",",
          "deepObject",
          ",",
          "spaceDelimited",
          " |%20|\\+",
          "pipeDelimited",
          "\\||%7[Cc]");
  private static final Pattern DEEP_KEY = Pattern.compile("\\[([^\\[\\]]*)]");
  private static final int MAX_DEPTH = 20;

  final String name;
  private final String style;
  private final boolean explodes;
  private final boolean joinsRepeats;
  private final ValueShape shape;
  private final Pattern separator;

  /**
   * @param declaration has the style and whether it explodes
   * @param in the part of the request, or {@code query} for a form
   */
  StyledValue(String name, ApiNode declaration, String in, ValueShape shape) {
    this.name = name;
    this.shape = shape;
    this.style =
        declaration.at("style").text(in.equals("query") || in.equals("cookie") ? "form" : "simple");
    this.explodes = declaration.at("explode").flag(style.equals("form") || style.equals("cookie"));
    this.joinsRepeats = in.equals("header");
    if (!SEPARATORS.containsKey(style)) {
      throw declaration.wrong("there is no style " + style);
    }
    this.separator =
        Pattern.compile(
            explodes && style.equals("label")
                ? "\\."
                : explodes && style.equals("matrix") ? ";" : SEPARATORS.get(style));
  }

  boolean isMatrix() {
    return style.equals("matrix");
  }

  /** Whether a name in the request belongs to this value, not counting additional properties. */
  boolean claims(String other) {
    if (style.equals("deepObject")) {
      return other.equals(name) || other.startsWith(name + "[");
    }
    return isSpread() ? shape.properties().containsKey(other) : other.equals(name);
  }

  /**
   * Returns a string, a list or a map, or null if it was not sent.
   *
   * @param isClaimed whether a name belongs to any value
   */
  @Nullable Object read(Texts texts, Predicate<String> isClaimed) {
    if (style.equals("deepObject")) {
      return deep(texts);
    }
    List<String> given = texts.byName.get(name);
    if (isSpread() && !(given != null && (shape.mayBeScalar() || shape.mayBeList()))) {
      Map<String, Object> object = new LinkedHashMap<>();
      texts.byName.forEach(
          (key, values) -> {
            if (claims(key) || (shape.hasOthers() && !isClaimed.test(key))) {
              object.put(key, oneOrAll(values, texts));
            }
          });
      return object.isEmpty() ? null : object;
    } else if (given == null) {
      return null;
    } else if (shape.mayBeList() && isRepeated()) {
      return list(given.stream().map(texts.decoding).toList());
    } else if (given.size() > 1 && !(joinsRepeats && !shape.mayBeScalar())) {
      throw new MisspelledException("duplicate", "must be given only once");
    }
    return single(withoutPrefix(String.join(",", given)), texts.decoding);
  }

  /** Whether each entry or key has a name of its own in the query. */
  private boolean isRepeated() {
    return explodes && !List.of("simple", "label", "matrix").contains(style);
  }

  private boolean isSpread() {
    return shape.mayBeObject() && isRepeated();
  }

  private String withoutPrefix(String text) {
    String prefix =
        style.equals("label")
            ? "."
            : !isMatrix() ? "" : explodes && shape.mayBeObject() ? ";" : ";" + name + "=";
    if (isMatrix() && text.equals(";" + name)) {
      return "";
    }
    if (!text.startsWith(prefix)) {
      throw new MisspelledException("malformed", "must start with " + prefix);
    }
    String rest = text.substring(prefix.length());
    return isMatrix() && explodes && shape.mayBeList() ? rest.replace(prefix, ";") : rest;
  }

  private Object single(String text, UnaryOperator<String> decoding) {
    if (!shape.mayBeList() && !shape.mayBeObject()) {
      if (isMatrix() && text.contains(";")) {
        throw new MisspelledException("duplicate", "must be given only once");
      }
      return decoding.apply(text);
    }
    List<String> parts = text.isEmpty() ? List.of() : List.of(separator.split(text, -1));
    if (shape.mayBeList() || (shape.mayBeScalar() && parts.size() == 1 && !text.contains("="))) {
      return list(parts.stream().map(decoding).toList());
    }
    List<String> flat =
        explodes
            ? parts.stream()
                .flatMap(pair -> Stream.of(Arrays.copyOf(pair.split("=", 2), 2)))
                .toList()
            : parts;
    Map<String, Object> object = new LinkedHashMap<>();
    for (int at = 0; at < flat.size(); at += 2) {
      if (at + 1 == flat.size() || flat.get(at + 1) == null) {
        throw new MisspelledException("malformed", "must have a value for each key");
      }
      if (object.put(decoding.apply(flat.get(at)), decoding.apply(flat.get(at + 1))) != null) {
        throw new MisspelledException("duplicate", "must have each key only once");
      }
    }
    return object;
  }

  private Object list(List<String> entries) {
    return entries.size() == 1 && shape.mayBeScalar() ? entries.get(0) : entries;
  }

  private @Nullable Object deep(Texts texts) {
    Map<String, Object> object = new LinkedHashMap<>();
    texts.byName.forEach(
        (full, values) -> {
          if (claims(full)) {
            String brackets = full.substring(name.length()).replaceFirst("(?<=])\\[]$", "");
            List<String> keys =
                DEEP_KEY.matcher(brackets).results().map(match -> match.group(1)).toList();
            if (keys.isEmpty()
                || keys.size() > MAX_DEPTH
                || !DEEP_KEY.matcher(brackets).replaceAll("").isEmpty()) {
              throw new MisspelledException(
                  "malformed", "must be written as " + name + "[key]=value");
            }
            put(keys, oneOrAll(values, texts), object);
          }
        });
    return object.isEmpty() ? null : object;
  }

  @SuppressWarnings("unchecked") // Only this method makes the maps.
  private static void put(List<String> keys, Object value, Map<String, Object> object) {
    Object known =
        keys.size() == 1
            ? object.put(keys.get(0), value)
            : object.computeIfAbsent(keys.get(0), unused -> new LinkedHashMap<>());
    if (keys.size() > 1 && known instanceof Map) {
      put(keys.subList(1, keys.size()), value, (Map<String, Object>) known);
    } else if (known != null) {
      throw new MisspelledException("duplicate", "must have each key only once");
    }
  }

  /**
   * Returns a single value as a string, and several as a list. The schema later rejects a list
   * where it expects one value, and wraps a single value where it expects a list.
   */
  static Object oneOrAll(List<String> values, Texts texts) {
    return values.size() == 1
        ? texts.decoding.apply(values.get(0))
        : values.stream().map(texts.decoding).toList();
  }
}

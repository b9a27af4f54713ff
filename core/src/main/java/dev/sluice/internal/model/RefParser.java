package dev.sluice.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.RefStep.Kind;
import dev.sluice.internal.regex.Regex;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads {@code <<<source://path#step | fallback | default>>>}. Throws {@link
 * IllegalArgumentException} for bad syntax.
 */
public final class RefParser {
  static final String OPEN = "<<<";
  static final String CLOSE = ">>>";

  /** How a text spells {@link #OPEN} without starting a reference. */
  static final String ESCAPED_OPEN = "<<<<>>>";

  private static final Pattern SCHEME =
      Pattern.compile("([A-Za-z][A-Za-z0-9+.-]*)://(.*)", Pattern.DOTALL);
  private static final Pattern RANGES = Pattern.compile("[\\d,\\s-]*\\d[\\d,\\s-]*");
  private static final int MAX_DEPTH = 20;
  private static final int MAX_PIECES = 200;

  private final Function<String, Schema> schemas;

  /** {@code schemas} reads the schema of a check step. */
  public RefParser(Function<String, Schema> schemas) {
    this.schemas = schemas;
  }

  public static boolean mayRefer(String text) {
    int open = text.indexOf(OPEN);
    return open >= 0 && text.indexOf(CLOSE, open) >= 0;
  }

  /** Reads a text with any number of references in it. */
  public Expression text(String text) {
    List<Expression> parts = parts(text);
    return parts.size() == 1 ? parts.get(0) : new Expression.Text(parts);
  }

  /** Parses the text between {@code <<<} and {@code >>>}. */
  public Expression body(String body) {
    List<List<String>> choices = RefScanner.split(body);
    if (choices.stream().mapToInt(List::size).sum() > MAX_PIECES) {
      throw new IllegalArgumentException(
          "a reference can have at most " + MAX_PIECES + " steps and fallbacks");
    }
    List<Expression> read = new ArrayList<>();
    for (List<String> pieces : choices) {
      boolean isDefault = !read.isEmpty() && read.size() == choices.size() - 1;
      read.add(choice(pieces, isDefault));
    }
    return read.size() == 1 ? read.get(0) : new Expression.Fallback(List.copyOf(read));
  }

  private List<Expression> parts(String text) {
    List<Expression> parts = new ArrayList<>();
    var literal = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      if (text.startsWith(ESCAPED_OPEN, at)) {
        literal.append(OPEN);
        at += ESCAPED_OPEN.length();
        continue;
      }
      int close =
          text.startsWith(OPEN, at) && !text.startsWith(OPEN + "<", at) ? closing(text, at) : -1;
      if (close < 0) {
        literal.append(text.charAt(at++));
        continue;
      }
      if (!literal.isEmpty()) {
        parts.add(new Expression.Constant(literal.toString()));
        literal.setLength(0);
      }
      parts.add(body(text.substring(at + OPEN.length(), close)));
      at = close + CLOSE.length();
    }
    if (!literal.isEmpty() || parts.isEmpty()) {
      parts.add(new Expression.Constant(literal.toString()));
    }
    return List.copyOf(parts);
  }

  /** Returns where the reference that opens at {@code open} closes, or -1. */
  static int closing(String text, int open) {
    int depth = 0;
    int at = open;
    while (at < text.length()) {
      if (text.startsWith(OPEN, at) && !text.startsWith(OPEN + "<", at)) {
        at += OPEN.length();
        if (++depth > MAX_DEPTH) {
          throw new IllegalArgumentException(
              "references can be nested at most " + MAX_DEPTH + " deep");
        }
      } else if (text.startsWith(ESCAPED_OPEN, at)) {
        at += ESCAPED_OPEN.length();
      } else if (!text.startsWith(CLOSE, at)) {
        at++;
      } else if (--depth == 0) {
        return at;
      } else {
        at += CLOSE.length();
      }
    }
    return -1;
  }

  private Expression choice(List<String> pieces, boolean isDefault) {
    String head = pieces.get(0).strip();
    Matcher scheme = SCHEME.matcher(head);
    Expression expression;
    if (isQuoted(head)) {
      expression = new Expression.Constant(unquote(head));
    } else if (scheme.matches()) {
      expression = source(scheme.group(1).toLowerCase(Locale.ROOT), scheme.group(2));
    } else if (head.contains(OPEN)) {
      expression = text(head);
    } else if (isDefault) {
      return new Expression.Constant(String.join("#", pieces).strip());
    } else if (head.isEmpty()) {
      throw new IllegalArgumentException("a reference needs a path or a source");
    } else {
      expression = source("struct", head);
    }
    for (String step : pieces.subList(1, pieces.size())) {
      expression =
          expression instanceof Expression.Constant json && step.strip().equals("$json")
              ? new Expression.Constant(parseJson(Values.text(json.value())))
              : expression.then(step(step.stripLeading()));
    }
    return expression;
  }

  private Expression source(String scheme, String address) {
    boolean isField = scheme.equals("struct") || scheme.equals("data");
    if (!isField && !scheme.equals("context")) {
      return new Expression.Outside(scheme, parts(address));
    }
    if (mayRefer(address)) {
      throw new IllegalArgumentException(
          "the path of a field or a context key cannot hold a reference");
    }
    FieldPath path = FieldPath.parse(address);
    return isField ? new Expression.Field(path) : new Expression.Context(path);
  }

  private RefStep step(String raw) {
    String step = raw.strip();
    if (step.isEmpty()) {
      throw new IllegalArgumentException("a step must follow the #");
    } else if (step.startsWith("%")) {
      return new RefStep(Kind.SPLIT, separator(raw.substring(1)));
    } else if (step.equals("$join")) {
      return new RefStep(Kind.JOIN, ", ");
    } else if (step.startsWith("$join ")) {
      return new RefStep(Kind.JOIN, separator(raw.substring("$join ".length())));
    } else if (step.startsWith("$")) {
      return named(step.substring(1));
    } else if (step.startsWith("{")) {
      return new RefStep(Kind.CHECK, schemas.apply(step));
    } else if (Regex.isDelimited(step)) {
      return new RefStep(Kind.MATCH, step);
    }
    return RANGES.matcher(step).matches()
        ? new RefStep(Kind.LINES, step)
        : new RefStep(Kind.PATH, step);
  }

  private static RefStep named(String name) {
    Map<String, RefStep> steps = new TreeMap<>();
    for (Kind kind : List.of(Kind.KEYS, Kind.VALUES, Kind.TRIM, Kind.SUM, Kind.COUNT)) {
      steps.put(kind.name().toLowerCase(Locale.ROOT), new RefStep(kind));
    }
    RefStep.FORMATS.forEach(format -> steps.put(format, new RefStep(Kind.PARSE, format)));
    RefStep step = steps.get(name);
    if (step == null) {
      List<String> known = Stream.concat(steps.keySet().stream(), Stream.of("join")).toList();
      throw new IllegalArgumentException(
          "there is no step " + Texts.quote("$" + name) + Suggestions.hint(name, known));
    }
    return step;
  }

  private static String separator(String text) {
    if (isQuoted(text.strip())) {
      return unquote(text.strip());
    }
    if (text.isEmpty()) {
      throw new IllegalArgumentException("a separator must follow the %");
    }
    return Regex.isDelimited(text)
        ? text
        : text.replace("\\n", "\n").replace("\\r", "\r").replace("\\t", "\t");
  }

  private static boolean isQuoted(String text) {
    return text.length() > 1 && RefScanner.endOfQuote(text, 0) == text.length();
  }

  private static String unquote(String text) {
    return text.startsWith("'") ? text.substring(1, text.length() - 1) : (String) parseJson(text);
  }

  private static Object parseJson(String json) {
    try {
      return Literals.freeze(requireNonNullElse(JsonReader.parse(json, Limits.defaults()), ""));
    } catch (MalformedException | LimitException e) {
      throw new IllegalArgumentException("a quoted constant is " + e.getMessage(), e);
    }
  }
}

package dev.sluice.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Schema;
import dev.sluice.internal.regex.Regex;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One step of a reference, as data. Steps are equal if they are written alike.
 *
 * @param argument a text, or what the {@link Kind} names
 */
public record RefStep(Kind kind, Object argument) {
  /** What a step does. */
  public enum Kind {
    PATH,
    PARSE,
    LINES,
    SPLIT,
    MATCH,
    JOIN,
    KEYS,
    VALUES,
    TRIM,
    SUM,
    COUNT,
    /** Takes a {@link Schema}. */
    CHECK,
    /** Takes a {@code Predicate}. */
    FILTER,
    /** Takes a list of values. */
    EXCLUDE,
    /** Takes a {@code Function}. */
    MAP
  }

  /** The formats that {@link Kind#PARSE} reads. */
  public static final List<String> FORMATS = List.of("json", "yaml", "xml", "csv", "auto");

  RefStep(Kind kind) {
    this(kind, "");
  }

  /** Returns what follows the {@code #}, or null for a step that holds code. */
  public @Nullable String dataForm() {
    String text = argument instanceof String given ? given : "";
    return switch (kind) {
      // The prefix keeps a key such as "3" or "$x" from being read back as another kind of step.
      case PATH -> text.matches("[A-Za-z_*].*|\\./.*") ? text : "./" + text;
      case PARSE -> "$" + text;
      case LINES -> text;
      case SPLIT -> "%" + RefWriter.quote(text);
      case MATCH ->
          Regex.isDelimited(text) ? text : "/" + text.replaceAll("(?<!\\\\)/", "\\\\/") + "/";
      case JOIN -> "$join " + RefWriter.quote(text);
      case KEYS, VALUES, TRIM, SUM, COUNT -> "$" + kind.name().toLowerCase(Locale.ROOT);
      case CHECK -> RefWriter.inline((Schema) argument);
      case FILTER, EXCLUDE, MAP -> null;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RefStep that && identity().equals(that.identity());
  }

  @Override
  public int hashCode() {
    return identity().hashCode();
  }

  private Object identity() {
    return requireNonNullElse(dataForm(), argument);
  }
}

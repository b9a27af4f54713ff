package dev.sluice.internal.describe;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Expression;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.RefStep;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.model.Reference;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts arguments and references into words. */
final class Phrases {
  private final boolean secret;

  Phrases(boolean secret) {
    this.secret = secret;
  }

  /**
   * Describes an argument, masking it if the schema is secret. Counts, such as the minimum length
   * of a password, are always shown.
   */
  String argument(@Nullable Object argument) {
    if (argument instanceof Integer count) {
      return count.toString();
    } else if (argument instanceof Ref ref) {
      return "the value of " + source(Reference.of(ref));
    } else if (secret && !Literals.holdsReference(argument)) {
      return "*(secret)*";
    } else if (argument instanceof Collection<?> entries && !entries.isEmpty()) {
      return entries.stream().map(this::entry).collect(joining(", "));
    } else if (argument instanceof Map<?, ?> map && !map.isEmpty()) {
      return map.entrySet().stream()
          .map(entry -> entry(entry.getKey()) + " → " + entry(entry.getValue()))
          .collect(joining(", "));
    }
    return value(argument);
  }

  /** Shows one value, which may be a list or map. */
  String value(@Nullable Object value) {
    if (Literals.holdsReference(value)) {
      return argument(value);
    }
    if (secret) {
      return "*(secret)*";
    } else if (value instanceof Schema schema) {
      return Markdown.code(
          Credentials.hide(requireNonNullElse(RefWriter.inline(schema), schema.type().noun())));
    }
    String text = Credentials.hide(Values.text(value));
    return value instanceof Number ? text : Markdown.code(text);
  }

  private String entry(@Nullable Object entry) {
    if (entry instanceof List<?> group && !group.isEmpty()) {
      return group.size() == 1 ? entry(group.get(0)) : "(" + argument(group) + ")";
    }
    return value(entry);
  }

  /** Names what a reference reads. */
  String source(Expression expression) {
    if (expression instanceof Expression.Field field) {
      return "the field " + Markdown.code(field.path().toString());
    } else if (expression instanceof Expression.Context context) {
      return "the context entry " + Markdown.code(context.path().toString());
    } else if (expression instanceof Expression.Outside) {
      return "the source " + Markdown.code(RefWriter.label(expression));
    } else if (expression instanceof Expression.Constant constant) {
      return value(constant.value());
    } else if (expression instanceof Expression.Stepped stepped) {
      return source(stepped.base()) + " (" + step(stepped.step()) + ")";
    } else if (expression instanceof Expression.Fallback fallback) {
      return String.join(", or else ", sources(fallback.choices()));
    } else if (expression instanceof Expression.Text text) {
      return "the text made of " + Markdown.series(sources(text.parts()));
    } else if (expression instanceof Expression.Concat concat) {
      return String.join(" together with ", sources(concat.parts()));
    }
    return "a source in code";
  }

  private List<String> sources(List<Expression> expressions) {
    return expressions.stream().map(this::source).toList();
  }

  /** Describes a step. Its kind is recognized by the first character, as in the data form. */
  private String step(RefStep step) {
    String written = step.dataForm();
    if (written == null || written.isEmpty()) {
      return "changed in code";
    } else if (written.startsWith("$join ")) {
      return "joined with " + value(written.substring("$join ".length()));
    }
    return switch (written.charAt(0)) {
      case '$' ->
          switch (written) {
            case "$keys" -> "its keys";
            case "$values" -> "its values";
            case "$sum" -> "added up";
            case "$count" -> "counted";
            case "$trim" -> "trimmed";
            case "$auto" -> "parsed";
            default -> "parsed as " + Markdown.text(written.substring(1).toUpperCase(Locale.ROOT));
          };
      case '%' -> "split at " + value(written.substring(1));
      case '/' -> "what matches " + value(written);
      case '{' -> "cleaned by a schema";
      default ->
          written.matches("[\\d,\\s-]+")
              ? (written.matches("\\d+") ? "line " : "lines ") + Markdown.text(written)
              : "at " + Markdown.code(written.replaceFirst("^\\./", ""));
    };
  }
}

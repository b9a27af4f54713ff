package dev.sluice.internal.model;

import static java.util.stream.Collectors.joining;

import dev.sluice.Schema;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Values;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes references, so that {@link RefParser} reads them back. */
public final class RefWriter {
  private static final Pattern BARE_DEFAULT = Pattern.compile("[\\w.,@+-]+");

  private final boolean demandsData;

  private RefWriter(boolean demandsData) {
    this.demandsData = demandsData;
  }

  /** Returns the data form; throws {@link IllegalStateException} if the reference holds code. */
  public static String data(Expression expression) {
    return new RefWriter(true).text(expression);
  }

  static String show(Expression expression) {
    return new RefWriter(false).text(expression);
  }

  /** Keeps a literal text from being read as a reference. */
  public static String escape(String text) {
    return RefParser.mayRefer(text) ? text.replace(RefParser.OPEN, RefParser.ESCAPED_OPEN) : text;
  }

  /** Names what a reference reads, without anything that could be a credential. */
  public static String label(Expression expression) {
    if (expression instanceof Expression.Field field) {
      return field.path().toString();
    } else if (expression instanceof Expression.Context context) {
      return "context://" + context.path();
    } else if (expression instanceof Expression.Outside outside) {
      return Address.sample(outside).toString();
    } else if (expression instanceof Expression.Stepped stepped) {
      return label(stepped.base());
    } else if (expression instanceof Expression.Fallback fallback) {
      return label(fallback.choices());
    } else if (expression instanceof Expression.Text text) {
      return label(text.parts());
    } else if (expression instanceof Expression.Concat concat) {
      return label(concat.parts());
    }
    return expression instanceof Expression.Code ? "a reference in code" : "a constant";
  }

  private static String label(List<Expression> parts) {
    return parts.stream()
        .filter(part -> !(part instanceof Expression.Constant))
        .map(RefWriter::label)
        .collect(joining(", "));
  }

  static String quote(String text) {
    return withoutBrackets(Json.write(text));
  }

  public static @Nullable String inline(Schema schema) {
    try {
      return withoutBrackets(Json.write(SchemaWriter.data(schema)));
    } catch (IllegalStateException holdsCode) {
      return null;
    }
  }

  private static String withoutBrackets(String json) {
    return json.replace("<", "\\u003c").replace(">", "\\u003e");
  }

  private String text(Expression expression) {
    return expression instanceof Expression.Text text ? parts(text.parts()) : bracketed(expression);
  }

  private String parts(List<Expression> parts) {
    return parts.stream()
        .map(
            part ->
                part instanceof Expression.Constant literal
                    ? Values.text(literal.value()).replace(RefParser.OPEN, RefParser.ESCAPED_OPEN)
                    : bracketed(part))
        .collect(joining());
  }

  private String bracketed(Expression expression) {
    List<Expression> choices =
        expression instanceof Expression.Fallback all ? all.choices() : List.of(expression);
    var body = new StringJoiner(" | ");
    for (int i = 0; i < choices.size(); i++) {
      Expression choice = choices.get(i);
      boolean isDefault = i > 0 && i == choices.size() - 1;
      boolean bare =
          isDefault
              && choice instanceof Expression.Constant constant
              && constant.value() instanceof String text
              && BARE_DEFAULT.matcher(text).matches();
      body.add(bare ? (String) ((Expression.Constant) choice).value() : choice(choice, isDefault));
    }
    return RefParser.OPEN + body + RefParser.CLOSE;
  }

  private String choice(Expression expression, boolean isDefault) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value() instanceof String text
          ? quote(text)
          : quote(Json.write(constant.value())) + "#$json";
    } else if (expression instanceof Expression.Field field) {
      return (isDefault ? "struct://" : "") + field.path();
    } else if (expression instanceof Expression.Context context) {
      return "context://" + context.path();
    } else if (expression instanceof Expression.Outside outside) {
      return outside.scheme() + "://" + parts(outside.address());
    } else if (expression instanceof Expression.Stepped stepped) {
      String step = stepped.step().dataForm();
      return choice(stepped.base(), isDefault) + "#" + (step == null ? code() : step);
    }
    boolean nests =
        expression instanceof Expression.Fallback || expression instanceof Expression.Text;
    return nests ? " " + text(expression) : code();
  }

  private String code() {
    if (demandsData) {
      throw new IllegalStateException("A reference that holds code cannot be written as data");
    }
    return "(code)";
  }
}

package dev.sluice.internal.types.container;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a list as text, the way JavaScript's {@code join} and Node's {@code inspect} do. */
final class ListFormats {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_$][\\w$]*");

  private ListFormats() {}

  static String write(List<?> list, String format) {
    return switch (format) {
      case "json" -> Json.write(list);
      case "simple" -> list.stream().map(ListFormats::simple).collect(joining(", "));
      default -> list.stream().map(ListFormats::pretty).collect(joining(", "));
    };
  }

  private static String simple(@Nullable Object value) {
    if (value instanceof List<?> list) {
      var joined = new StringJoiner(",");
      for (Object entry : list) {
        joined.add(simple(entry));
      }
      return joined.toString();
    }
    return value == null ? "" : value instanceof Map ? "[object Object]" : Values.text(value);
  }

  private static String pretty(@Nullable Object value) {
    if (value instanceof List<?> list) {
      var joined = new StringJoiner(", ", "[ ", " ]").setEmptyValue("[]");
      for (Object entry : list) {
        joined.add(pretty(entry));
      }
      return joined.toString();
    } else if (value instanceof Map<?, ?> map) {
      var joined = new StringJoiner(", ", "{ ", " }").setEmptyValue("{}");
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        String key = String.valueOf(entry.getKey());
        joined.add(
            (IDENTIFIER.matcher(key).matches() ? key : quoted(key))
                + ": "
                + pretty(entry.getValue()));
      }
      return joined.toString();
    }
    return value instanceof String text ? quoted(text) : Values.text(value);
  }

  private static String quoted(String text) {
    String escaped =
        text.replace("\\", "\\\\")
            .replace("'", "\\'")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t");
    return "'" + Texts.escapeControls(escaped) + "'";
  }
}

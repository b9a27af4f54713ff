package dev.sluice.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes schemas in their data form. */
public final class SchemaWriter {
  private static final Pattern BARE = Pattern.compile("[A-Za-z][\\w-]*(?: [\\w-]+)*+");
  private static final Set<String> KEYWORDS = Set.of("true", "false", "null");

  private SchemaWriter() {}

  public static Map<String, Object> data(Schema schema) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("type", schema.type().name());
    schema
        .options()
        .forEach(
            (name, argument) ->
                data.put(name, requireNonNull(Literals.mapLeaves(argument, SchemaWriter::leaf))));
    return data;
  }

  // Users may give a java.util.Date as a bound.
  @SuppressWarnings("JavaUtilDate")
  private static Object leaf(Object value) {
    if (value instanceof Schema schema) {
      return data(schema);
    } else if (value instanceof Ref ref) {
      return RefWriter.data(Reference.of(ref));
    } else if (value instanceof String text) {
      return RefWriter.escape(text);
    } else if (value instanceof Number || value instanceof Boolean) {
      return value;
    } else if (value instanceof ZonedDateTime time) {
      return time.toOffsetDateTime().toString();
    } else if (value instanceof Temporal) {
      return value.toString();
    } else if (value instanceof Date date) {
      return Instant.ofEpochMilli(date.getTime()).toString();
    }
    throw new IllegalStateException(
        "A " + value.getClass().getName() + " cannot be written as data");
  }

  /** Writes maps as blocks and all else as JSON, which is YAML too and keeps every digit. */
  public static String yaml(Map<String, ?> data) {
    var out = new StringBuilder();
    block(data, "", "", out);
    return out.toString();
  }

  private static void block(Map<?, ?> map, String firstIndent, String indent, StringBuilder out) {
    String lead = firstIndent;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      out.append(lead).append(inline(entry.getKey())).append(':');
      lead = indent;
      Object value = entry.getValue();
      if (isBlock(value)) {
        block((Map<?, ?>) value, indent + "  ", indent + "  ", out.append('\n'));
      } else if (value instanceof List<?> list
          && !list.isEmpty()
          && list.stream().allMatch(SchemaWriter::isBlock)) {
        out.append('\n');
        list.forEach(each -> block((Map<?, ?>) each, indent + "  - ", indent + "    ", out));
      } else {
        out.append(' ').append(inline(value)).append('\n');
      }
    }
  }

  private static boolean isBlock(@Nullable Object value) {
    return value instanceof Map<?, ?> map && !map.isEmpty();
  }

  private static String inline(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(SchemaWriter::inline).collect(joining(", ", "[", "]"));
    }
    boolean bare =
        value instanceof String text
            && BARE.matcher(text).matches()
            && !KEYWORDS.contains(text.toLowerCase(Locale.ROOT));
    return bare ? String.valueOf(value) : Texts.escapeControls(Json.write(value));
  }
}

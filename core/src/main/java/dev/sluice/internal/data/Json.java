package dev.sluice.internal.data;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonRecyclerPools;

/** Writes plain values as compact JSON. Times, patterns and templates become their text. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .recyclerPool(JsonRecyclerPools.threadLocalPool())
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  public static String write(@Nullable Object value) {
    var text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
      write(value, out);
    }
    return text.toString();
  }

  /** Writes UTF-8, in which half of a surrogate pair is escaped. */
  public static byte[] utf8(@Nullable Object value) {
    var bytes = new ByteArrayOutputStream(0);
    utf8(value, bytes);
    return bytes.toByteArray();
  }

  /** Like {@link #utf8(Object)}, to a stream, which is closed at the end. */
  public static void utf8(@Nullable Object value, OutputStream bytes) {
    try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), bytes)) {
      write(value, out);
    }
  }

  /** Writes one member per line, and a final line break. A list of scalars stays on one line. */
  public static String pretty(@Nullable Object value) {
    return pretty(value, "\n") + "\n";
  }

  private static String pretty(@Nullable Object value, String newline) {
    String inner = newline + "  ";
    if (value instanceof Map<?, ?> map && !map.isEmpty()) {
      var members = new StringJoiner("," + inner, "{" + inner, newline + "}");
      map.forEach((key, each) -> members.add(write(key.toString()) + ": " + pretty(each, inner)));
      return members.toString();
    } else if (value instanceof List<?> list) {
      var entries =
          list.stream().anyMatch(Values::isContainer)
              ? new StringJoiner("," + inner, "[" + inner, newline + "]")
              : new StringJoiner(", ", "[", "]");
      list.forEach(each -> entries.add(pretty(each, inner)));
      return entries.toString();
    }
    return write(value);
  }

  public static void write(@Nullable Object value, JsonGenerator out) {
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Long whole) {
      out.writeNumber(whole.longValue());
    } else if (value == null) {
      out.writeNull();
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Number number && Decimals.isFinite(number)) {
      out.writeNumber(Decimals.text(number));
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      map.forEach((key, each) -> write(each, out.writeName(String.valueOf(key))));
      out.writeEndObject();
    } else if (value instanceof Collection<?> list) {
      out.writeStartArray();
      for (Object each : list) {
        write(each, out);
      }
      out.writeEndArray();
    } else if (value instanceof Typed.Spelled number && number.isUntouched()) {
      out.writeNumber(number.text());
    } else if (value instanceof Typed typed) {
      write(typed instanceof Typed.Shown shown ? shown.output() : typed.value(), out);
    } else {
      out.writeString(value.toString());
    }
  }

  /** The shortest digits that identify a double; {@code Double.toString} has them from Java 19. */
  static String shortest(double number) {
    return NumberOutput.toString(number, true);
  }
}

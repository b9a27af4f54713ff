package dev.sluice.spring;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.MappingException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Lets the application's mapper read a cleaned value as if it were the request's JSON. {@code
 * convertValue} would first write it by the mapper's rules for output, which may drop or rename.
 */
final class MapperBinding<T> implements Function<Object, @Nullable T> {
  private final ObjectReader reader;

  MapperBinding(JsonMapper mapper, Type type) {
    this.reader = mapper.readerFor(mapper.constructType(type));
  }

  @Override
  public @Nullable T apply(Object cleaned) {
    try (TokenBuffer tokens = TokenBuffer.forGeneration()) {
      write(cleaned, tokens);
      return reader.readValue(tokens);
    } catch (JacksonException mismatch) {
      throw MappingException.of(reader.getValueType(), mismatch);
    }
  }

  private static void write(@Nullable Object value, JsonGenerator out) {
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Long whole) {
      writeWhole(whole, out);
    } else if (value instanceof Double number && isPlainFraction(number)) {
      out.writeNumber(NumberOutput.toString(number, true));
    } else if (value instanceof BigInteger whole) {
      out.writeNumber(whole);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      map.forEach((key, member) -> write(member, out.writeName(String.valueOf(key))));
      out.writeEndObject();
    } else if (value instanceof Collection<?> entries) {
      out.writeStartArray();
      entries.forEach(entry -> write(entry, out));
      out.writeEndArray();
    } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      writeWhole(((Number) value).longValue(), out);
    } else if (value instanceof BigDecimal exact) {
      out.writeNumber(exact);
    } else {
      Json.write(value, out);
    }
  }

  /**
   * Whether {@code Double.toString} writes the number with neither an exponent nor an added {@code
   * .0}.
   */
  private static boolean isPlainFraction(double number) {
    double size = Math.abs(number);
    return size >= 1e-3 && size < 1e7 && size != Math.rint(size);
  }

  /** A parser reports a small number as an {@code int}, and deserializers go by that. */
  private static void writeWhole(long whole, JsonGenerator out) {
    if (whole == (int) whole) {
      out.writeNumber((int) whole);
    } else {
      out.writeNumber(whole);
    }
  }
}

package dev.sluice.internal.format;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.dataformat.toml.TomlFactory;

/** Reads TOML through Jackson. Dates and times stay text. */
final class TomlReader {
  /**
   * Jackson 3.1 drops digits or the sign of an integer of 19 digits or more, but not of a float.
   */
  private static final Pattern LONG_INTEGER =
      Pattern.compile("(?<![\\w.])\\d[\\d_]{18,}+(?![\\w.])");

  /** A string, a comment, or else a time, whose t and z Jackson takes only in upper case. */
  private static final Pattern TEXT_OR_TIME =
      Pattern.compile(
          "(?s)\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{0,5}|'''(?:[^']++|'(?!''))*+'{0,5}|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'[^'\\n]*+'?|#[^\\n]*+"
              + "|(\\d{4}-\\d\\d-\\d\\d[tT ]\\d\\d:[\\d:.]++z?)");

  private TomlReader() {}

  /** Reads a text, with the spellings of its fractions. */
  static Object read(String written, Limits limits) {
    String text =
        TEXT_OR_TIME
            .matcher(written)
            .replaceAll(
                found -> found.group(1) == null ? "$0" : found.group(1).toUpperCase(Locale.ROOT));
    Object value = parse(text, limits);
    Matcher longIntegers = LONG_INTEGER.matcher(text);
    return longIntegers.find()
        ? withExactIntegers(value, parse(longIntegers.replaceAll("$0e0"), limits))
        : value;
  }

  /**
   * Replaces the integers in {@code value} by their counterparts in {@code exact}, a second parse
   * of the same text in which the long integers were written as floats.
   */
  private static Object withExactIntegers(Object value, Object exact) {
    if (value instanceof Map<?, ?> table && exact instanceof Map<?, ?> other) {
      Iterator<?> members = other.values().iterator();
      Map<Object, Object> mended = new LinkedHashMap<>();
      table.forEach((key, member) -> mended.put(key, withExactIntegers(member, members.next())));
      return mended;
    } else if (value instanceof List<?> array && exact instanceof List<?> other) {
      return IntStream.range(0, array.size())
          .mapToObj(i -> withExactIntegers(array.get(i), other.get(i)))
          .toList();
    }
    return (value instanceof Long || value instanceof BigInteger)
            && Views.plain(exact) instanceof Number number
        ? Decimals.asInteger(Decimals.exact(number).toBigIntegerExact())
        : value;
  }

  private static Object parse(String text, Limits limits) {
    TomlFactory factory =
        TomlFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(limits.get(Limit.NESTING))
                    .maxNumberLength(limits.get(Limit.NUMBER_DIGITS))
                    .build())
            .build();
    try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
      parser.nextToken();
      return value(parser, limits, 1);
    } catch (JacksonException e) {
      throw translate(e, limits);
    }
  }

  private static Object value(JsonParser parser, Limits limits, int depth) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> table(parser, limits, depth);
      case START_ARRAY -> array(parser, limits, depth);
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT -> Decimals.asInteger(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT ->
          parser.isNaN()
              ? (Number) parser.getDoubleValue()
              : spelled(Decimals.bounded(parser.getDecimalValue(), limits));
      default -> parser.getString();
    };
  }

  private static Object spelled(BigDecimal fraction) {
    Number number = Decimals.asFloat(fraction);
    return Decimals.hasTrailingZeros(fraction)
        ? Typed.Spelled.ifUnusual(number, fraction.toPlainString())
        : number;
  }

  private static Map<String, Object> table(JsonParser parser, Limits limits, int depth) {
    limits.require(Limit.NESTING, depth);
    Map<String, Object> table = new LinkedHashMap<>();
    for (String key = parser.nextName(); key != null; key = parser.nextName()) {
      parser.nextToken();
      table.put(key, value(parser, limits, depth + 1));
    }
    return table;
  }

  private static List<Object> array(JsonParser parser, Limits limits, int depth) {
    limits.require(Limit.NESTING, depth);
    List<Object> array = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      array.add(value(parser, limits, depth + 1));
    }
    return array;
  }

  private static RuntimeException translate(JacksonException e, Limits limits) {
    String message = String.valueOf(e.getOriginalMessage());
    if (message.contains("nesting depth") || message.contains("Nesting too deep")) {
      return new LimitException(Limit.NESTING, limits.get(Limit.NESTING));
    }
    TokenStreamLocation at = e.getLocation();
    return new MalformedException(
        "TOML",
        message.startsWith("Duplicate") || message.contains("redefined")
            ? "a key or table appears twice"
            : "expected a [table], or a key = value with any text in quotes",
        at == null ? 1 : Math.max(1, at.getLineNr()),
        at == null ? 1 : Math.max(1, at.getColumnNr()));
  }
}

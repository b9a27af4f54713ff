package dev.sluice.kafka;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static java.util.Objects.requireNonNull;

import dev.sluice.Checker;
import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Violations as a JSON array of bounded size. */
final class ViolationsJson {
  static final int MAX_BYTES = 16 << 10;

  // Sizes are capped because a path contains keys from the input, and a message or parameter may
  // contain a whole list of values.
  private static final int MAX_TEXT = 500;
  private static final int MAX_PARAMETER_BYTES = 1 << 10;

  private static final Checker SHAPE =
      Checker.builder()
          .limits(
              Limits.defaults()
                  .with(Limit.NESTING, MAX_PARAMETER_BYTES)
                  .with(Limit.NUMBER_DIGITS, MAX_PARAMETER_BYTES)
                  .with(Limit.NUMBER_EXPONENT, Integer.MAX_VALUE))
          .compile(
              array()
                  .item(
                      object()
                          .key("path", string())
                          .key("code", string())
                          .key("message", string())
                          .key("parameters", object())));

  private final ByteArrayOutputStream json = new ByteArrayOutputStream();
  private int count;

  /** Writes as many of the first violations as fit. */
  ViolationsJson(List<Violation> violations, int maxBytes) {
    json.write('[');
    for (Violation violation : violations) {
      byte[] entry = entry(violation);
      if (json.size() + entry.length + ",]".length() > maxBytes) {
        break;
      }
      if (count++ > 0) {
        json.write(',');
      }
      json.writeBytes(entry);
    }
    json.write(']');
  }

  byte[] bytes() {
    return json.toByteArray();
  }

  int count() {
    return count;
  }

  private static byte[] entry(Violation violation) {
    Map<String, Object> parameters = violation.parameters();
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("path", crop(violation.path()));
    entry.put("code", violation.code());
    entry.put("message", crop(violation.message()));
    entry.put(
        "parameters", Json.utf8(parameters).length <= MAX_PARAMETER_BYTES ? parameters : Map.of());
    return Json.utf8(entry);
  }

  private static String crop(String text) {
    return Texts.length(text) <= MAX_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_TEXT)) + "…";
  }

  /**
   * Parses the JSON that this class writes.
   *
   * @throws IllegalArgumentException if the bytes are anything else
   */
  static List<Violation> read(byte[] json) {
    Result result = SHAPE.checkJson(json);
    if (!(result.value() instanceof List<?> entries)) {
      throw new IllegalArgumentException(
          "the header " + HeaderNames.VIOLATIONS + " is damaged: " + result.violations().get(0));
    }
    return entries.stream().map(entry -> violation((Map<?, ?>) entry)).toList();
  }

  private static Violation violation(Map<?, ?> entry) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    ((Map<?, ?>) requireNonNull(entry.get("parameters")))
        .forEach((name, parameter) -> parameters.put(name.toString(), parameter));
    return new StoredViolation(
        String.valueOf(entry.get("path")),
        String.valueOf(entry.get("code")),
        String.valueOf(entry.get("message")),
        Collections.unmodifiableMap(parameters));
  }
}

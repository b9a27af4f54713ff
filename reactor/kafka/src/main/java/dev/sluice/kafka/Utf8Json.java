package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.data.Json;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes plain values as JSON in UTF-8. */
final class Utf8Json {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private Utf8Json() {}

  static byte[] write(@Nullable Object value) {
    // JSON can escape half of a surrogate pair, which UTF-8 would turn into a question mark.
    return LONE_SURROGATE
        .matcher(Json.write(value))
        .replaceAll(half -> "\\\\u" + Integer.toHexString(half.group().charAt(0)))
        .getBytes(UTF_8);
  }
}

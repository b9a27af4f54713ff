package dev.sluice.r2dbc;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a column holds. A key that no such column could hold must stay out of the query, since it
 * would fail the whole batch.
 */
enum KeyKind {
  WHOLE,
  DECIMAL,
  TEXT,
  UUID;

  /** Far more digits than a key has, and fewer than either database refuses. */
  private static final int MAX_DIGITS = 1_000;

  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?\\d{1," + MAX_DIGITS + "}(\\.\\d{1," + MAX_DIGITS + "})?([eE][-+]?\\d{1,3})?");
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /**
   * Returns a key as a string that the database can cast, or null if it cannot be in the column.
   */
  @Nullable String spell(Object key, Charset encoding) {
    return switch (this) {
      case WHOLE ->
          number(key)
              .filter(
                  number -> number.scale() <= 0 && number.toBigInteger().bitLength() < Long.SIZE)
              .map(BigDecimal::toPlainString)
              .orElse(null);
      case DECIMAL -> number(key).map(BigDecimal::toPlainString).orElse(null);
      case TEXT ->
          text(key)
              .filter(text -> text.indexOf(0) < 0 && encoding.newEncoder().canEncode(text))
              .orElse(null);
      case UUID -> key instanceof String text && UUID_TEXT.matcher(text).matches() ? text : null;
    };
  }

  private static Optional<BigDecimal> number(Object key) {
    return Optional.of(key)
        .filter(any -> any instanceof Number || any instanceof String)
        .map(Object::toString)
        .filter(NUMBER.asMatchPredicate())
        .map(text -> new BigDecimal(text).stripTrailingZeros());
  }

  /** Converts a key to a string. Times and booleans are written as in JSON. */
  private static Optional<String> text(Object key) {
    if (key instanceof Number) {
      return number(key).map(BigDecimal::toPlainString);
    }
    return Optional.of(key)
        .filter(
            any ->
                any instanceof String || any instanceof Boolean || any instanceof TemporalAccessor)
        .map(Object::toString);
  }
}

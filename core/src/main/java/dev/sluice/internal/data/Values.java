package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Questions about plain values. */
public final class Values {
  private Values() {}

  /**
   * Whether the value is null, a text, a number or a boolean. Hot paths ask this before they test
   * for {@code Map} or {@code List}, because a failing test for an interface is slow.
   */
  public static boolean isScalar(@Nullable Object value) {
    return value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value == null;
  }

  public static boolean isContainer(@Nullable Object value) {
    return !isScalar(value) && (value instanceof Map || value instanceof List);
  }

  /** Whether the value is null, an empty text, an empty list or an empty map. */
  public static boolean isEmpty(@Nullable Object value) {
    if (isScalar(value) || value instanceof Nothing) {
      return value == null || value instanceof Nothing || value.equals("");
    } else if (Typed.is(value)) {
      return isEmpty(Views.plain(requireNonNull(value)));
    }
    return value instanceof Map<?, ?> map
        ? map.isEmpty()
        : value instanceof List<?> list && list.isEmpty();
  }

  /** Whether the value is {@linkplain #isEmpty empty}, or a text of nothing but white space. */
  public static boolean isBlank(Object value) {
    return Views.plain(value) instanceof String text ? Texts.trim(text).isEmpty() : isEmpty(value);
  }

  /**
   * Returns a value as it is shown in a text: maps and lists as JSON, numbers without trailing
   * zeros.
   */
  public static String text(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Number number) {
      return Decimals.text(number);
    }
    if (value instanceof Typed) {
      return text(Views.result(value));
    }
    return isContainer(value) ? Json.write(value) : String.valueOf(value);
  }

  /** Casts a map that has been through {@link Plain}, and therefore has string keys. */
  @SuppressWarnings("unchecked")
  public static Map<String, @Nullable Object> asMap(Object value) {
    return (Map<String, @Nullable Object>) value;
  }

  /** Casts a list for read-only use. */
  @SuppressWarnings("unchecked")
  public static List<@Nullable Object> asList(Object value) {
    return (List<@Nullable Object>) value;
  }

  /** Returns the text that JSON has for bytes, a time or the like. */
  public static String textInJson(Object value) {
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    // Their toString() omits seconds that are zero.
    if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((TemporalAccessor) value);
    }
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    return value instanceof LocalTime || value instanceof OffsetTime
        ? DateTimeFormatter.ISO_TIME.format((TemporalAccessor) value)
        : value.toString();
  }
}

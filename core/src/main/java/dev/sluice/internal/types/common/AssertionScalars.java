package dev.sluice.internal.types.common;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.number.Quantity;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Converts a scalar for an {@code assert} expression. Throws if its meaning is ambiguous. */
final class AssertionScalars {
  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_DATE_TIME)
          .toFormatter(Locale.ROOT);
  private static final int DATE_LENGTH = "2000-01-01".length();

  private AssertionScalars() {}

  static Object of(Object value, Typed.@Nullable Measured measured, DeclaredValue declared) {
    if (value instanceof TemporalAccessor time) {
      return time(time);
    }
    boolean isAmbiguous =
        value instanceof Number
            && (declared.kind() == Instant.class
                || (declared.mayBe(Duration.class) && declared.mayBe(BigDecimal.class)));
    if (isAmbiguous || declared.mayBe(Temporal.class)) {
      throw new DateTimeException("no known form");
    }
    if (value instanceof Number number) {
      return declared.mayBe(Duration.class) ? duration(number, measured) : Decimals.exact(number);
    }
    String text = (String) value;
    if (declared.kind() == Instant.class) {
      return time(text.length() == DATE_LENGTH ? LocalDate.parse(text) : ISO.parse(text));
    }
    return declared.kind() == Duration.class
        ? Duration.parse(text)
        : declared.mayBe(UUID.class) ? text.toLowerCase(Locale.ROOT) : text;
  }

  /** A time without a zone counts as UTC, and a time of day is the duration since midnight. */
  private static Object time(TemporalAccessor time) {
    if (time instanceof LocalTime ofDay) {
      return Duration.ofNanos(ofDay.toNanoOfDay());
    }
    if (time.isSupported(ChronoField.INSTANT_SECONDS)) {
      return Instant.from(time);
    }
    return (time instanceof LocalDate day ? day.atStartOfDay() : LocalDateTime.from(time))
        .toInstant(ZoneOffset.UTC);
  }

  private static Duration duration(Number number, Typed.@Nullable Measured measured) {
    Number converted = measured == null ? null : measured.in(Quantity.SECOND);
    BigDecimal seconds =
        converted == null ? Decimals.exact(number).movePointLeft(3) : Decimals.exact(converted);
    BigDecimal[] parts =
        seconds.setScale(9, RoundingMode.HALF_EVEN).divideAndRemainder(BigDecimal.ONE);
    return Duration.ofSeconds(
        parts[0].longValueExact(), parts[1].movePointRight(9).longValueExact());
  }
}

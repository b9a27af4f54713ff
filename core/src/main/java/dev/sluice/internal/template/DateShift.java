package dev.sluice.internal.template;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.MONTHS;
import static java.time.temporal.ChronoUnit.NANOS;

import dev.sluice.internal.template.Helper.Call;
import dev.sluice.internal.template.Helper.Misuse;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The helpers {@code addDate} and {@code subtractDate}: a date, a count and a unit of moment.js.
 */
record DateShift(FormatHelpers dates, int sign) {
  private record Span(String symbol, String name, ChronoUnit base, long size) {}

  private static final List<Span> SPANS =
      List.of(
          new Span("y", "year", MONTHS, 12),
          new Span("Q", "quarter", MONTHS, 3),
          new Span("M", "month", MONTHS, 1),
          new Span("w", "week", DAYS, 7),
          new Span("d", "day", DAYS, 1),
          new Span("h", "hour", NANOS, 3_600_000_000_000L),
          new Span("m", "minute", NANOS, 60_000_000_000L),
          new Span("s", "second", NANOS, 1_000_000_000),
          new Span("ms", "millisecond", NANOS, 1_000_000));

  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  @Nullable Object shift(Call call) {
    Span span = span(call.isUnknown(2) ? "ms" : call.text(2));
    BigDecimal count = TemplateValues.requireNumber(call.get(1), call.budget());
    BigDecimal steps =
        count == null ? BigDecimal.ZERO : count.multiply(BigDecimal.valueOf(sign * span.size()));
    if (span.base() != NANOS && steps.stripTrailingZeros().scale() > 0) {
      throw new Misuse("whole days or months");
    }
    ZonedDateTime start = start(call);
    if (start == null || count == null) {
      return null;
    }
    try {
      return like(call, plus(start, steps, span.base()), span, dates.defaultZone());
    } catch (ArithmeticException | DateTimeException outsideTheCalendar) {
      throw new Misuse("a count that stays within the calendar");
    }
  }

  private @Nullable ZonedDateTime start(Call call) {
    var zone = dates.zone(call);
    if (call.get(0) == null) {
      return null;
    }
    ZonedDateTime written = dates.read(call, zone);
    // An Instant always prints with Z, so UTC does not tell which zone to calculate in.
    return call.get("timezone") != null || written.getZone().equals(ZoneOffset.UTC)
        ? written.withZoneSameInstant(zone.id())
        : written;
  }

  private static Span span(String unit) {
    for (Span span : SPANS) {
      if (unit.equals(span.symbol())
          || unit.equalsIgnoreCase(span.name())
          || unit.equalsIgnoreCase(span.name() + "s")) {
        return span;
      }
    }
    throw new Misuse("a unit of time such as days");
  }

  private static ZonedDateTime plus(ZonedDateTime start, BigDecimal steps, ChronoUnit base) {
    if (base != NANOS) {
      return start.plus(steps.longValueExact(), base);
    }
    // A long holds no more than 292 years of nanoseconds.
    BigDecimal seconds = steps.movePointLeft(9).setScale(0, RoundingMode.DOWN);
    return start
        .plusSeconds(seconds.longValueExact())
        .plusNanos(steps.subtract(seconds.movePointRight(9)).longValue());
  }

  /**
   * Returns the result as the kind of value that was given, so that it prints and formats alike.
   */
  private static Object like(Call call, ZonedDateTime result, Span span, ZoneId defaultZone) {
    Object given = call.get(0);
    boolean day =
        given instanceof LocalDate || (given instanceof String text && DAY.matcher(text).matches());
    if (day && span.base() != NANOS) {
      return result.toLocalDate();
    }
    if (given instanceof LocalTime) {
      return result.toLocalTime();
    }
    boolean ownZone = given instanceof OffsetDateTime || !result.getZone().equals(defaultZone);
    return ownZone ? result.toOffsetDateTime() : result.toInstant();
  }
}

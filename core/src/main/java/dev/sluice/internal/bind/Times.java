package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.DurationDeserializer;
import dev.sluice.internal.number.Quantity;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQuery;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts the times in results to the time types that classes declare. */
final class Times {
  private static final Map<Class<?>, TemporalQuery<TemporalAccessor>> LOCAL =
      Map.of(
          LocalDateTime.class,
          LocalDateTime::from,
          LocalDate.class,
          LocalDate::from,
          LocalTime.class,
          LocalTime::from,
          OffsetTime.class,
          OffsetTime::from,
          YearMonth.class,
          YearMonth::from,
          MonthDay.class,
          MonthDay::from,
          Year.class,
          Year::from);

  private Times() {}

  /**
   * Extracts a local type such as {@code LocalDate} from a time, in the zone of {@code meant} if
   * that is given. For any other type it returns the time as it is.
   */
  static TemporalAccessor fitted(
      TemporalAccessor time, @Nullable ZonedDateTime meant, Class<?> type) {
    TemporalQuery<TemporalAccessor> part = LOCAL.get(type);
    try {
      return part == null ? time : (meant == null ? zoned(time) : meant).query(part);
    } catch (DateTimeException tooLittle) {
      // The time lacks a needed field. The mapper will refuse it and report the path.
      return time;
    }
  }

  /** Returns a point in time as an object of the type, if that is one for points in time. */
  static TemporalAccessor withOffset(TemporalAccessor time, Class<?> type) {
    if (!time.isSupported(ChronoField.INSTANT_SECONDS)) {
      return time;
    }
    var zoned = ZonedDateTime.from(zoned(time));
    return type == OffsetDateTime.class
        ? zoned.toOffsetDateTime()
        : type == Instant.class ? zoned.toInstant() : zoned;
  }

  static Duration duration(Quantity length) {
    try {
      return DurationDeserializer.of(
          Decimals.exact(requireNonNull(length.in(Quantity.SECOND))), ChronoUnit.SECONDS);
    } catch (ArithmeticException overflow) {
      throw MappingException.tooLong();
    }
  }

  private static TemporalAccessor zoned(TemporalAccessor time) {
    return time instanceof Instant instant ? instant.atZone(ZoneOffset.UTC) : time;
  }
}

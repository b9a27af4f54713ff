package dev.sluice.internal.time;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Library;
import dev.sluice.internal.time.DateException.Reason;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads every accepted form of a date. Its methods throw {@link DateException}, or {@link
 * dev.sluice.LimitException} for an overlong phrase or number. Thread-safe.
 */
public final class DateReader {
  /** Six-digit years, as in ISO's expanded form. Any zone can be applied to these. */
  private static final long MIN_SECOND = LocalDate.of(-999_999, 1, 1).toEpochDay() * 86_400;

  private static final long MAX_SECOND = LocalDate.of(1_000_000, 1, 1).toEpochDay() * 86_400 - 1;

  private final TextReader texts;

  /**
   * Creates a reader.
   *
   * @param zone applies where the input names none
   * @param epoch what numbers count, also those in text; if null, real numbers count milliseconds
   */
  public DateReader(
      ZoneId zone, @Nullable DateOrder order, @Nullable ChronoUnit epoch, Limits limits) {
    this.texts = new TextReader(zone, order, new Epoch(epoch, limits), limits);
  }

  private static final Library NATTY =
      new Library("io.github.natty-parser:natty", "org.natty.Holiday");

  /** Reads the files that the JDK would otherwise read during the first validation. */
  public static void prepare() {
    NATTY.require("Reading dates");
    Zones.find("UTC");
    DateLocale.english();
    // natty asks for a logger, and the first logger reads the logging configuration.
    LogManager.getLogManager().getLoggerNames();
  }

  /** Whether the start of a phrase is to be followed by a date, as {@code 3 days after } is. */
  public static boolean countsFromDate(String start) {
    return Stream.of(" after ", " before ", " from ")
        .anyMatch(start.toLowerCase(Locale.ROOT)::endsWith);
  }

  /** Reads one date. The clock is asked only where the input depends on it. */
  public Instant read(@Nullable Object value, InstantSource clock) {
    try {
      return bounded(
          value instanceof String text && texts.epoch().unit() == null
              ? texts.read(text, clock).toInstant(texts.zone(), clock)
              : Instant.from(any(value, clock)));
    } catch (DateTimeException | ArithmeticException outsideTheCalendar) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  /** Reads one date, and leaves it in the zone that it names, if it names one. */
  public ZonedDateTime readAsWritten(@Nullable Object value, InstantSource clock) {
    try {
      TemporalAccessor date = any(value, clock);
      Instant instant = bounded(Instant.from(date));
      return date instanceof ZonedDateTime zoned ? zoned : instant.atZone(texts.zone());
    } catch (DateTimeException | ArithmeticException outsideTheCalendar) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  /** Reads a start and an end that is not before it, each as it is written. */
  public List<ZonedDateTime> readRange(@Nullable Object value, InstantSource clock) {
    List<ZonedDateTime> ends = ends(value, InstantSource.fixed(clock.instant()));
    if (bounded(ends.get(1).toInstant()).isBefore(bounded(ends.get(0).toInstant()))) {
      throw new DateException(Reason.BACKWARDS);
    }
    return ends;
  }

  private List<ZonedDateTime> ends(@Nullable Object value, InstantSource clock) {
    if (value instanceof List<?> pair && pair.size() == 2) {
      return List.of(readAsWritten(pair.get(0), clock), readAsWritten(pair.get(1), clock));
    }
    if (!(value instanceof CharSequence text)) {
      throw new DateException(Reason.NO_RANGE);
    }
    try {
      return new RangeReader(texts, clock).read(text.toString());
    } catch (DateTimeException | ArithmeticException outsideTheCalendar) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  /** Returns an {@link Instant} or a {@link ZonedDateTime}. */
  private TemporalAccessor any(@Nullable Object value, InstantSource clock) {
    if (value instanceof Instant instant) {
      return instant;
    }
    if (value instanceof Number number && Decimals.isFinite(number)) {
      return texts.epoch().plus(number);
    }
    if (value instanceof TemporalAccessor temporal) {
      return temporal(temporal, clock);
    }
    if (value instanceof Date date) {
      return temporal(modern(date), clock);
    }
    if (value instanceof Calendar calendar) {
      return calendar.toInstant().atZone(calendar.getTimeZone().toZoneId());
    }
    if (value instanceof CharSequence text) {
      Instant count = texts.epoch().read(text.toString());
      return count != null
          ? count
          : texts.read(text.toString(), clock).toZoned(texts.zone(), clock);
    }
    throw new DateException(Reason.UNREADABLE);
  }

  private TemporalAccessor temporal(TemporalAccessor value, InstantSource clock) {
    ZoneId zone = value.query(TemporalQueries.zone());
    if (value.isSupported(ChronoField.INSTANT_SECONDS)) {
      return zone == null ? Instant.from(value) : Instant.from(value).atZone(zone);
    }
    LocalDate day =
        value instanceof YearMonth month
            ? month.atDay(1)
            : value.query(TemporalQueries.localDate());
    LocalTime time = value.query(TemporalQueries.localTime());
    if (day == null && time == null) {
      throw new DateException(Reason.UNREADABLE);
    }
    return new DateFields(day, time == null ? 0 : time.toNanoOfDay(), zone)
        .toZoned(texts.zone(), clock);
  }

  /** JDBC's day and time stand for their fields, and refuse to be an instant. */
  private static TemporalAccessor modern(Date date) {
    if (date instanceof java.sql.Date day) {
      return day.toLocalDate();
    }
    return date instanceof java.sql.Time time ? time.toLocalTime() : date.toInstant();
  }

  private static Instant bounded(Instant instant) {
    if (instant.getEpochSecond() < MIN_SECOND || instant.getEpochSecond() > MAX_SECOND) {
      throw new DateException(Reason.NONEXISTENT);
    }
    return instant;
  }
}

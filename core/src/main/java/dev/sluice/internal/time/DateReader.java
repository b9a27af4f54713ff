package dev.sluice.internal.time;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.OptionalLibrary;
import dev.sluice.internal.time.DateException.Reason;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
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

  /** A smaller number could be a date such as 20150517, or epoch seconds up to the year 2286. */
  private static final double FIRST_CLEAR_MILLISECOND = 1e10;

  private final TextReader texts;
  private final DateUse use;

  /**
   * Creates a reader.
   *
   * @param zone applies where the input names none
   * @param epoch the unit of timestamps; if null, numbers are milliseconds and strings are dates
   */
  public DateReader(
      ZoneId zone, @Nullable DateOrder order, @Nullable ChronoUnit epoch, Limits limits) {
    this(zone, order, epoch, limits, DateUse.INSTANT);
  }

  public DateReader(
      ZoneId zone,
      @Nullable DateOrder order,
      @Nullable ChronoUnit epoch,
      Limits limits,
      DateUse use) {
    this.texts = new TextReader(zone, order, new Epoch(epoch, limits), limits, use.countedIn());
    this.use = use;
  }

  private static final OptionalLibrary NATTY =
      new OptionalLibrary("io.github.natty-parser:natty", "org.natty.Holiday");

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

  /** Whether a number is too small to be clearly milliseconds, rather than seconds or yyyyMMdd. */
  public static boolean isSmallNumber(@Nullable Object value) {
    return value instanceof Number number
        && number.doubleValue() > 0
        && number.doubleValue() < FIRST_CLEAR_MILLISECOND;
  }

  /** Reads one date. The clock is asked only where the input depends on it. */
  public Instant read(@Nullable Object value, InstantSource clock) {
    try {
      return bounded(
          value instanceof Instant instant
              ? instant
              : fields(value, clock).toInstant(texts.zone(), clock));
    } catch (DateTimeException | ArithmeticException outsideTheCalendar) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  /** Reads one date, and leaves it in the zone that it names, if it names one. */
  public ZonedDateTime readAsWritten(@Nullable Object value, InstantSource clock) {
    try {
      return forPart(fields(value, clock), clock);
    } catch (DateTimeException | ArithmeticException outsideTheCalendar) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  /**
   * Does what {@link #readAsWritten} does, but gives a date in UTC as an instant, which is quicker.
   */
  public Temporal readBriefly(@Nullable Object value, InstantSource clock) {
    try {
      DateFields date = fields(value, clock);
      return requireNonNullElse(date.zone(), texts.zone()).equals(ZoneOffset.UTC)
          ? bounded(date.toInstant(ZoneOffset.UTC, clock))
          : forPart(date, clock);
    } catch (DateTimeException | ArithmeticException outsideTheCalendar) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  /** Reads a start and an end that is not before it, each as it is written. */
  public List<ZonedDateTime> readRange(@Nullable Object value, InstantSource running) {
    InstantSource clock = InstantSource.fixed(running.instant());
    try {
      List<DateFields> ends = ends(value, clock);
      ZonedDateTime start = forPart(ends.get(0), clock);
      ZonedDateTime end = forPart(ends.get(1), clock);
      if (ends.get(1)
          .toInstant(texts.zone(), clock)
          .isBefore(ends.get(0).toInstant(texts.zone(), clock))) {
        throw new DateException(Reason.BACKWARDS);
      }
      ZoneId shown = use.countedIn() == null ? start.getZone() : use.shownIn();
      if (use.part() == Part.TIME && !end.isBefore(start.withZoneSameInstant(shown).plusDays(1))) {
        throw new DateException(Reason.TOO_LONG);
      }
      return List.of(start, end);
    } catch (DateTimeException | ArithmeticException outsideTheCalendar) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  private List<DateFields> ends(@Nullable Object value, InstantSource clock) {
    if (value instanceof List<?> pair && pair.size() == 2) {
      return List.of(fields(pair.get(0), clock), fields(pair.get(1), clock));
    }
    if (!(value instanceof CharSequence text)) {
      throw new DateException(Reason.NO_RANGE);
    }
    return new RangeReader(texts, clock).read(text.toString());
  }

  /** A day without a time is rejected if a time is wanted, and is the same day in every zone. */
  private ZonedDateTime forPart(DateFields date, InstantSource clock) {
    ZonedDateTime written = date.toZoned(texts.zone(), clock);
    bounded(written.toInstant());
    if (date.hasTime() || use.part() == Part.DATETIME) {
      return written;
    }
    if (use.part() == Part.TIME) {
      throw new DateException(Reason.NO_TIME);
    }
    return date.date(texts.zone(), clock).atStartOfDay(use.shownIn());
  }

  private DateFields fields(@Nullable Object value, InstantSource clock) {
    if (value instanceof DateFields read) {
      return read;
    }
    if (value instanceof CharSequence text) {
      Instant count = texts.epoch().read(text.toString());
      return count != null ? temporal(count) : texts.read(text.toString(), clock);
    }
    if (value instanceof Number number && Decimals.isFinite(number)) {
      return temporal(texts.epoch().plus(number));
    }
    if (value instanceof TemporalAccessor temporal) {
      return temporal(temporal);
    }
    if (value instanceof Date date) {
      return temporal(modern(date));
    }
    if (value instanceof Calendar calendar) {
      return DateFields.of(calendar.toInstant().atZone(calendar.getTimeZone().toZoneId()));
    }
    throw new DateException(Reason.UNREADABLE);
  }

  private DateFields temporal(TemporalAccessor value) {
    ZoneId zone = value.query(TemporalQueries.zone());
    if (value.isSupported(ChronoField.INSTANT_SECONDS)) {
      return DateFields.of(Instant.from(value).atZone(zone == null ? texts.zone() : zone));
    }
    LocalDate day =
        value instanceof YearMonth month
            ? month.atDay(1)
            : value.query(TemporalQueries.localDate());
    LocalTime time = value.query(TemporalQueries.localTime());
    if (day == null && time == null) {
      throw new DateException(Reason.UNREADABLE);
    }
    return time == null
        ? DateFields.ofDay(day, zone)
        : new DateFields(day, time.toNanoOfDay(), zone);
  }

  /** {@code java.sql.Date} and {@code Time} throw on {@code toInstant}, so use their fields. */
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

  /** Whether a text, put after a date, adds to that date or takes from it. */
  public static boolean addsToDate(String rest) {
    return DateSum.read("now" + TextReader.simplified(rest)) != null;
  }
}

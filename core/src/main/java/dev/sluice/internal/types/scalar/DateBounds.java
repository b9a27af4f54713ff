package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.time.DateException;
import dev.sluice.internal.time.DateReader;
import dev.sluice.internal.time.Part;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Rejection;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bounds of dates. A bound stays as written until a validation reads it. */
final class DateBounds {
  private static final String EXPECTED = "must be a date that exists, such as 2024-12-31 or now";

  private static final Set<String> END_OF_DAY = Set.of("24:00", "24:00:00");

  /**
   * The sample "now" for checking bounds at compile time. It lies in a leap year and in a month of
   * 31 days, so that every relative date exists.
   */
  private static final Instant SAMPLE_NOW = Instant.parse("2024-07-15T12:00:00Z");

  /**
   * The values of "now" at which min and max are compared. Only bounds that cross at all of them
   * are a schema mistake; otherwise they may be a time window that has closed.
   */
  private static final List<Instant> TRIAL_TIMES =
      Stream.of(-500_000, 0, 1, 2, 3, 4, 5, 6, 500_000)
          .map(days -> SAMPLE_NOW.plus(days, ChronoUnit.DAYS))
          .toList();

  private enum Side {
    MIN("min", "too_small.datetime", -1, false),
    GREATER("greater", "too_small.exclusive.datetime", -1, true),
    MAX("max", "too_big.datetime", 1, false),
    LESS("less", "too_big.exclusive.datetime", 1, true);

    final String option;
    final String key;

    /** The sign of the comparison of a date with this bound when the date violates it. */
    final int beyond;

    final boolean exclusive;

    Side(String option, String key, int beyond, boolean exclusive) {
      this.option = option;
      this.key = key;
      this.beyond = beyond;
      this.exclusive = exclusive;
    }
  }

  private DateBounds() {}

  /** Refuses a bound that cannot be a date, whatever the schema's other options are. */
  static Object read(Object bound, Limits limits) {
    try {
      new DateReader(ZoneOffset.UTC, null, ChronoUnit.MILLIS, limits).read(bound, () -> SAMPLE_NOW);
    } catch (DateException e) {
      if (e.reason() != DateException.Reason.AMBIGUOUS) {
        throw new IllegalArgumentException(EXPECTED, e);
      }
    }
    return bound;
  }

  static @Nullable String unclear(Object bound, Arguments others) {
    try {
      if (!dependsOnReferences(others)) {
        resolve(bound, others, () -> SAMPLE_NOW);
      }
      return null;
    } catch (DateException e) {
      return switch (e.reason()) {
        case AMBIGUOUS -> "is ambiguous; write it like 2024-12-31, or set dateOrder";

        default -> EXPECTED;
      };
    }
  }

  static @Nullable String contradiction(Object upper, boolean exclusive, Arguments others) {
    String unclear = unclear(upper, others);
    if (unclear != null || dependsOnReferences(others)) {
      return unclear;
    }
    if (alwaysCross(others.get(DatetimeType.MIN), upper, exclusive, others)) {
      return exclusive ? "must be after min" : "must not be before min";
    }
    return alwaysCross(others.get(DatetimeType.GREATER), upper, true, others)
        ? "must be after greater"
        : null;
  }

  static Object notBefore(Object value, Object min, Arguments arguments) {
    return check(value, min, arguments, Side.MIN);
  }

  static Object notAfter(Object value, Object max, Arguments arguments) {
    return check(value, max, arguments, Side.MAX);
  }

  static Object after(Object value, Object greater, Arguments arguments) {
    return check(value, greater, arguments, Side.GREATER);
  }

  static Object before(Object value, Object less, Arguments arguments) {
    // 24:00 is read as the last nanosecond of the day, which still lies before it.
    return isEndOfDay(less, arguments) ? value : check(value, less, arguments, Side.LESS);
  }

  private static Object check(Object value, Object written, Arguments arguments, Side side) {
    if (DatetimeType.lacksEpoch(written, arguments)) {
      return unusable(side);
    }
    Object bound;
    try {
      bound = resolve(written, arguments, arguments::now);
    } catch (DateException e) {
      return unusable(side);
    }
    for (Object date : value instanceof List<?> ends ? ends : List.of(value)) {
      int order = Integer.signum(compare(date, bound));
      if (order == side.beyond || (order == 0 && side.exclusive)) {
        Rejection refusal = Rejection.of(side.key).with(side.beyond < 0 ? "min" : "max", bound);
        return side.exclusive ? refusal.with("exclusive", true) : refusal;
      }
    }
    return value;
  }

  private static Failure unusable(Side side) {
    return Failure.of("reference.datetime").with("option", side.option).asUndecided();
  }

  private static boolean alwaysCross(
      @Nullable Object lower, Object upper, boolean exclusive, Arguments others) {
    return lower != null
        && TRIAL_TIMES.stream().allMatch(now -> cross(lower, upper, exclusive, others, () -> now));
  }

  private static boolean cross(
      Object lower, Object upper, boolean exclusive, Arguments others, InstantSource clock) {
    try {
      int order = compare(resolve(lower, others, clock), resolve(upper, others, clock));
      return order > 0 || (order == 0 && exclusive);
    } catch (DateException notAtThisTime) {
      return false;
    }
  }

  private static Object resolve(Object bound, Arguments arguments, InstantSource clock) {
    // A date or time taken from another field is already in its target zone, and must not be
    // converted again.
    Part part = DatetimeType.part(arguments);
    boolean ready =
        (part == Part.DATE && bound instanceof LocalDate)
            || (part == Part.TIME && bound instanceof LocalTime);
    if (isEndOfDay(bound, arguments)) {
      return LocalTime.MAX;
    }
    return ready ? bound : DatetimeType.bound(bound, arguments, clock);
  }

  private static boolean isEndOfDay(Object bound, Arguments arguments) {
    return DatetimeType.part(arguments) == Part.TIME
        && bound instanceof String text
        && END_OF_DAY.contains(text.strip());
  }

  private static int compare(Object a, Object b) {
    if (a instanceof LocalDate day) {
      return day.compareTo((LocalDate) b);
    }
    return a instanceof LocalTime time
        ? time.compareTo((LocalTime) b)
        : Instant.from((TemporalAccessor) a).compareTo(Instant.from((TemporalAccessor) b));
  }

  private static boolean dependsOnReferences(Arguments others) {
    return Stream.<Option<?, ?>>of(
            DatetimeType.TIMEZONE,
            DatetimeType.TO_TIMEZONE,
            DatetimeType.DATE_ORDER,
            DatetimeType.EPOCH,
            DatetimeType.PART)
        .anyMatch(option -> Args.schemaHas(others, option.name()) && !others.has(option));
  }
}

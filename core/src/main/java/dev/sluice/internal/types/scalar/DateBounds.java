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

/** {@code min} and {@code max} of dates. A bound stays as written until a validation reads it. */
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
    MIN("min", "too_small.datetime", -1),
    MAX("max", "too_big.datetime", 1);

    final String option;
    final String key;

    /** The sign of the comparison of a date with this bound when the date violates it. */
    final int beyond;

    Side(String option, String key, int beyond) {
      this.option = option;
      this.key = key;
      this.beyond = beyond;
    }
  }

  private DateBounds() {}

  /** Refuses what is no date whatever the schema's other options are. */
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

  static @Nullable String contradiction(@Nullable Object min, Object max, Arguments others) {
    String unclear = unclear(max, others);
    if (unclear != null || min == null || dependsOnReferences(others)) {
      return unclear;
    }
    return TRIAL_TIMES.stream().allMatch(now -> cross(min, max, others, () -> now))
        ? "must not be before min"
        : null;
  }

  static Object notBefore(Object value, Object min, Arguments arguments) {
    return check(value, min, arguments, Side.MIN);
  }

  static Object notAfter(Object value, Object max, Arguments arguments) {
    return check(value, max, arguments, Side.MAX);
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
      if (Integer.signum(compare(date, bound)) == side.beyond) {
        return Rejection.of(side.key).with(side.option, bound);
      }
    }
    return value;
  }

  private static Failure unusable(Side side) {
    return Failure.of("reference.datetime").with("option", side.option).asUndecided();
  }

  private static boolean cross(Object min, Object max, Arguments others, InstantSource clock) {
    try {
      return compare(resolve(min, others, clock), resolve(max, others, clock)) > 0;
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
    if (part == Part.TIME && bound instanceof String text && END_OF_DAY.contains(text.strip())) {
      return LocalTime.MAX;
    }
    return ready ? bound : DatetimeType.bound(bound, arguments, clock);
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

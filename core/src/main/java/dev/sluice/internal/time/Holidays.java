package dev.sluice.internal.time;

import dev.sluice.internal.time.DateException.Reason;
import java.time.LocalDate;
import java.time.Year;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAdjuster;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.natty.Holiday;
import org.natty.YearlyHoliday;
import org.natty.eventsearchers.christian.ChristianHoliday;
import org.natty.eventsearchers.wellknown.WellknownHoliday;

/**
 * The yearly holidays that natty computes. They are called directly, since natty's own look-up
 * searches the class path. Seasons are refused: they name no day, and differ by hemisphere.
 */
final class Holidays {
  /** A holiday that is written without its year: today's or the next. */
  record Yearly(String name) implements TemporalAdjuster {
    LocalDate lastUpTo(LocalDate day) {
      return from(day.plusDays(1), name, -1, 1);
    }

    @Override
    public Temporal adjustInto(Temporal today) {
      return today.with(from(LocalDate.from(today), name, 1, 1));
    }
  }

  private Holidays() {}

  /** Returns the {@code count}th occurrence before or after today. Today counts as upcoming. */
  static LocalDate from(LocalDate today, String name, int sign, int count) {
    boolean passed = in(today.getYear(), name).isBefore(today);
    boolean thisYearCounts = passed == (sign < 0);
    int years = thisYearCounts ? Math.max(count - 1, 0) : count;
    return in(Math.addExact(today.getYear(), sign * years), name);
  }

  static LocalDate in(int year, String name) {
    return Arrays.stream(Holiday.values())
        .filter(holiday -> holiday.name().equals(name))
        .findFirst()
        .flatMap(holiday -> in(Year.of(year), holiday.getSummary()))
        .orElseThrow(() -> new DateException(Reason.UNREADABLE));
  }

  private static Optional<LocalDate> in(Year year, String summary) {
    return Stream.<YearlyHoliday[]>of(ChristianHoliday.values(), WellknownHoliday.values())
        .flatMap(Arrays::stream)
        .filter(holiday -> holiday.getSummary().equalsIgnoreCase(summary))
        .findFirst()
        // For New Year's Eve, natty returns the date in the previous year.
        .map(holiday -> holiday.apply(year).withYear(year.getValue()));
  }
}

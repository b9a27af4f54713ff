package dev.sluice.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Limits;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Builds phrases together with their meaning, at random clocks and in several zones. */
class GeneratedPhrasesTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1_000);

  private record Said<T>(String text, T meaning) {}

  private final Random random = new Random(7);
  private ZonedDateTime now;

  @Test
  void aPhraseGivesWhatItSays() {
    for (int i = 0; i < ROUNDS; i++) {
      setClock();
      Said<LocalDate> day = day();
      Said<LocalTime> time = time();
      assertReads(day.text(), day.meaning().atStartOfDay(now.getZone()));
      ZonedDateTime both = day.meaning().atTime(time.meaning()).atZone(now.getZone());
      String text = pick(day.text() + " at " + time.text(), time.text() + " on " + day.text());
      assertReads(text, both);

      assertCounts(" ago", now, -1);
      assertCounts(pick(" from now", " later"), now, 1);
      assertCounts(" before " + text, both, -1);
      ZonedDateTime fixed = both.withZoneSameLocal(ZoneOffset.ofHours(random.nextInt(25) - 12));
      assertCounts(" after " + fixed.toOffsetDateTime(), fixed, 1);
    }
  }

  @Test
  void aLooseNumberIsNoCount() {
    for (int i = 0; i < ROUNDS; i++) {
      setClock();
      String name = pick(pick(DayOfWeek.values()), pick(Month.values()), "easter").toString();
      String text =
          pick("", "in ", "3 days after ", "first monday of ", "noon on ")
              + (32 + random.nextInt(900))
              + " "
              + name;
      assertThatThrownBy(() -> read(text), text).isInstanceOf(DateException.class);
    }
  }

  private void assertCounts(String tail, ZonedDateTime start, long sign) {
    int count = 1 + random.nextInt(400);
    Said<ChronoUnit> unit =
        pick(
            new Said<>(pick("s", " seconds"), ChronoUnit.SECONDS),
            new Said<>(pick(" min", " minutes"), ChronoUnit.MINUTES),
            new Said<>(pick("h", " hours"), ChronoUnit.HOURS),
            new Said<>(pick("d", " days"), ChronoUnit.DAYS),
            new Said<>(pick("w", " weeks"), ChronoUnit.WEEKS),
            new Said<>(pick("mo", " months"), ChronoUnit.MONTHS),
            new Said<>(pick("y", " years"), ChronoUnit.YEARS));
    assertReads(count + unit.text() + tail, start.plus(sign * count, unit.meaning()));
    assertReads(count + ".25 hours" + tail, start.plusMinutes(sign * (count * 60 + 15)));
  }

  private Said<LocalDate> day() {
    LocalDate today = now.toLocalDate();
    LocalDate any = LocalDate.ofEpochDay(random.nextInt(30_000));
    YearMonth month = YearMonth.from(any);
    DayOfWeek weekday = pick(DayOfWeek.values());
    LocalDate sunday = walk(today, -1, DayOfWeek.SUNDAY);
    LocalDate inThisWeek = walk(sunday, 1, weekday);
    int count = 2 + random.nextInt(3);
    String ordinal = List.of("second", "third", "fourth").get(count - 2);
    String named = month.getMonth() + " " + month.getYear();
    String spelling = pick("uuuu-MM-dd", "d.M.uuuu", "MMMM d, uuuu", "EEE d MMM uuuu", "uuuu/M/d");
    return pick(
        new Said<>(DateTimeFormatter.ofPattern(spelling, Locale.US).format(any), any),
        new Said<>("the day after tomorrow", today.plusDays(2)),
        new Said<>("this " + weekday, walk(today, 1, weekday)),
        new Said<>(pick("next " + weekday, weekday + " next week"), inThisWeek.plusDays(7)),
        new Said<>("last " + weekday, inThisWeek.minusDays(7)),
        new Said<>(
            count + " " + weekday + "s ago",
            walk(today.minusDays(1), -1, weekday).minusWeeks(count - 1)),
        new Said<>("the " + weekday + " after " + any, walk(any.plusDays(1), 1, weekday)),
        new Said<>(
            ordinal + " " + weekday + " of " + named,
            walk(month.atDay(1), 1, weekday).plusWeeks(count - 1)),
        new Said<>("last " + weekday + " in " + named, walk(month.atEndOfMonth(), -1, weekday)),
        new Said<>("last day of " + named, month.atEndOfMonth()),
        new Said<>("end of next month", YearMonth.from(today).plusMonths(1).atEndOfMonth()),
        new Said<>(ordinal + " of last month", YearMonth.from(today).minusMonths(1).atDay(count)),
        new Said<>(month.getYear() + " " + month.getMonth(), month.atDay(1)),
        holiday(any.getYear()));
  }

  private Said<LocalDate> holiday(int year) {
    LocalDate thanksgiving = walk(LocalDate.of(year, 11, 22), 1, DayOfWeek.THURSDAY);
    Said<LocalDate> holiday =
        pick(
            new Said<>("christmas", LocalDate.of(year, 12, 25)),
            new Said<>("thanksgiving", thanksgiving),
            new Said<>("black friday", thanksgiving.plusDays(1)),
            new Said<>("new year's eve", LocalDate.of(year, 12, 31)),
            new Said<>("labor day", walk(LocalDate.of(year, 9, 1), 1, DayOfWeek.MONDAY)),
            new Said<>("memorial day", walk(LocalDate.of(year, 5, 31), -1, DayOfWeek.MONDAY)),
            new Said<>("mother's day", walk(LocalDate.of(year, 5, 8), 1, DayOfWeek.SUNDAY)));
    String name = holiday.text();
    return new Said<>(pick(name + " " + year, year + " " + name), holiday.meaning());
  }

  private Said<LocalTime> time() {
    LocalTime time = LocalTime.of(random.nextInt(24), random.nextInt(60));
    int hour = time.getHour();
    String face = DateTimeFormatter.ofPattern("h:mm", Locale.US).format(time);
    String part =
        hour < 5 || hour > 20
            ? "at night"
            : hour < 12 ? "in the morning" : hour < 18 ? "in the afternoon" : "in the evening";
    return new Said<>(
        pick(time.toString(), face + (hour < 12 ? "am" : " p.m."), face + " " + part), time);
  }

  private static LocalDate walk(LocalDate from, int step, DayOfWeek weekday) {
    return Stream.iterate(from, day -> day.plusDays(step))
        .filter(day -> day.getDayOfWeek() == weekday)
        .findFirst()
        .orElseThrow();
  }

  private void setClock() {
    ZoneId zone = ZoneId.of(pick("UTC", "America/New_York", "Europe/Berlin", "Asia/Kolkata"));
    now = LocalDateTime.of(2020, 1, 1, 0, 0).plusMinutes(random.nextInt(5_000_000)).atZone(zone);
  }

  private void assertReads(String text, ZonedDateTime expected) {
    Object outcome;
    try {
      outcome = read(text);
    } catch (DateException e) {
      outcome = e.reason();
    }
    assertThat(outcome).as("%s, at %s", text, now).isEqualTo(expected.toInstant());
  }

  private Instant read(String text) {
    return new DateReader(now.getZone(), null, null, Limits.defaults()).read(text, now::toInstant);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}

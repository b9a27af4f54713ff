package dev.sluice.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class DateReaderTest {
  /** A Wednesday. */
  private static final InstantSource CLOCK =
      InstantSource.fixed(Instant.parse("2024-03-13T10:15:00Z"));

  private static final DateReader UTC = reader("UTC");

  @ParameterizedTest
  @CsvFileSource(resources = "dates.txt", delimiter = '|')
  void readsText(String text, String expected) {
    assertThat(outcome(() -> shown(UTC.read(text, CLOCK)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "ranges.txt", delimiter = '|')
  void readsRanges(String text, String expected) {
    assertThat(outcome(() -> range(UTC, text))).isEqualTo(expected);
  }

  @Test
  void appliesTheZoneOnlyWhereTheInputHasNone() {
    DateReader toronto = reader("America/Toronto");
    assertThat(toronto.read("2024-07-01 09:00", CLOCK)).isEqualTo("2024-07-01T13:00:00Z");
    assertThat(toronto.read("2024-07-01 09:00 EST", CLOCK)).isEqualTo("2024-07-01T14:00:00Z");
    assertThat(toronto.read("5 days ago", CLOCK)).isEqualTo("2024-03-08T11:15:00Z");
    assertThat(toronto.read("120 hours ago", CLOCK)).isEqualTo("2024-03-08T10:15:00Z");
    assertThat(reader("Pacific/Pago_Pago").read("today", CLOCK)).isEqualTo("2024-03-12T11:00:00Z");
    assertThat(range(toronto, "2024-03-09T12:00/P1D"))
        .isEqualTo("2024-03-09T17:00 2024-03-10T16:00");
  }

  @Test
  void movesForwardInAGapAndTakesTheEarlierTimeInAnOverlap() {
    DateReader berlin = reader("Europe/Berlin");
    assertThat(berlin.read("2024-03-31 02:30", CLOCK)).isEqualTo("2024-03-31T01:30:00Z");
    assertThat(berlin.read("2024-10-27 02:30", CLOCK)).isEqualTo("2024-10-27T00:30:00Z");
    InstantSource secondTime = InstantSource.fixed(Instant.parse("2024-10-27T01:30:00Z"));
    assertThat(berlin.read("now", secondTime)).isEqualTo("2024-10-27T01:30:00Z");
    assertThat(berlin.read("5 minutes ago", secondTime)).isEqualTo("2024-10-27T01:25:00Z");
  }

  @Test
  void holdsToTheGivenOrder() {
    var monthFirst = new DateReader(ZoneOffset.UTC, DateOrder.MDY, null, Limits.defaults());
    assertThat(monthFirst.read("03/04/2013", CLOCK)).isEqualTo("2013-03-04T00:00:00Z");
    assertThat(monthFirst.read("03.04.2013", CLOCK)).isEqualTo("2013-04-03T00:00:00Z");
    assertThat(outcome(() -> shown(monthFirst.read("13/01/2013", CLOCK)))).isEqualTo("NONEXISTENT");
  }

  @Test
  void readsJavaValues() {
    DateReader tokyo = reader("Asia/Tokyo");
    var instant = Instant.parse("2013-02-08T00:30:00Z");
    List<Object> same =
        List.of(
            instant,
            Date.from(instant),
            java.sql.Timestamp.from(instant),
            GregorianCalendar.from(instant.atZone(ZoneOffset.UTC)),
            OffsetDateTime.parse("2013-02-08T01:30+01:00"),
            LocalDateTime.parse("2013-02-08T09:30"),
            CharBuffer.wrap("2013-02-08 09:30"),
            instant.toEpochMilli());
    assertThat(same).allSatisfy(value -> assertThat(tokyo.read(value, CLOCK)).isEqualTo(instant));
    assertThat(tokyo.read(java.sql.Date.valueOf("2013-02-08"), CLOCK))
        .isEqualTo("2013-02-07T15:00:00Z");
    assertThat(tokyo.read(java.sql.Time.valueOf("09:30:00"), CLOCK))
        .isEqualTo("2024-03-13T00:30:00Z");
    assertThat(UTC.read(LocalTime.NOON, CLOCK)).isEqualTo("2024-03-13T12:00:00Z");
    assertThat(UTC.read(OffsetTime.parse("12:00+02:00"), CLOCK)).isEqualTo("2024-03-13T10:00:00Z");
    assertThat(
            List.of(
                true,
                MonthDay.of(2, 8),
                Double.NaN,
                1e300,
                Long.MAX_VALUE,
                Instant.MAX,
                LocalDate.MIN))
        .allSatisfy(
            value ->
                assertThatThrownBy(() -> UTC.read(value, CLOCK)).isInstanceOf(DateException.class));
  }

  @Test
  void countsFromTheEpoch() {
    var seconds = new DateReader(ZoneOffset.UTC, null, ChronoUnit.SECONDS, Limits.defaults());
    assertThat(seconds.read(new BigDecimal("1.000000001"), CLOCK))
        .isEqualTo(Instant.ofEpochSecond(1, 1));
    assertThat(seconds.read(-0.25, CLOCK)).isEqualTo(Instant.ofEpochMilli(-250));
    assertThat(seconds.read("1360315826", CLOCK)).isEqualTo("2013-02-08T09:30:26Z");
    assertThat(UTC.read(1.5, CLOCK)).isEqualTo(Instant.ofEpochSecond(0, 1_500_000));
  }

  @Test
  void boundsPhrasesButNotOtherForms() {
    var strict =
        new DateReader(ZoneOffset.UTC, null, null, Limits.defaults().with(Limit.DATE_PHRASE, 5));
    assertThat(strict.read("17 August 2013", CLOCK)).isEqualTo("2013-08-17T00:00:00Z");
    assertThatThrownBy(() -> strict.read("5 days ago", CLOCK)).isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> UTC.read("1 ".repeat(100), CLOCK)).isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> UTC.readRange("a - ".repeat(100), CLOCK))
        .isInstanceOf(LimitException.class);
  }

  @Test
  void throwsNothingElseForAnyMixOfWords() {
    List<String> words =
        List.of(
            ("the of at in on from to - / : . , T Z P1D last next this end first fifth 31st 2013 02 29 5 0"
                    + " 99999999999 13:00 pm noon day weeks months years hours ago after before friday may"
                    + " + at night tonight 4h 1.5 christmas summer tomorrow now every or and est +0100 2013-02-08 W06 [ ] é")
                .split(" ", -1));
    var random = new Random(1);
    int read = 0;
    for (int i = 0; i < Integer.getInteger("rounds", 3_000); i++) {
      var text = new StringBuilder();
      for (int n = random.nextInt(6); n >= 0; n--) {
        text.append(words.get(random.nextInt(words.size())))
            .append(random.nextInt(5) == 0 ? "" : " ");
      }
      read += outcome(() -> shown(UTC.read(text, CLOCK))).contains("-") ? 1 : 0;
      read += outcome(() -> range(UTC, text.toString())).contains("-") ? 1 : 0;
    }
    assertThat(read).isPositive();
  }

  private static DateReader reader(String zone) {
    return new DateReader(ZoneId.of(zone), null, null, Limits.defaults());
  }

  private static String range(DateReader reader, String text) {
    List<ZonedDateTime> ends = reader.readRange(text, CLOCK);
    return shown(ends.get(0).toInstant()) + " " + shown(ends.get(1).toInstant());
  }

  private static String shown(Instant instant) {
    return LocalDateTime.ofInstant(instant, ZoneOffset.UTC).toString().replaceFirst("T00:00$", "");
  }

  private static String outcome(Supplier<String> reading) {
    try {
      return reading.get();
    } catch (DateException e) {
      return e.reason().name();
    }
  }
}

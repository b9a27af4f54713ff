package dev.sluice.types;

import static dev.sluice.Checks.mistakes;
import static dev.sluice.Schemas.datetime;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.ref;
import static dev.sluice.Schemas.string;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Limit;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatetimeSchemaTest {
  @Test
  void returnsTheJavaTypeThatTheOptionsAskFor() {
    String text = "2021-06-05T23:08Z";
    var instant = Instant.parse("2021-06-05T23:08:00Z");
    assertThat(value(datetime(), text)).isEqualTo(instant);
    assertThat(value(datetime().toTimezone(ZoneId.of("Asia/Tokyo")), text))
        .isEqualTo(OffsetDateTime.parse("2021-06-06T08:08+09:00"));
    assertThat(value(datetime().part("date"), text)).isEqualTo(LocalDate.of(2021, 6, 5));
    assertThat(value(datetime().part("time"), text)).isEqualTo(LocalTime.of(23, 8));
    assertThat(value(datetime().range(), List.of(text, instant)))
        .isEqualTo(List.of(instant, instant));
    assertThat(value(datetime().format("unix"), text)).isEqualTo(instant.getEpochSecond());
  }

  @Test
  void saysWhatIsWrongWithoutQuotingIt() {
    Checks.of(datetime())
        .says("hunter2", "must be a date such as 2024-12-31 or 2024-12-31T18:30:00Z")
        .says("2021-06-31", "must be a date and time that exist")
        .says("Monday 5 June 2021", "must name the weekday that its date falls on")
        .rejects("5/6/2021", "ambiguous")
        .rejects("[2021-06-05]", "type");
    Checks.of(datetime().range())
        .rejects("2021-06-05", "format")
        .rejects("[now, now, now]", "format")
        .says("[tomorrow, today]", "must not end before it starts");
    Checks.of(datetime(), Checker.builder().limit(Limit.DATE_PHRASE, 5))
        .rejects("5 days ago", "limit");
  }

  @Test
  void readsByOrderEpochAndZone() {
    Checks.of(datetime().dateOrder("mdy")).gives("5/6/2021", "2021-05-06T00:00:00Z");
    Checks.of(datetime().epoch("seconds"))
        .gives("60", "1970-01-01T00:01:00Z")
        .gives("'60'", "1970-01-01T00:01:00Z");
    Checks.of(datetime().timezone("EST")).gives("2021-06-05 07:00", "2021-06-05T12:00:00Z");
    Checks.of(datetime().timezone("EST").timezone())
        .gives("2021-06-05 07:00", "2021-06-05T07:00:00Z");
  }

  @Test
  void showsInTheTargetZoneElseTheInputZoneElseTheDefault() {
    var tokyo = Checker.builder().zone(ZoneId.of("Asia/Tokyo"));
    DatetimeSchema hour = datetime().format("HH:mm z");
    Checks.of(hour, tokyo).gives("2021-06-05T12:00Z", "21:00 JST");
    Checks.of(hour.timezone("EST"), tokyo).gives("2021-06-05T12:00Z", "07:00 EST");
    Checks.of(hour.timezone("EST").toTimezone("Europe/Paris"), tokyo)
        .gives("2021-06-05 07:00", "14:00 CEST");
    Checks.of(datetime().part("date"), tokyo).gives("2021-06-05T20:00Z", "2021-06-06");
  }

  @Test
  void aPartIsKeptAsWrittenUnlessAZoneIsNamed() {
    String early = "2024-05-10T00:30+09:00";
    DatetimeSchema day = datetime().part("date");
    Checks.of(day.min("2024-05-10").max(early)).gives(early, "2024-05-10");
    Checks.of(datetime().part("time")).gives("10 May 2024 8:30 EST", "'08:30'");
    assertThat(value(day, OffsetDateTime.parse(early))).isEqualTo(LocalDate.of(2024, 5, 10));
    Checks.of(day.range())
        .gives(early + "/P1D", "[2024-05-10, 2024-05-11]")
        .rejects(early + "/2024-05-09T20:00Z", "format");
    Checks.of(day.timezone("UTC")).gives(early, "2024-05-09");
    Checks.of(day.toTimezone("UTC")).gives(early, "2024-05-09");
    Checks.of(day, Checker.builder().zone(ZoneOffset.UTC)).gives(early, "2024-05-09");
  }

  @Test
  void aSmallNumberNeedsEpoch() {
    Checks.of(datetime())
        .rejects("20150517", "ambiguous")
        .rejects("0.5", "ambiguous")
        .rejects("9999999999", "ambiguous")
        .gives("10000000000", "1970-04-26T17:46:40Z")
        .gives("0", "1970-01-01T00:00:00Z")
        .gives("-1000", "1969-12-31T23:59:59Z");
    Checks.of(datetime().range()).rejects("[1557933565, now]", "ambiguous");
    Checks.of(
            "{type: object, keys: {from: {type: integer}, to: {type: datetime, min: <<<from>>>}}}")
        .rejects("{from: 20150517, to: now}", "/to reference");
  }

  @Test
  void aSmallNumberInTheSchemaCountsMilliseconds() {
    Checks.of("{type: datetime, min: 1000, max: 9000, default: 2000, deny: [3000]}")
        .gives("null", "1970-01-01T00:00:02Z")
        .rejects("2000", "ambiguous")
        .rejects("0", "too_small")
        .rejects("now", "too_big")
        .rejects("1970-01-01T00:00:03Z", "denied");
    Checks.of("{type: datetime, range: true, default: [1000, 2000]}")
        .gives("null", "['1970-01-01T00:00:01Z', '1970-01-01T00:00:02Z']");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "part: date",
        "part: datetime",
        "toTimezone: America/Toronto",
        "part: date, timezone: Asia/Tokyo",
        "format: LLL",
        "format: unix, epoch: seconds"
      })
  void aBoundCanCountFromAnotherField(String options) {
    Checks.of(
            """
            type: object
            keys:
              from: {type: datetime, %1$s}
              to: {type: datetime, %1$s, max: '30 days after <<<from>>>'}
            """
                .formatted(options))
        .rejects("{from: '2024-05-10T01:30+02:00', to: '2024-06-09T01:30+02:00'}")
        .rejects("{from: '2024-05-10T01:30+02:00', to: '2024-06-10T01:30+02:00'}", "/to too_big");
  }

  @Test
  void aSumIsAValueAndABoundThatFollowsTheClock() {
    Schema schema = datetime().part("date").min("today - 1 week").max("now + 5 days");
    Clock march = Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneOffset.UTC);
    Checks.of(schema, Checker.builder().clock(march))
        .gives("now + 5 days", "'2024-03-18'")
        .gives("2024-03-10 - 4 days", "'2024-03-06'")
        .rejects("'2024-03-19'", "too_big")
        .rejects("'2024-03-05'", "too_small");
    Checks.of(schema, Checker.builder().clock(Clock.offset(march, Duration.ofDays(1))))
        .gives("'2024-03-19'", "'2024-03-19'");
  }

  @Test
  void aBoundCanAddToAnotherField() {
    Checks.of(
            """
            type: object
            keys:
              from: {type: datetime}
              to: {type: datetime, max: '<<<from>>> + 2 hours'}
            """)
        .rejects("{from: '2024-05-10T01:30+02:00', to: '2024-05-10T03:30+02:00'}")
        .rejects("{from: '2024-05-10T01:30+02:00', to: '2024-05-10T03:31+02:00'}", "/to too_big");
  }

  @Test
  void formatsPartsAndRanges() {
    Checks.of(datetime().part("date").format("LLL").locale(Locale.FRANCE))
        .gives("2021-06-05 07:00", "5 juin 2021 00:00");
    Checks.of(datetime().part("time").format("ISO8601")).gives("2021-06-05 07:00", "'07:00:00'");
    Checks.of(datetime().range().format("D MMM").locale("pt_BR"))
        .gives("2021-02-05/P1D", "[5 fev, 6 fev]");
    var dayOfAGap =
        Checker.builder().clock(Clock.fixed(Instant.parse("2024-03-31T12:00:00Z"), ZoneOffset.UTC));
    Checks.of(datetime().timezone("Europe/Paris").part("time").format("HH:mm"), dayOfAGap)
        .gives("2021-06-05 02:30", "'02:30'");
  }

  @Test
  void boundsAreInclusiveAndCompareThePart() {
    Checks.of(datetime().min(Instant.parse("2021-06-05T00:00:00Z")).max("now"))
        .keeps("2021-06-05T00:00:00Z", "2024-03-13T10:15:00Z")
        .says("2021-06-04T23:59:59.999999999Z", "must not be before 2021-06-05T00:00:00Z")
        .says("tomorrow", "must not be after 2024-03-13T10:15:00Z");
    Checks.of(datetime().part("date").max("18 years ago"))
        .gives("2006-03-13 23:00", "2006-03-13")
        .says("2006-03-14", "must not be after 2006-03-13");
    Checks.of(datetime().part("time").min("9am").max(LocalTime.of(17, 0)))
        .gives("1999-01-01 17:00", "'17:00'")
        .rejects("2050-01-01 08:59", "too_small");
    Checks.of(datetime().range().min("today").max("tomorrow"))
        .rejects("yesterday - next friday", "too_small", "too_big");
    Checks.of(datetime().dateOrder("dmy").min("5/6/2021")).rejects("4/6/2021", "too_small");
  }

  @Test
  void readsTheClockAtEachValidation() {
    var now = new AtomicReference<>(Instant.parse("2021-06-04T00:00:00Z"));
    InstantSource source = now::get;
    Checker future =
        Checker.builder().clock(source.withZone(ZoneOffset.UTC)).compile(datetime().min("now"));
    assertThat(future.check("2021-06-05").isValid()).isTrue();
    now.set(Instant.parse("2021-06-06T00:00:00Z"));
    assertThat(future.check("2021-06-05").isValid()).isFalse();
  }

  @Test
  void takesBoundsFromOtherFields() {
    for (DatetimeSchema each :
        List.of(
            datetime(),
            datetime().toTimezone("Asia/Tokyo"),
            datetime().part("date").timezone("Asia/Tokyo").toTimezone("EST"),
            datetime().part("time").toTimezone("EST"),
            datetime().format("LLL"))) {
      Checks trip = Checks.of(object().key("from", each).key("to", each.min(ref("from"))));
      trip.rejects("{from: 2021-06-05 12:00, to: 2021-06-05 12:00}");
      trip.rejects("{from: 2021-06-05 12:00, to: 2021-06-04 11:00}", "/to too_small");
      trip.rejects("{from: never, to: 2021-06-04 11:00}", "/from format");
    }
    Checks.of(object().key("from", string()).key("to", datetime().min(ref("from"))))
        .rejects("{from: never, to: now}", "/to reference")
        .rejects("{from: 5/6/2021, to: now}", "/to reference");
  }

  @Test
  void takesZoneAndLocaleFromTheContext() {
    Checks local =
        Checks.of(
            datetime()
                .format("dddd LT")
                .locale(ref("context://locale"))
                .toTimezone(ref("context://zone")));
    local.context("{locale: de, zone: CET}").gives("now", "Mittwoch 11:15");
    local.context("{locale: it, zone: UTC}").gives("now", "mercoledì 10:15");
  }

  @Test
  void commonOptionsSeeTheDateBeforeItsFormat() {
    Checks.of(
            "{type: datetime, part: date, deny: [25 December 2024], format: L, default: tomorrow}")
        .rejects("2024-12-25 09:00", "denied")
        .gives("null", "03/14/2024");
  }

  @Test
  void refusesUnusableOptions() {
    assertThat(mistakes("{type: datetime, timezone: Nowhere, part: week, locale: xx, min: soon}"))
        .containsExactlyInAnyOrder(
            "/timezone: timezone must be a time zone such as Europe/Berlin, EST or +05:30",
            "/part: part must be one of date, time, datetime",
            "/locale: locale must be a known locale such as de or pt-BR",
            "/min: min must be a date that exists, such as 2024-12-31 or now");
    assertThat(mistakes("{type: datetime, max: 5/6/2021}"))
        .singleElement()
        .asString()
        .contains("dateOrder");
    assertThat(mistakes("{type: datetime, default: soon}"))
        .singleElement()
        .asString()
        .contains("default");
    for (String crossed : List.of("min: 2021-06-05, max: 2021-06-04", "min: tomorrow, max: now")) {
      assertThat(mistakes("{type: datetime, " + crossed + "}"))
          .containsExactly("/max: max must not be before min");
    }
  }

  @Test
  void aWindowThatHasClosedIsNoMistake() {
    Checks.of(datetime().min("now").max("2020-01-01")).rejects("now", "too_big");
  }

  private static Object value(Schema schema, Object input) {
    return Checker.of(schema).check(input).value();
  }

  @Test
  void theNameOfAFormatCanBeInAnyCase() {
    Checks.of("{type: datetime, format: iso8601}").gives("now", "'2024-03-13T10:15:00Z'");
    Checks.of("{type: datetime, format: rfc1123}").gives("now", "'Wed, 13 Mar 2024 10:15:00 GMT'");
    Checks.of("{type: datetime, format: UNIX}").gives("now", "1710324900");
  }

  @Test
  void aBoundOnADayOrTimeIsMeantAsWrittenWhateverTheZone() {
    Checks.of(
            "{type: datetime, part: date, toTimezone: America/Toronto, min: 2013-02-08, max: 2013-02-08}")
        .rejects("2013-02-08T03:00Z", "too_small")
        .gives("2013-02-09T03:00Z", "'2013-02-08'");
    Checks.of("{type: datetime, part: time, toTimezone: Europe/Berlin, min: '09:00'}")
        .gives("2013-02-08T09:30+01:00", "'09:30'")
        .rejects("2013-02-08T08:30+01:00", "too_small");
  }

  @Test
  void aBoundOf2400IsTheEndOfTheDay() {
    Checks.of("{type: datetime, part: time, min: '18:00', max: '24:00'}")
        .keeps("'23:59:59'")
        .rejects("'17:00'", "too_small");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 days ago", "in 0 minutes", "0 years from now"})
  void noDistanceIsNow(String phrase) {
    Checks.of("{type: datetime}").gives(phrase, "'2024-03-13T10:15:00Z'");
  }

  @ParameterizedTest
  @CsvSource({"HH:mm, 08:30", "HH:mmZ, 06:30+00:00"})
  void aTimeThatIsWrittenWithItsZoneStaysTheSameInstant(String format, String expected) {
    Checker checker =
        Checker.of(Schemas.parse("{type: datetime, part: time, format: '" + format + "'}"));
    assertThat(checker.check("2024-05-10T08:30:00+02:00").value()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "timezone: Europe/Berlin, 1 month after, 2023-03-01, 2023-04-01, 2023-03-31T23:59",
    "timezone: Europe/Berlin, the monday after, 2024-03-25, 2024-04-01, 2024-03-31T23:59",
    "'timezone: Europe/Berlin, toTimezone: UTC', 1 month after, 2023-03-01, 2023-04-01, 2023-03-31T23:59",
    "toTimezone: Europe/Berlin, 1 day after, 2024-03-30T11:00Z, 2024-03-31T10:00Z, 2024-03-31T09:59Z"
  })
  void aPhraseCountsInTheNamedZone(
      String zones, String distance, String from, String first, String early) {
    Checks.of(
            "{type: object, keys: {from: {type: datetime, %1$s}, to: {type: datetime, %1$s, min: '%2$s <<<from>>>'}}}"
                .formatted(zones, distance))
        .rejects("{from: '%s', to: '%s'}".formatted(from, first))
        .rejects("{from: '%s', to: '%s'}".formatted(from, early), "/to too_small");
  }

  @Test
  void theZoneOfTheSettingsCountsUnlessARegionIsWritten() {
    var berlin = Checker.builder().zone(ZoneId.of("Europe/Berlin"));
    Checks.of(datetime(), berlin)
        .gives("1 month after 2023-02-28T23:00Z", "2023-03-31T22:00:00Z")
        .gives("1 month after 2023-02-28T23:00Z[Europe/London]", "2023-03-28T22:00:00Z");
    Checks.of(datetime().range(), berlin)
        .gives("2023-02-28T23:00Z/P1M", "['2023-02-28T23:00:00Z', '2023-03-31T22:00:00Z']");
    Checks.of(datetime()).gives("1 month after 2023-03-01T00:30+09:00", "2023-03-31T15:30:00Z");
    Checks.of(datetime().epoch("seconds")).gives("1 day after 1715299200", "2024-05-11T00:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-05-10",
        "2024-05-10+09:00",
        "10 May",
        "2 days after 8 May",
        "the friday after 8 May"
      })
  void aDayAloneStaysThatDayAndHasNoTime(String day) {
    Checks.of(datetime().part("date").toTimezone("America/New_York")).gives(day, "2024-05-10");
    Checks.of(datetime().part("time")).says(day, "must name a time of day, such as 18:30");
  }

  @Test
  void onlyATimeMovesADayToAnotherZone() {
    DatetimeSchema day = datetime().part("date").toTimezone("America/New_York");
    assertThat(value(day, LocalDate.of(2024, 5, 10))).isEqualTo(LocalDate.of(2024, 5, 10));
    Checks.of(day)
        .gives("2024-05-10T00:00", "2024-05-09")
        .gives("2h after 2024-05-10", "2024-05-09");
    Checks.of(day.range())
        .gives("2024-05-10/P2D", "[2024-05-10, 2024-05-12]")
        .gives("10-12 May", "[2024-05-10, 2024-05-12]")
        .gives("[2024-05-10, 2024-05-12]", "[2024-05-10, 2024-05-12]");
    Checks.of("{type: datetime, part: time, min: today}").gives("'00:00'", "'00:00'");
  }

  @Test
  void aTimeShowsTheOffsetOfItsOwnDay() {
    DatetimeSchema time = datetime().part("time").toTimezone("Europe/Berlin").format("HH:mm Z z");
    Checks.of(time.min("11:00").deny("2024-01-10T13:00+01:00"))
        .gives("2024-07-10T10:00Z", "12:00 +02:00 CEST")
        .gives("2024-01-10T10:00Z", "11:00 +01:00 CET")
        .rejects("2024-07-10T11:00Z", "denied");
    Checks.of(time.range())
        .gives("2024-10-27T00:30Z/PT1H", "['02:30 +02:00 CEST', '02:30 +01:00 CET']");
    Checks.of(time.toTimezone(ref("context://zone")).format(ref("context://format")))
        .context("{zone: Europe/London, format: 'HH:mm Z'}")
        .gives("2024-07-10T10:00Z", "11:00 +01:00");
  }

  @Test
  void aRangeOfTimesIsShorterThanADay() {
    DatetimeSchema times = datetime().part("time").range();
    Checks.of(times)
        .gives("2024-05-10T10:00/2024-05-11T09:30", "['10:00', '09:30']")
        .says("2024-05-10T10:00/2024-05-12T09:30", "must last less than a day")
        .rejects("2024-05-10T10:00/P1D", "format");
    Checks.of(times.timezone("Europe/Berlin"))
        .rejects("2024-03-30T10:00/2024-03-31T10:30", "format");
  }

  @Test
  void anEmptyTextInAPatchIsNoValue() {
    Checks.of(
            """
            type: object
            partial: true
            keys:
              from: {type: datetime, stripEmpty: true}
              to: {type: datetime, stripEmpty: true, optional: true}
            """)
        .rejects("{from: ''}", "/from required")
        .gives("{to: ''}", "{}");
  }

  @Test
  void exclusiveBoundsRefuseTheBoundItself() {
    Checks.of("{type: datetime, part: date, greater: now, less: 2024-03-15}")
        .keeps("2024-03-14")
        .says("2024-03-13", "must be after 2024-03-13")
        .says("2024-03-15", "must be before 2024-03-15");
    Checks.of("{type: datetime, part: time, less: '24:00'}").keeps("'23:59:59.999999999'");
    Checks.of("{type: datetime, range: true, less: 2024-03-15}")
        .rejects("2024-03-01/2024-03-15T00:00Z", "too_big");
    assertThat(
            Checker.of(Schemas.parse("{type: datetime, part: date, greater: 2024-03-15}"))
                .check("2024-03-15")
                .violations()
                .get(0)
                .parameters())
        .isEqualTo(Map.of("min", "2024-03-15", "exclusive", true));
  }

  @Test
  void exclusiveBoundsMustLeaveRoom() {
    for (String bounds :
        List.of("min: now, less: now", "greater: now, max: now", "greater: now, less: yesterday")) {
      assertThat(Checks.mistakes("{type: datetime, " + bounds + "}"))
          .singleElement()
          .asString()
          .contains("must be after");
    }
  }
}

package dev.sluice.classes;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.number;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sluice.Checker;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Values;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.StdConverter;

/** What {@link Result#as} hands over, with Sluice's own mapper and with an application's. */
class BindingTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final JsonMapper MAPPER = JsonMapper.shared();

  static Stream<Checker.Builder> mappers() {
    return Stream.of(Checker.builder(), Checker.builder().mapper(MAPPER));
  }

  private static Result check(Checker.Builder builder, String schema, String json) {
    return builder
        .compile(Schemas.parse(schema))
        .checkJson(json.replace('\'', '"').getBytes(UTF_8));
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
  sealed interface Job {}

  record Timed(
      Duration pause, long millis, Optional<Duration> limit, Map<String, List<Duration>> more)
      implements Job {}

  @ParameterizedTest
  @MethodSource("mappers")
  void anIntervalKeepsItsUnitWhereverItStands(Checker.Builder builder) {
    Result result =
        check(
            builder,
            """
        type: object
        keys:
          pause: {type: interval}
          millis: {type: interval}
          limit: {type: interval, unit: m, toUnit: h}
          more: {type: object, entries: {type: array, entries: {type: integer, unit: s}}}
        """,
            "{'pause': '90s', 'millis': '2s', 'limit': 90, 'more': {'a': [5, '2min']}, 'kind': 'Timed'}");

    assertThat(result.as(Job.class))
        .isEqualTo(
            new Timed(
                Duration.ofSeconds(90),
                2000,
                Optional.of(Duration.ofMinutes(90)),
                Map.of("a", List.of(Duration.ofSeconds(5), Duration.ofMinutes(2)))));
    assertThat(Values.asMap(result.value()))
        .containsEntry("pause", 90_000L)
        .containsEntry("limit", 1.5);
  }

  record Local(
      LocalDateTime at,
      LocalDate day,
      LocalTime time,
      Instant instant,
      String text,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate patterned) {}

  @ParameterizedTest
  @MethodSource("mappers")
  void aLocalTypeGetsTheTimeOnTheClock(Checker.Builder builder) {
    Result result =
        check(
            builder.zone(BERLIN),
            "{type: object, entries: {type: datetime}}",
            "{'at': '2024-05-10T08:30:00', 'day': '2024-05-10', 'time': '2024-05-10T06:30:00Z', 'instant': '2024-05-10T08:30:00', 'text': '2024-05-10T08:30:00', 'patterned': '10.05.2024'}");

    var instant = Instant.parse("2024-05-10T06:30:00Z");
    assertThat(result.as(Local.class))
        .isEqualTo(
            new Local(
                LocalDateTime.of(2024, 5, 10, 8, 30),
                LocalDate.of(2024, 5, 10),
                LocalTime.of(8, 30),
                instant,
                instant.toString(),
                LocalDate.of(2024, 5, 10)));
    assertThat(Values.asMap(result.value())).containsEntry("at", instant);
  }

  @ParameterizedTest
  @MethodSource("mappers")
  void withoutAZoneItIsTheClockOfTheInput(Checker.Builder builder) {
    assertThat(
            check(builder, "{type: datetime}", "'2024-05-10T00:30:00+09:00'").as(LocalDate.class))
        .isEqualTo("2024-05-10");
    assertThat(
            check(builder, "{type: datetime, toTimezone: Asia/Tokyo}", "'2024-05-10T00:30:00Z'")
                .as(LocalDateTime.class))
        .isEqualTo("2024-05-10T09:30");
    assertThat(
            check(
                    builder,
                    "{type: datetime, range: true, timezone: Europe/Berlin}",
                    "'2024-05-10/2024-05-12'")
                .as(LocalDate[].class))
        .containsExactly(LocalDate.of(2024, 5, 10), LocalDate.of(2024, 5, 12));
  }

  @Test
  void theMapperDecidesWhetherAnOffsetStays() {
    JsonMapper keeping =
        JsonMapper.builder().disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE).build();
    String json = "\"2024-05-10T08:30:00+02:00[Europe/Paris]\"";
    for (JsonMapper mapper : List.of(MAPPER, keeping)) {
      assertThat(
              check(Checker.builder().mapper(mapper), "{type: datetime}", json)
                  .as(ZonedDateTime.class))
          .hasToString(mapper.readValue(json, ZonedDateTime.class).toString());
    }
  }

  record Amounts(
      BigDecimal checked,
      BigDecimal unchecked,
      List<BigDecimal> sorted,
      double plain,
      String text,
      Object any,
      JsonNode node) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10.50",
        "10000000.00",
        "10.0",
        "10",
        "1e3",
        "1.0E+7",
        "0.00000010",
        "0.1",
        "-0.0",
        "12345678.9",
        "123456789012345678901234567890.10"
      })
  void aNumberThatTheSchemaLeavesAloneBindsAsItWasSent(String number) {
    String json =
        "{\"checked\": #, \"unchecked\": #, \"sorted\": [#], \"plain\": #, \"text\": #, \"any\": #, \"node\": [#]}"
            .replace("#", number);
    String schema =
        "{type: object, keys: {checked: {type: float, min: -1}, sorted: {type: array, sort: true, unique: true, entries: {type: float}}, plain: {type: float}}}";
    Amounts expected = MAPPER.readValue(json, Amounts.class);

    assertThat(check(Checker.builder().mapper(MAPPER), schema, json).as(Amounts.class))
        .isEqualTo(expected);
    assertThat(check(Checker.builder(), schema, json).as(Amounts.class))
        .usingRecursiveComparison()
        .ignoringFields("any")
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("mappers")
  void theScaleOfATextOrDecimalStaysUnlessTheNumberChanges(Checker.Builder builder) {
    for (Object input : List.of("10.50", new BigDecimal("10.50"))) {
      Result result = builder.compile(number()).check(input);
      assertThat(result.as(BigDecimal.class)).hasToString("10.50");
      assertThat(result.value()).isEqualTo(10.5);
    }
    assertThat(check(builder, "{type: float, decimals: 0}", "9999999.90").as(BigDecimal.class))
        .hasToString("10000000");
    assertThat(check(builder, "{type: integer}", "10.00").as(int.class)).isEqualTo(10);
  }

  @Test
  void neitherTheValueNorARuleShowsHowANumberWasSpelled() {
    List<Object> seen = new ArrayList<>();
    Result result =
        check(
            Checker.builder().rule("look", seen::add),
            "{type: object, check: look, keys: {a: {type: any, check: look}}}",
            "{'a': 1.50, 'b': [2.0]}");

    Map<String, Object> value = Map.of("a", 1.5, "b", List.of(2.0));
    assertThat(result.value()).isEqualTo(value);
    assertThat(seen).containsExactly(1.5, value);
  }

  record Row(String firstName, @JsonProperty(access = JsonProperty.Access.READ_ONLY) Long rowId) {}

  record Name(String firstName) {}

  @Test
  void anObjectKeepsItsPropertiesUnderANamingStrategy() {
    Checker checker =
        Checker.builder()
            .mapper(
                JsonMapper.builder()
                    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .build())
            .compile(any());

    assertThat(checker.check(new Row("Ada", 7L)).as(Name.class)).isEqualTo(new Name("Ada"));
    assertThat(checker.check(new Row("Ada", 7L)).as(Row.class)).isEqualTo(new Row("Ada", 7L));
    assertThat(checker.check(Map.of("firstName", "Ada")).as(Name.class)).isEqualTo(new Name(null));
  }

  record Contact(@JsonAlias("mail") String email, List<Contact> others) {}

  @ParameterizedTest
  @MethodSource("mappers")
  void anAliasDoesNotGoRoundTheChecks(Checker.Builder builder) {
    String schema =
        "{type: ref, ref: c, definitions: {c: {type: object, %s keys: {email: {type: email, optional: true}, others: {type: array, optional: true, entries: {type: ref, ref: c}}}}}}";

    assertThatThrownBy(
            () ->
                check(builder, schema.formatted(""), "{'others': [{'mail': 'x'}]}")
                    .as(Contact.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("/others/0/mail", "\"email\"");
    assertThat(
            check(builder, schema.formatted("rename: {mail: email},"), "{'mail': 'a@b.org'}")
                .as(Contact.class)
                .email())
        .isEqualTo("a@b.org");
    assertThat(
            check(builder, "{type: object, keys: {mail: {type: email}}}", "{'mail': 'a@b.org'}")
                .as(Contact.class)
                .email())
        .isEqualTo("a@b.org");
  }

  @Test
  void norDoesAnotherCase() {
    Checker.Builder builder =
        Checker.builder()
            .mapper(
                JsonMapper.builder()
                    .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
                    .build());

    assertThatThrownBy(
            () ->
                check(
                        builder,
                        "{type: object, keys: {firstName: {type: string, maxLength: 3}}}",
                        "{'firstName': 'Ada', 'FIRSTNAME': 'Adelheid'}")
                    .as(Name.class))
        .hasMessageContaining("/FIRSTNAME");
  }

  record Mail(Function<Object, String> subject) {}

  @ParameterizedTest
  @MethodSource("mappers")
  void aTemplateIsHandedOver(Checker.Builder builder) {
    Mail mail =
        check(
                builder,
                "{type: object, keys: {subject: {type: handlebars}}}",
                "{'subject': 'Hi {{name}}'}")
            .as(Mail.class);
    assertThat(mail.subject().apply(Map.of("name", "Ada"))).isEqualTo("Hi Ada");
  }

  record Sizes(Float single, Double twice, List<Float> more) {}

  @ParameterizedTest
  @MethodSource("mappers")
  void aNumberNeverBecomesInfinite(Checker.Builder builder) {
    assertThat(check(builder, "type: any", "{'single': 1e38, 'twice': 1e40}").as(Sizes.class))
        .isEqualTo(new Sizes(1e38f, 1e40, null));
    Map.of(
            "{'single': 1e40}",
            "/single",
            "{'twice': -1e400}",
            "/twice",
            "{'more': [1, 1e+40]}",
            "/more/1")
        .forEach(
            (json, place) ->
                assertThatThrownBy(() -> check(builder, "type: any", json).as(Sizes.class))
                    .hasMessageContainingAll(place, "too large"));
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
  sealed interface Signal {}

  interface Shouted {
    @JsonDeserialize(converter = Upper.class)
    String word();
  }

  static final class Upper extends StdConverter<String, String> {
    @Override
    public String convert(String text) {
      return text.toUpperCase(Locale.ROOT);
    }
  }

  record Beep(Integer times, List<Signal> then) implements Signal {}

  record Named(String kind) implements Signal {}

  record Call(String word) implements Signal, Shouted {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'times': 2, 'kind': 'Beep', 'then': [{'kind': 'Beep', 'other': 1}]}",
        "{'kind': 'Named'}",
        "{'kind': 'Call', 'word': 'hey'}"
      })
  void aTaggedRecordIsBuiltAsTheMapperBuildsIt(String json) {
    assertThat(check(Checker.builder(), "type: any", json).as(Signal.class))
        .isEqualTo(MAPPER.readValue(json.replace('\'', '"'), Signal.class));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'times': 2}", "{'kind': 'Named'}"})
  void aRecordNeedsItsOwnTag(String json) {
    assertThatThrownBy(() -> check(Checker.builder(), "type: any", json).as(Beep.class))
        .hasMessageContaining("does not fit");
  }
}

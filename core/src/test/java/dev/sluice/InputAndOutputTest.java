package dev.sluice;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.internal.data.Json;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class InputAndOutputTest {
  enum Channel {
    WEB,
    @JsonProperty("by-phone")
    PHONE
  }

  record Line(String sku, int quantity, BigDecimal price) {}

  record Order(
      UUID id,
      Channel channel,
      Instant placed,
      List<Line> lines,
      Optional<String> note,
      long missing) {}

  record Renamed(@JsonProperty("first_name") String firstName) {}

  record Mail(Function<Object, String> body) {}

  public static class Account {
    public int[] codes = {1};
    private String name = " a ";

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    @JsonIgnore
    public String getPassword() {
      return "x";
    }
  }

  private static String plain(Object input) {
    return Json.write(Checker.of(any()).check(input).value());
  }

  private static List<String> jsonViolations(Schema schema, String json) {
    return Checker.of(schema).checkJson(json.getBytes(UTF_8)).violations().stream()
        .map(Object::toString)
        .toList();
  }

  @Test
  void recordsGoInAndComeOut() {
    var order =
        new Order(
            new UUID(0, 1),
            Channel.PHONE,
            Instant.EPOCH,
            List.of(new Line("a", 2, new BigDecimal("0.1"))),
            Optional.of("n"),
            0);
    Result result =
        Checker.of(
                object()
                    .key("channel", string().values("by-phone"))
                    .key("placed", datetime())
                    .key("lines", array().item(object().key("price", number()))))
            .check(order);
    assertThat(result.as(Order.class)).isEqualTo(order);
  }

  @Test
  void beansNodesAndCollectionsBecomePlain() {
    assertThat(plain(new Account())).isEqualTo("{\"codes\":[1],\"name\":\" a \"}");
    assertThat(plain(new Renamed("a"))).isEqualTo("{\"first_name\":\"a\"}");
    assertThat(plain(Map.of(1, Set.of('c')))).isEqualTo("{\"1\":[\"c\"]}");
    assertThat(plain(List.of(JsonMapper.shared().readTree("{\"a\":[1,null,2.5,true,\"x\"]}"))))
        .isEqualTo("[{\"a\":[1,null,2.5,true,\"x\"]}]");
    assertThat(Checker.of(string()).check(JsonMapper.shared().nullNode()).violations())
        .map(Violation::code)
        .containsExactly("required");
  }

  @Test
  void bindsWhatJacksonBinds() {
    assertThat(
            Checker.of(object().key("name", string().trim()))
                .check(new Account())
                .as(Account.class)
                .getName())
        .isEqualTo("a");
    assertThat(Checker.of(object()).check(Map.of("first_name", "a", "other", 1)).as(Renamed.class))
        .isEqualTo(new Renamed("a"));
    assertThat(Checker.of(object()).check(Map.of()).as(Order.class))
        .isEqualTo(new Order(null, null, null, null, Optional.empty(), 0));
    assertThat(Checker.of(number()).check("2").as(int.class)).isEqualTo(2);
    assertThat(
            Checker.of(object().key("body", handlebars()))
                .check(Map.of("body", "{{a}}"))
                .as(Mail.class)
                .body()
                .apply(Map.of("a", 1)))
        .isEqualTo("1");
  }

  @Test
  void bindingNeverLosesPartOfANumber() {
    for (Object quantity : List.of(3_000_000_000L, 1.5)) {
      Result result = Checker.of(object()).check(Map.of("quantity", quantity));
      assertThatThrownBy(() -> result.as(Line.class))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessage("The value at \"/quantity\" does not fit int");
    }
  }

  @Test
  void aMisfitNamesItsPlaceInListsAndMapsButNotItsValue() {
    record Cart(List<Line> lines, Map<String, Line> saved) {}
    var fits = Map.of("quantity", 1);
    var misfit = Map.of("quantity", "secret");
    assertThatThrownBy(
            () -> Checker.of(object()).check(Map.of("lines", List.of(fits, misfit))).as(Cart.class))
        .hasMessage("The value at \"/lines/1/quantity\" does not fit int");
    assertThatThrownBy(
            () -> Checker.of(object()).check(Map.of("saved", Map.of("a/b", misfit))).as(Cart.class))
        .hasMessageStartingWith("The value at \"/saved/a~1b/quantity\" does not fit its place in")
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C0BC", "C1BF", "E080BC", "EDA080", "F08080BC", "F4908080", "F7BFBFBF"})
  void bytesThatUtf8ForbidsAreMalformedWhereverTheyStand(String hex) {
    for (int before = 0; before < 80; before++) {
      var json = new ByteArrayOutputStream();
      json.writeBytes(("\r\n\"é" + "a".repeat(before)).getBytes(UTF_8));
      json.writeBytes(HexFormat.of().parseHex(hex + "22"));
      assertThat(Checker.of(any()).checkJson(json.toByteArray()).violations())
          .singleElement()
          .extracting(Violation::message)
          .asString()
          .contains("not valid UTF-8", "line 2", "column " + (before + 4));
    }
  }

  @Test
  void theEdgesOfUtf8AreRead() {
    String text =
        new String(new int[] {0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFD, 0x10000, 0x10FFFF}, 0, 8);
    assertThat(Checker.of(any()).checkJson(('"' + text + '"').getBytes(UTF_8)).value())
        .isEqualTo(text);
  }

  @Test
  void anInvalidResultHasNoValue() {
    Result result = Checker.of(integer()).check("x");
    assertThat(result.value()).isNull();
    assertThatThrownBy(() -> result.as(Long.class))
        .isInstanceOf(InvalidDataException.class)
        .hasMessage("The value is invalid: must be a whole number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          `` => line 1, column 1: there is no value
          {"a": s3cr3t} => expected a value
          {"a": 1, => the text ends in the middle of a value
          {"a": 1 "b": 2} => column 9: expected a comma
          {a: 1} => expected a key in double quotes
          {"a": 01} => not a valid number
          {"a": 1} {} => column 10: more follows after the value
          {"a": 1, "a": 2} => the key "a" appears twice
          {"b": {"c": 1, "c": 1}} => the key "c" appears twice
          """)
  void brokenJsonIsAViolationThatQuotesNoValue(String json, String expected) {
    assertThat(jsonViolations(object().key("a", integer()), json))
        .singleElement()
        .asString()
        .contains(expected)
        .doesNotContain("s3cr3t");
  }

  @Test
  void theOrderOfEarlierDocumentsChangesNoResult() {
    Checker checker = Checker.of(object().key("a", integer()).key("ab", integer().optional()));
    for (String json :
        List.of(
            "{\"a\":1,\"ab\":2,\"z\":3}",
            "{\"ab\":2,\"a\":1}",
            "{ \"\\u0061\" : 1 }",
            "{\"a\":1,\"abc\":\"x\"}")) {
      for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16)) {
        assertThat(checker.checkJson(json.getBytes(charset)).value())
            .hasToString(Checks.yaml(json).toString());
      }
    }
    for (String json :
        List.of(
            "{\"a\":1,\"a\":1}",
            "{\"a\":1,\"ab\":2,\"z\":3,\"ab\":2}",
            "{\"a\":1,}",
            "{\"a\" 1}",
            "{\"a\":1]",
            "{\"a\":1,\"ab\":")) {
      assertThat(checker.checkJson((json + " ".repeat(20)).getBytes(UTF_8)).violations())
          .as(json)
          .map(Violation::code)
          .containsExactly("malformed");
    }
  }

  @Test
  void aNumberPastALimitIsReportedAtItsPlace() {
    assertThat(jsonViolations(any(), "{\"a\": [1, 1e99999999999]}"))
        .containsExactly("/a/1: exceeds the limit NUMBER_EXPONENT of 1000");
  }

  @Test
  void anIntervalBindsToTheSameDuration() {
    record Plain(Duration pause, List<Duration> retries, Duration untouched) {}
    record InMinutes(@JsonFormat(pattern = "MINUTES") Duration pause) {}
    var input =
        Map.of(
            "pause", "90s", "retries", List.of("0.5ms", "-1d"), "untouched", Duration.ofHours(1));
    assertThat(
            Checker.of(object().key("pause", interval()).key("retries", array().item(interval())))
                .check(input)
                .as(Plain.class))
        .isEqualTo(
            new Plain(
                Duration.ofSeconds(90),
                List.of(Duration.ofNanos(500_000), Duration.ofDays(-1)),
                Duration.ofHours(1)));
    assertThat(
            Checker.of(object().key("pause", interval().unit("m")))
                .check(input)
                .as(InMinutes.class)
                .pause())
        .hasSeconds(90);
    for (Object misfit : List.of("soon", 1e30, List.of(1))) {
      assertThatThrownBy(() -> Checker.of(any()).check(misfit).as(Duration.class))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void optionalNumbersCountAsTheirValues() {
    var input =
        List.of(OptionalInt.of(1), OptionalLong.of(2), OptionalDouble.of(0.5), OptionalInt.empty());
    assertThat(Json.write(Checker.of(array().item(number().optional())).check(input).value()))
        .isEqualTo("[1,2,0.5,null]");
  }
}

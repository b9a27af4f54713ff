package dev.sluice.spring;

import static dev.sluice.spring.App.JSON;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.spring.App.Answer;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BodyTest {
  private static final String ZOE = "{\"name\":\" Zoë \",\"email\":\"ZOE@example.com\"}";
  private static final String CLEANED =
      "{\"name\":\"Zoë\",\"email\":\"zoe@example.com\",\"age\":18}";
  private static App app;

  enum Size {
    SMALL
  }

  record Part(int count, Size size, BigDecimal price, Instant sentAt) {
    Part {
      if (count == 13) {
        throw new IllegalStateException("unlucky");
      }
    }
  }

  record Parcel(List<Part> parts) {}

  abstract static class Echo<T> {
    @PostMapping("/generic")
    String generic(@Sluiced("anything") List<T> values) {
      return values.toString();
    }
  }

  @RestController
  static class Routes extends Echo<Size> {
    @Bean
    static Schema anything() {
      return Schemas.parse("{type: any, default: {parts: []}}");
    }

    @PostMapping("/parcels")
    String parcel(@Sluiced("anything") Parcel parcel) {
      return parcel.parts().toString();
    }

    @PostMapping("/seats")
    JsonNode seat(@Sluiced("seat") JsonNode seat) {
      return seat;
    }

    @PatchMapping("/whole")
    JsonNode whole(@Sluiced(value = "member", partial = Sluiced.Partial.NEVER) JsonNode member) {
      return member;
    }

    @PostMapping("/partial")
    JsonNode partial(@Sluiced(value = "member", partial = Sluiced.Partial.ALWAYS) JsonNode member) {
      return member;
    }
  }

  @BeforeAll
  static void start() {
    app =
        App.start(
            List.of(Members.class, Routes.class),
            "--sluice.max-body-size=400KB",
            "--sluice.messages.nl.too_small=moet minstens {min} zijn",
            "--spring.jackson.property-naming-strategy=SNAKE_CASE");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/members", "/fn/members"})
  void handsOverTheCleanedValue(String path) {
    assertThat(app.post(path, JSON, ZOE).body()).isEqualTo(CLEANED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/members", "/fn/members"})
  void answersWithProblemDetails(String path) {
    Answer answer = app.json("POST", path, "{\"name\":\"Al\",\"age\":3}", "Accept", "text/html");

    assertThat(answer.type()).isEqualTo("application/problem+json");
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.json())
        .isEqualTo(JsonMapper.shared().readTree(Pages.block("integrations/webflux.md", "json")));
  }

  @Test
  void placesMalformedJson() {
    Answer answer = app.post("/members", JSON, "{\n  \"name\": ]\n}");

    assertThat(answer.summary()).isEqualTo("400 :malformed");
    assertThat(answer.firstDetail()).contains("line 2, column 11");
  }

  @ParameterizedTest
  @CsvSource({"'', :malformed", "' ', :malformed", "null, :required"})
  void refusesNoValueEvenIfTheSchemaHasADefault(String body, String error) {
    assertThat(app.post("/members", JSON, body).summary()).isEqualTo("400 " + error);
    assertThat(app.post("/parcels", JSON, body).summary()).isEqualTo("400 " + error);
  }

  @Test
  void tellsAMissingBodyFromAMissingType() {
    assertThat(app.send("POST", "/members", BodyPublishers.noBody()).summary())
        .isEqualTo("400 :required");
    assertThat(app.send("POST", "/members", BodyPublishers.ofString(ZOE)).status()).isEqualTo(415);
  }

  @Test
  void refusesALargeBodyWhetherAnnouncedOrNot() {
    byte[] fits = (" ".repeat(400 * 1024 - ZOE.length() - 1) + ZOE).getBytes(UTF_8);
    byte[] large = (" ".repeat(400 * 1024 - ZOE.length()) + ZOE).getBytes(UTF_8);
    var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large));

    assertThat(app.post("/members", JSON, fits).body()).isEqualTo(CLEANED);
    assertThat(app.post("/members", JSON, large).summary()).isEqualTo("413 :limit");
    assertThat(app.send("POST", "/members", chunked, "Content-Type", JSON).summary())
        .isEqualTo("413 :limit");
  }

  @Test
  void refusesDeepNestingAsInvalid() {
    assertThat(app.post("/parcels", JSON, "[".repeat(100_000)).summary()).isEqualTo("400 :limit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/plain",
        App.FORM,
        App.NDJSON,
        "json",
        ";",
        "*/*",
        JSON + ";charset=none",
        JSON + ";charset="
      })
  void refusesOtherMediaTypes(String type) {
    Answer answer = app.post("/members", type, ZOE);

    assertThat(answer.status()).isEqualTo(415);
    assertThat(answer.type()).isEqualTo("application/problem+json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Application/JSON; Charset=\"iso-8859-1\" | ISO-8859-1 | false",
        "application/json;charset=utf-16 | UTF-16 | false",
        "application/json;charset=utf-16le | UTF-16LE | false",
        "application/json;charset=iso-8859-1 | UTF-8 | true",
        "application/vnd.club+json | UTF-8 | true",
        "application/json | UTF-16LE | true",
        "application/json | UTF-32BE | true"
      })
  void honoursCharsetAndByteOrderMark(String type, Charset charset, boolean marked) {
    byte[] body = ((marked ? "\uFEFF" : "") + ZOE).getBytes(charset);

    assertThat(app.post("/members", type, body).body()).isEqualTo(CLEANED);
    assertThat(app.post("/members/all", type, body).body()).isEqualTo("1");
  }

  @Test
  void guessesNoCharset() {
    assertThat(app.post("/members", JSON, ZOE.getBytes(ISO_8859_1)).summary())
        .isEqualTo("400 :malformed");
    assertThat(app.post("/members", JSON + ";charset=us-ascii", ZOE).summary())
        .isEqualTo("400 :malformed");
    assertThat(app.post("/members/all", JSON, ZOE.getBytes(ISO_8859_1)).summary())
        .isEqualTo("400 /0:malformed");
  }

  @Test
  void usesLookupAndRuleBeans() {
    assertThat(app.post("/seats", JSON, "{\"team\":\"7\"}").body()).isEqualTo("{\"team\":7}");
    assertThat(app.post("/seats", JSON, "{\"team\":70,\"nickname\":\"darn\"}").summary())
        .isEqualTo("400 /team:not_found /nickname:check");
  }

  @Test
  void keepsAnOutagesCauseInside() {
    Answer answer = app.post("/seats", JSON, "{\"team\":13}");

    assertThat(answer.summary()).isEqualTo("503");
    assertThat(answer.body()).doesNotContain("teams", "db-7", "Exception");
  }

  @Test
  void bindsWithTheApplicationsMapper() {
    String part =
        "{\"count\":1,\"size\":\"SMALL\",\"price\":0.10000000000000000001,\"sent_at\":\"2024-03-13T10:15:00Z\"}";

    assertThat(app.post("/parcels", JSON, "{\"parts\":[" + part + "]}").body())
        .isEqualTo(
            "[Part[count=1, size=SMALL, price=0.10000000000000000001, sentAt=2024-03-13T10:15:00Z]]");
  }

  @Test
  void resolvesTheTypeVariablesOfAControllersParent() {
    assertThat(app.post("/generic", JSON, "[\"SMALL\",\"HUGE\"]").summary())
        .isEqualTo("400 /1:type");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"count\":3000000000} | /parts/0/count",
        "{\"count\":1e30} | /parts/0/count",
        "{\"count\":99999999999.5} | /parts/0/count",
        "{\"count\":null} | /parts/0/count",
        "{\"count\":1,\"size\":\"HUGE\"} | /parts/0/size",
        "{\"count\":13} | /parts/0"
      })
  void refusesAValidValueThatTheTypeCannotHold(String part, String pointer) {
    assertThat(app.post("/parcels", JSON, "{\"parts\":[" + part + "]}").summary())
        .isEqualTo("400 " + pointer + ":type");
  }

  @Test
  void checksAPatchInPart() {
    assertThat(app.json("PATCH", "/members/7", "{\"name\":\" Al \"}").body())
        .isEqualTo("{\"name\":\"Al\"}");
    assertThat(app.json("PATCH", "/members/7", "{\"age\":3}").summary())
        .isEqualTo("400 /age:too_small");
    assertThat(app.json("PATCH", "/whole", "{\"name\":\"Al\"}").summary())
        .isEqualTo("400 /email:required");
    assertThat(app.json("POST", "/partial", "{}").body()).isEqualTo("{}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nl-BE | moet minstens 18 zijn",
        "tlh, en;q=0.2, nl;q=0.5 | moet minstens 18 zijn",
        "-, ;;q=x, nl | moet minstens 18 zijn",
        "nl;q=0, * | must be at least 18",
        "en, nl | must be at least 18",
        "%%% | must be at least 18"
      })
  void speaksTheClientsLanguage(String header, String message) {
    assertThat(
            app.json("PATCH", "/members/7", "{\"age\":3}", "Accept-Language", header).firstDetail())
        .isEqualTo(message);
  }

  @Test
  void checksOneFieldAgainstAnother() {
    String booking =
        "{\"guest\":\"Al\",\"email\":\"al@example.com\",\"from\":\"2027-05-03\",\"to\":\"%s\"}";

    assertThat(app.post("/bookings", JSON, booking.replace("%s", "2027-05-01")).summary())
        .isEqualTo("400 /to:too_small");
    assertThat(app.post("/bookings", JSON, booking.replace("%s", "5 May 2027")).body())
        .contains("\"rooms\":1", "\"to\":\"2027-05-05\"");
  }
}

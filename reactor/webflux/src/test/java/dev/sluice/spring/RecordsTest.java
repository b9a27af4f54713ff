package dev.sluice.spring;

import static dev.sluice.spring.App.JSON;
import static dev.sluice.spring.App.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.reactor.http.Outcome;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

class RecordsTest {
  private static final String GOOD = "{\"name\":\"Al\",\"email\":\"al@example.com\"}";
  private static final String BAD = "{\"name\":\"Al\",\"email\":\"no\"}";
  private static final String MIXED = String.join("\n", GOOD, BAD, GOOD, "{\"name\" 1}", "null");
  private static App app;
  private static List<Members.Member> saved;

  @RestController
  static class Routes {
    @Bean
    static RouterFunction<ServerResponse> moreRoutes(Validators validators) {
      var member = validators.web("member", Members.Member.class);
      return RouterFunctions.route()
          .POST(
              "/fn/all",
              request -> member.allRecords(request).flatMap(ServerResponse.ok()::bodyValue))
          .POST(
              "/fn/until",
              request ->
                  member
                      .recordsUntilInvalid(request)
                      .count()
                      .flatMap(ServerResponse.ok()::bodyValue))
          .POST(
              "/fn/each",
              request -> member.outcomes(request).count().flatMap(ServerResponse.ok()::bodyValue))
          .build();
    }

    @PostMapping("/seats")
    Mono<Long> seats(@Sluiced("seat") Flux<Outcome<JsonNode>> seats) {
      return seats.filter(Outcome::isValid).count();
    }
  }

  @BeforeAll
  static void start() {
    app =
        App.start(
            List.of(Members.class, Routes.class),
            "--sluice.max-body-size=2KB",
            "--sluice.max-records=10",
            "--sluice.limits.violations=4");
    saved = app.context().getBean(Members.class).saved;
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @BeforeEach
  void forget() {
    saved.clear();
  }

  @Test
  void takesAnArrayOrLines() {
    assertThat(app.post("/members/all", JSON, "[" + GOOD + "," + GOOD + "]").body()).isEqualTo("2");
    assertThat(app.post("/members/all", NDJSON, GOOD + "\r\n\r\n" + GOOD).body()).isEqualTo("2");
    assertThat(saved).hasSize(4).containsOnly(new Members.Member("Al", "al@example.com", 18));
  }

  @Test
  void refusesAllBeforeTheHandlerSeesAny() {
    App.Answer answer = app.post("/members/all", NDJSON, MIXED);

    assertThat(answer.summary()).isEqualTo("400 /1/email:format /3:malformed /4:malformed");
    assertThat(answer.json().at("/errors/1/detail").asString()).contains("line 4, column 9");
    assertThat(saved).isEmpty();
  }

  @Test
  void boundsWhatItHoldsBack() {
    assertThat(app.post("/members/all", NDJSON, (GOOD + "\n").repeat(10)).body()).isEqualTo("10");
    assertThat(app.post("/members/all", NDJSON, (GOOD + "\n").repeat(11)).summary())
        .isEqualTo("413 :too_long");
    assertThat(app.post("/members/all", NDJSON, GOOD + "\n".repeat(3_000)).summary())
        .isEqualTo("413 :limit");
    assertThat(app.post("/members/all", NDJSON, "{}\n".repeat(9)).json().get("errors")).hasSize(4);
  }

  @Test
  void stopsAtTheFirstInvalidRecord() {
    assertThat(app.post("/members/until", NDJSON, MIXED).summary())
        .isEqualTo("400 /1/email:format");
    assertThat(saved).hasSize(1);
  }

  @Test
  void boundsEachRecordOfAStreamAndNotTheirSum() {
    assertThat(app.post("/members/until", NDJSON, (GOOD + "\n").repeat(5_000)).body())
        .isEqualTo("5000");
    assertThat(
            app.post("/members/until", NDJSON, GOOD + "\n\"" + "a".repeat(3_000) + "\"").summary())
        .isEqualTo("413 /1:limit");
  }

  @Test
  void givesAnOutcomeForEachRecord() {
    String tooOld = GOOD.replace("}", ",\"age\":3000000000}");

    assertThat(
            app.post("/members/each", NDJSON, MIXED + "\n" + tooOld)
                .json()
                .findValuesAsString("pointer"))
        .containsExactly("/1/email", "/3", "/4", "/5/age");
  }

  @Test
  void servesFunctionalRoutes() {
    assertThat(app.post("/fn/all", NDJSON, MIXED).json().get("errors")).hasSize(3);
    assertThat(app.post("/fn/until", NDJSON, MIXED).summary()).isEqualTo("400 /1/email:format");
    assertThat(app.post("/fn/each", NDJSON, MIXED).body()).isEqualTo("5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/members/all", "/members/until", "/members/each"})
  void tellsAnEmptyArrayFromAnEmptyBody(String path) {
    assertThat(app.post(path, JSON, " [ ] ").status()).isEqualTo(200);
    assertThat(app.post(path, JSON, " ").summary()).isEqualTo("400 :required");
    assertThat(app.post(path, NDJSON, "").summary()).isEqualTo("400 :required");
    assertThat(app.post(path, "text/csv", "a").summary()).isEqualTo("415");
  }

  @Test
  void refusesAnArrayThatIsCutOff() {
    assertThat(app.post("/members/all", JSON, "[" + GOOD).summary()).isEqualTo("400 /1:malformed");
  }

  @Test
  void looksRecordsUpAndReportsAnOutageAsSuch() {
    assertThat(app.post("/seats", NDJSON, "{\"team\":1}\n{\"team\":11}\n{\"team\":2}").body())
        .isEqualTo("2");
    assertThat(app.post("/seats", NDJSON, "{\"team\":1}\n{\"team\":13}").summary())
        .isEqualTo("503");
  }
}

package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;

class ContractFilesTest {
  private static final String[] FLAGS = {
    "--sluice.schema-locations=classpath:contracts/",
    "--sluice.json-schema.assert-formats=true",
    "--sluice.json-schema.folders[0].uri=https://example.com/common/",
    "--sluice.json-schema.folders[0].location=classpath:contracts/",
    "--sluice.deny-warnings=true"
  };
  private static App app;

  record Player(Long id, Long team) {}

  @RestController
  static class League {
    @RequestMapping(
        path = "/players",
        method = {RequestMethod.POST, RequestMethod.PATCH})
    Player join(@Sluiced("Player") Player player) {
      return new Player(1L, player.team);
    }

    @GetMapping("/players")
    Map<String, Object> find(
        @Sluiced(value = "league#Filter", from = Sluiced.From.QUERY) Map<String, Object> filter) {
      return filter;
    }

    @PostMapping("/tags")
    List<String> tag(@Sluiced("tags") List<String> tags) {
      return tags;
    }
  }

  @RestController
  static class Wrong {
    @PostMapping("/a")
    void broken(@Sluiced("Unused") String body) {}

    @PostMapping("/b")
    void unknown(@Sluiced("Playr") Player body) {}
  }

  @BeforeAll
  static void start() {
    app = App.start(List.of(League.class), FLAGS);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void aBodyIsCheckedByItsComponentOrFile() {
    assertThat(app.json("POST", "/players", "{\"team\": 3}").body())
        .isEqualTo("{\"id\":1,\"team\":3}");
    assertThat(app.json("POST", "/players", "{\"id\": 1, \"team\": 30}").summary())
        .isEqualTo("400 /id:forbidden /team:not_found");
    assertThat(app.json("POST", "/players", "{\"team\": \"3\"}").summary())
        .isEqualTo("400 /team:type");
    assertThat(app.json("PATCH", "/players", "{}").status()).isEqualTo(200);
    assertThat(app.json("POST", "/tags", "[\"a\", \"a\"]").summary()).isEqualTo("400 /1:duplicate");
  }

  @Test
  void aQueryIsReadFromTexts() {
    assertThat(app.get("/players?teams=3").body()).isEqualTo("{\"teams\":[3]}");
    assertThat(app.get("/players?teams=3&teams=30&mail=x").summary())
        .isEqualTo("400 /teams/1:too_big /mail:format");
  }

  @Test
  void aResponseHasWhatIsReadOnly() {
    WebValidator<Player> player =
        app.context().getBean(Validators.class).web("Player", Player.class);
    assertThat(
            WebClient.create("http://127.0.0.1:" + app.port())
                .post()
                .uri("/players")
                .bodyValue(Map.of("team", 3))
                .exchangeToMono(player::response)
                .block())
        .isEqualTo(new Player(1L, 3L));
  }

  @Test
  void aWrongOrUnknownComponentStopsStartUp() {
    assertThatThrownBy(() -> App.start(List.of(Wrong.class), FLAGS))
        .hasMessageContainingAll("league.yaml:14", "did you mean \"Player\"");
  }
}

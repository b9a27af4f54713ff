package dev.sluice.spring;

import static dev.sluice.spring.App.FORM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ParametersTest {
  private static final String TRANSFER =
      "{\"account\":\"a1\",\"tenant\":\"acme\",\"owner\":\"kim\"}";
  private static final String MULTIPART = "multipart/form-data; boundary=b";
  private static App app;

  @RestController
  static class Routes {
    @Bean
    static Schema filters() {
      return Schemas.parse(
          """
          type: object
          definitions: {ids: {type: array, entries: {type: integer}}}
          rename: {x: id}
          entries: [{key: /^f_/, type: array}]
          keys:
            id: {type: ref, ref: ids, optional: true}
            csv: {type: array, delimiter: ',', optional: true}
            either: {type: or, or: [{type: integer}, {type: array}], optional: true}
          """);
    }

    /** Stands in for Spring Security: it reads the form, as for CSRF, and knows one user. */
    @Bean
    static WebFilter security() {
      Principal kim = () -> "kim";
      return (exchange, chain) ->
          exchange.getRequest().getHeaders().containsHeader("Authorization")
              ? exchange
                  .getFormData()
                  .then(chain.filter(exchange.mutate().principal(Mono.just(kim)).build()))
              : chain.filter(exchange);
    }

    @Bean
    static RouterFunction<ServerResponse> moreRoutes(Validators validators) {
      var search =
          validators.web("search", new ParameterizedTypeReference<Map<String, Object>>() {});
      var transfer = validators.web("transfer", JsonNode.class);
      return RouterFunctions.route()
          .GET(
              "/fn/search",
              request -> search.query(request).flatMap(ServerResponse.ok()::bodyValue))
          .POST(
              "/fn/search", request -> search.form(request).flatMap(ServerResponse.ok()::bodyValue))
          .POST(
              "/fn/accounts/{account}",
              request -> transfer.body(request).flatMap(ServerResponse.ok()::bodyValue))
          .build();
    }

    @GetMapping("/filters")
    JsonNode filter(@Sluiced(value = "filters", from = Sluiced.From.QUERY) JsonNode filters) {
      return filters;
    }

    @PostMapping("/accounts/{account}")
    JsonNode transfer(@Sluiced("transfer") JsonNode transfer) {
      return transfer;
    }

    @PostMapping("/stream/accounts/{account}")
    Mono<JsonNode> transfers(@Sluiced("transfer") Flux<JsonNode> transfers) {
      return transfers.single();
    }
  }

  @BeforeAll
  static void start() {
    app = App.start(List.of(Members.class, Routes.class));
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | {\"page\":1,\"tag\":[]}",
        "page=2&tag=a | {\"page\":2,\"tag\":[\"a\"]}",
        "tag=a,b;c&tag=%C3%A9+e&tag | {\"page\":1,\"tag\":[\"a,b;c\",\"é e\",\"\"]}"
      })
  void takesSingleAndRepeatedValues(String parameters, String cleaned) {
    JsonNode expected = JsonMapper.shared().readTree(cleaned);

    assertThat(app.get("/members?" + parameters).json()).isEqualTo(expected);
    assertThat(app.get("/fn/search?" + parameters).json()).isEqualTo(expected);
    assertThat(app.post("/fn/search", FORM, parameters).json()).isEqualTo(expected);
  }

  @Test
  void refusesSeveralValuesWhereOneIsWanted() {
    assertThat(app.get("/members?page=1&page=2").summary()).isEqualTo("400 /page:type");
  }

  @Test
  void findsListsBehindDefinitionsRenamesAndPatterns() {
    assertThat(app.get("/filters?x=1&csv=a,b&csv=c&either=5&f_a=z&other=o").json())
        .isEqualTo(
            JsonMapper.shared()
                .readTree(
                    "{\"id\":[1],\"csv\":[\"a\",\"b\",\"c\"],\"either\":5,\"f_a\":[\"z\"],\"other\":\"o\"}"));
  }

  @Test
  void readsAFormInItsCharset() {
    assertThat(
            app.post(
                    "/members/form", FORM + ";charset=ISO-8859-1", "name=Zo%EB&email=z@example.com")
                .body())
        .contains("Zoë");
  }

  @Test
  void readsAFormThatAFilterHasRead() {
    var form = HttpRequest.BodyPublishers.ofString("name=Al&email=al@example.com");

    assertThat(
            app.send("POST", "/members/form", form, "Content-Type", FORM, "Authorization", "yes")
                .body())
        .contains("\"Al\"");
  }

  @Test
  void readsTheFieldsOfAMultipartForm() {
    String part = "--b\r\nContent-Disposition: form-data; name=";
    String body =
        part
            + "\"name\"\r\n\r\n Al \r\n"
            + part
            + "\"email\"\r\n\r\nal@example.com\r\n"
            + part
            + "\"photo\"; filename=\"al.png\"\r\nContent-Type: image/png\r\n\r\nPNG\r\n--b--\r\n";

    assertThat(app.post("/members/form", MULTIPART, body).body())
        .isEqualTo("{\"name\":\"Al\",\"email\":\"al@example.com\",\"age\":18}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        FORM + " | name=%zz | 400 :malformed",
        FORM + ";a=b c | name=Al | 400 :malformed",
        FORM + " | name=Al&email=no | 400 /email:format",
        "multipart/form-data | x | 400 :malformed",
        "multipart/form-data; boundary=b | x | 400 :malformed",
        "application/json | {} | 415"
      })
  void refusesBadForms(String type, String body, String summary) {
    assertThat(app.post("/members/form", type, body).summary()).isEqualTo(summary);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Disposition: form-data",
        "Content-Disposition:",
        "Content-Type: text/plain",
        "Content-Disposition: form-data; name",
        "Content-Disposition: form-data; name=a; filename*=x'",
        "Content-Disposition: form-data; name=a\r\nContent-Type: text/plain;charset=none"
      })
  void refusesAPartWithWrongHeaders(String headers) {
    String body = "--b\r\n" + headers + "\r\n\r\na\r\n--b--\r\n";

    assertThat(app.post("/members/form", MULTIPART, body).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({"500, 200", "3000, 413"})
  void measuresAFormThatDoesNotAnnounceItsLength(int size, int status) {
    String part = "--b\r\nContent-Disposition: form-data; name=";
    String multipart =
        part
            + "name\r\n\r\nAl\r\n"
            + part
            + "email\r\n\r\nal@example.com\r\n"
            + (part + "photo; filename=a.png\r\n\r\n" + "x".repeat(size / 2) + "\r\n").repeat(2)
            + "--b--\r\n";
    String encoded = "email=al@example.com&name=" + "x".repeat(size);
    try (App small = App.start(List.of(Members.class), "--sluice.max-body-size=2KB")) {
      Map.of(MULTIPART, multipart, FORM, encoded)
          .forEach(
              (type, body) -> {
                var chunked = BodyPublishers.fromPublisher(BodyPublishers.ofString(body));
                assertThat(
                        small.send("POST", "/members/form", chunked, "Content-Type", type).status())
                    .as(type)
                    .isEqualTo(status);
              });
    }
  }

  @Test
  void refusesAFormBeyondSpringsOwnLimit() {
    assertThat(app.post("/members/form", FORM, "name=" + "a".repeat(300_000)).summary())
        .isEqualTo("413");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/fn", "/stream"})
  void offersPathHeadersAndPrincipalToReferences(String prefix) {
    String index = prefix.equals("/stream") ? "/0" : "";

    assertThat(
            app.json(
                    "POST",
                    prefix + "/accounts/a1",
                    TRANSFER,
                    "x-tenant",
                    "acme",
                    "Authorization",
                    "yes")
                .body())
        .isEqualTo(TRANSFER);
    assertThat(
            app.json(
                    "POST",
                    prefix + "/accounts/a2",
                    TRANSFER,
                    "x-tenant",
                    "acme",
                    "Authorization",
                    "yes")
                .summary())
        .isEqualTo("400 " + index + "/account:not_allowed");
  }

  @Test
  void blamesTheClientForAMissingHeader() {
    App.Answer answer = app.json("POST", "/accounts/a1", TRANSFER, "Authorization", "yes");

    assertThat(answer.summary()).isEqualTo("400 :reference");
    assertThat(answer.firstDetail()).contains("header/X-Tenant");
  }

  @Test
  void letsNoHeaderOrParameterStandInForThePrincipal() {
    String path = "/accounts/a1?principal=kim&principal/name=kim";

    assertThat(
            app.json("POST", path, TRANSFER, "X-Tenant", "acme", "principal", "kim", "name", "kim")
                .summary())
        .isEqualTo("403");
  }

  @Test
  void letsNoValueOfARepeatedHeaderHideAnother() {
    assertThat(
            app.json(
                    "POST",
                    "/accounts/a1",
                    TRANSFER,
                    "Authorization",
                    "yes",
                    "X-Tenant",
                    "acme",
                    "X-Tenant",
                    "other")
                .summary())
        .isEqualTo("400 /tenant:not_allowed");
  }
}

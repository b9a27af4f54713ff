package dev.sluice.reactor.http;

import static dev.sluice.reactor.http.HttpValidator.answeringProblems;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limit;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerRoutes;

class HttpValidatorTest {
  private static final String JSON = "application/json";
  private static final String NDJSON = "application/x-ndjson";
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Sinks.One<Throwable> BROKEN_OFF = Sinks.one();
  private static DisposableServer server;

  record Member(String name, int team, List<String> tags) {}

  @BeforeAll
  static void start() {
    server =
        HttpServer.create().host("127.0.0.1").port(0).route(HttpValidatorTest::routes).bindNow();
  }

  @AfterAll
  static void stop() {
    server.disposeNow();
  }

  private static void routes(HttpServerRoutes routes) {
    Sluice sluice =
        Sluice.builder()
            .limit(Limit.DOCUMENT_SIZE, 20_000)
            .lookup(
                "teams",
                ids ->
                    ids.contains(13L)
                        ? Flux.error(new IOException("db-7"))
                        : Flux.fromIterable(ids))
            .build();
    Schema schema =
        Schemas.parse(
            """
            type: object
            keys:
              name: {type: string, trim: true, deny: '<<<context://path/taken | context://header/taken | "root">>>'}
              team: {type: integer, default: 1, foundIn: teams}
              tags: {type: array, default: []}
            """);
    var member = HttpValidator.of(sluice.compile(schema), Member.class);
    routes.post(
        "/members",
        answeringProblems(
            (request, response) ->
                member
                    .body(request)
                    .flatMap(valid -> response.sendString(Mono.just(valid.name())).then())));
    Map<String, Function<HttpServerRequest, Mono<?>>> others =
        Map.of(
            "/taken/{taken}", member::body,
            "/query", member::query,
            "/form", member::form,
            "/all", request -> member.allRecords(request, 2).map(List::size),
            "/until", request -> member.recordsUntilInvalid(request).count(),
            "/each", request -> member.outcomes(request).map(Outcome::isValid).collectList(),
            "/broken", request -> member.body(request).doOnError(BROKEN_OFF::tryEmitValue));
    others.forEach(
        (path, read) ->
            routes.post(
                path,
                answeringProblems(
                    (request, response) ->
                        read.apply(request)
                            .flatMap(
                                value ->
                                    response.sendString(Mono.just(value.toString())).then()))));
  }

  @Test
  void handsOverTheCleanedValue() {
    assertThat(post("/members", JSON, "{\"name\":\" Al \"}")).isEqualTo("200 Al");
  }

  @Test
  void answersWithProblemDetails() {
    assertThat(post("/members", JSON, "{}"))
        .isEqualTo(
            "400 {\"type\":\"about:blank\",\"title\":\"Bad Request\",\"status\":400,\"detail\":\"The request is not valid.\","
                + "\"errors\":[{\"pointer\":\"/name\",\"code\":\"required\",\"detail\":\"is required\"}]}");
  }

  @Test
  void givesEachRefusalItsStatus() {
    assertThat(post("/members", JSON, "{\n]")).startsWith("400").contains("line 2");
    assertThat(post("/members", JSON, "{\"name\":\"Al\",\"team\":3000000000}"))
        .startsWith("400")
        .contains(
            "{\"pointer\":\"/team\",\"code\":\"type\",\"detail\":\"is not a value that the receiver can take\"}");
    assertThat(post("/members", JSON, " ".repeat(20_001))).startsWith("413");
    assertThat(post("/members", "text/plain", "{}")).startsWith("415");
    assertThat(post("/members", JSON, "{\"name\":\"Al\",\"team\":13}"))
        .startsWith("503")
        .doesNotContain("db-7", "teams");
  }

  @Test
  void offersPathVariablesToReferences() {
    assertThat(post("/taken/Al", JSON, "{\"name\":\"Al\"}")).startsWith("400").contains("denied");
  }

  @Test
  void readsQueriesAndForms() {
    String expected = "200 Member[name=Zoë;, team=2, tags=[a]]";

    assertThat(post("/query?name=Zo%C3%AB;&team=2&tags=a", JSON, "")).isEqualTo(expected);
    assertThat(post("/form", FORM + "; charset=latin1", "name=Zo%EB;&team=2&tags=a"))
        .isEqualTo(expected);
    assertThat(post("/form", FORM, "x=1&".repeat(2_000) + "name=Zo%C3%AB;&team=2&tags=a"))
        .isEqualTo(expected);
    assertThat(post("/form", FORM, "name=%z")).startsWith("400").contains("malformed");
  }

  @Test
  void readsRecords() {
    String good = "{\"name\":\"Al\"}\n";

    assertThat(post("/all", NDJSON, good + good)).isEqualTo("200 2");
    assertThat(post("/all", NDJSON, good + good + good)).startsWith("413");
    assertThat(post("/until", NDJSON, good + "{}\n{}"))
        .contains("/1/name")
        .doesNotContain("/2/name");
    assertThat(post("/each", NDJSON, good + "{}\n" + good)).isEqualTo("200 [true, false, true]");
  }

  @ParameterizedTest
  @CsvSource({
    "/members, application/json, {\"name\":\"Al\"}",
    "/each, application/x-ndjson, {\"name\":\"Al\"}",
    "/form, application/x-www-form-urlencoded, name=Al"
  })
  void refusesABodyThatIsStillCompressed(String path, String type, String body) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(body.getBytes(UTF_8));
    }
    String[] headers = {"Content-Type", type, "Content-Encoding", "gzip"};

    assertThat(post(path, zipped.toByteArray(), headers))
        .startsWith("415")
        .contains("The Content-Encoding is not supported");
    assertThat(post(path, body.getBytes(UTF_8), headers)).startsWith("200");
  }

  @Test
  void blamesTheClientForABodyThatBreaksOff() throws IOException {
    try (var socket =
        new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), server.port())) {
      String head =
          "POST /broken HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{";
      socket.getOutputStream().write(head.getBytes(UTF_8));
    }

    assertThat(BROKEN_OFF.asMono().block(Duration.ofSeconds(30)))
        .isInstanceOfSatisfying(
            ProblemException.class,
            refusal -> assertThat(refusal.problem().status()).isEqualTo(400));
  }

  private static String post(String path, String type, String body) {
    return post(path, body.getBytes(UTF_8), "Content-Type", type);
  }

  private static String post(String path, byte[] body, String... headers) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
            .headers(headers)
            .timeout(Duration.ofSeconds(60))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    var response = CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    return response.statusCode() + " " + response.body();
  }
}

package dev.sluice.examples.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.json.JsonMapper;

@Timeout(120)
class LibraryTest {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String JSON = "application/json";

  private static ConfigurableApplicationContext start(String... flags) {
    return new SpringApplicationBuilder(LibraryApplication.class, SimpleMeterRegistry.class)
        .properties("server.port=0", "logging.level.root=error", "spring.main.banner-mode=off")
        .run(flags);
  }

  /**
   * Sends the body in chunks. Returns the status, and the body of a 200 or else the place and code
   * of each fault.
   */
  private static final String NEXT_CHUNK = "¦";

  private static String send(
      ConfigurableApplicationContext service, String line, String body, String... headers) {
    String[] parts = line.split(" ", -1);
    var request =
        HttpRequest.newBuilder(
                URI.create(
                    "http://127.0.0.1:"
                        + service.getEnvironment().getProperty("local.server.port")
                        + parts[1]))
            .method(
                parts[0],
                body == null
                    ? BodyPublishers.noBody()
                    : BodyPublishers.ofByteArrays(
                        Stream.of(body.replace('\'', '"').split(NEXT_CHUNK))
                            .map(chunk -> chunk.getBytes(UTF_8))
                            .toList()));
    var answer =
        CLIENT
            .sendAsync(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    if (answer.statusCode() == 200) {
      return body == null ? "200" : "200 " + answer.body().replace('"', '\'');
    }
    return answer.statusCode()
        + JsonMapper.shared()
            .readTree(answer.body())
            .path("errors")
            .valueStream()
            .map(
                error ->
                    " "
                        + error.get("in").asString()
                        + error.get("pointer").asString()
                        + ":"
                        + error.get("code").asString())
            .collect(Collectors.joining());
  }

  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class Enforcing {
    private ConfigurableApplicationContext service;

    @BeforeAll
    void open() {
      service = start("--sluice.max-body-size=1KB");
    }

    @AfterAll
    void close() {
      service.close();
    }

    @ParameterizedTest
    @CsvSource(
        delimiter = '¦',
        textBlock =
            """
        GET /v1/books/1 ¦ 200
        GET /v1/books/9 ¦ 404 path/id:not_found
        GET /v1/books/x ¦ 400 path/id:type
        HEAD /v1/books/9 ¦ 404
        GET /v1/books/newest ¦ 200
        GET /books/x ¦ 200
        GET /v1/other ¦ 200
        GET /v1/%62ooks/%39 ¦ 404 path/id:not_found
        GET /v1;a=b/books;c/9;d=e ¦ 404 path/id:not_found
        GET /v1//books//9/ ¦ 404 path/id:not_found
        GET /V1/Books/9 ¦ 404 path/id:not_found
        GET /v1/books/1%2F2 ¦ 400 path/id:type
        GET /v1/books ¦ 400 query/limit:required
        GET /v1/books?limit=1&%6Cimit=2 ¦ 400 query/limit:duplicate
        GET /v1/books?limit=1&authors=1,2&tag=a,b&tag=c&words=a+b&years=1%7C2&price%5Bmin%5D=1.5&max=3 ¦ 200
        GET /v1/books?limit=101&authors=1,7 ¦ 400 query/limit:too_big query/authors/1:not_found
        GET /v1/books?limit=1&authors=1%2C2 ¦ 400 query/authors/0:type
        GET /v1/books?limit=1&authors=1&authors=7 ¦ 400 query/authors:duplicate
        GET /v1/books?limit=1&words=a%20b%20c&years=1%7Cx ¦ 400 query/words:too_long query/years/1:type
        GET /v1/books?limit=1&price%5Bmid%5D=1&min=x ¦ 400 query/price/mid:unknown_key query/pages/min:type
        GET /v1/books?limit=1&tag%5B%5D=long&Limit=101&!limit=101 ¦ 400 query/tag[]:unknown_key query/Limit:unknown_key query/!limit:unknown_key
        GET /v1/books?limit=1&price=1 ¦ 400 query/price:malformed
        GET /v1/books?limit=1&near=%7B%22min%22:%22x%22%7D ¦ 400 query/near/min:type
        GET /v1/shelves/.1.2/;spot=3/min,1,max,2 ¦ 200
        GET /v1/shelves/.1.x/;spot=x/min,x ¦ 400 path/rows/1:type path/spot:type path/size/min:type
        GET /v1/shelves/1/3/min ¦ 400 path/rows:malformed path/spot:malformed path/size:malformed
        """)
    void pathsAndQueries(String line, String expected) {
      assertThat(send(service, line, null)).isEqualTo(expected);
    }

    @Test
    void headersAndCookies() {
      assertThat(send(service, "GET /v1/books/1", null, "Cookie", "a=b; theme=dark,blue"))
          .isEqualTo("400 cookie/theme:not_allowed");
      assertThat(
              send(
                  service,
                  "PUT /v1/books/1?published=x",
                  "title=A",
                  "Content-Type",
                  "application/x-www-form-urlencoded",
                  "authors",
                  "7"))
          .isEqualTo("400 query/published:unknown_key header/authors:unknown_key");
      assertThat(send(service, "GET /v1/books/1", null, "x-copies", "1, 2", "Cookie", "theme=dark"))
          .isEqualTo("200");
      assertThat(
              send(
                  service,
                  "GET /v1/books/9",
                  null,
                  "X-Copies",
                  "1,2",
                  "X-Copies",
                  "3",
                  "Cookie",
                  "theme=blue"))
          .isEqualTo("400 path/id:not_found header/X-Copies:too_long cookie/theme:not_allowed");
    }

    @ParameterizedTest
    @CsvSource(
        delimiter = '¦',
        quoteCharacter = '`',
        textBlock =
            """
        1 ¦ application/json ¦ { 'title':'A',  'authors':[1]} ¦ 200 { 'title':'A',  'authors':[1]}
        9 ¦ application/json ¦ {'id': 1, 'published': 'x', 'authors': [7]} ¦ 400 path/id:not_found body/id:forbidden body/title:required body/published:format body/authors/0:not_found
        1 ¦ application/json ¦ { ¦ 400 body:malformed
        1 ¦ application/json ¦ ¦ 400 body:required
        1 ¦ application/json ¦ `` ¦ 400 body:required
        1 ¦ text/plain ¦ a ¦ 415
        1 ¦ application/* ¦ {} ¦ 415
        1 ¦ application/x-www-form-urlencoded ¦ title=A+B&authors=1,2 ¦ 200 title=A+B&authors=1,2
        1 ¦ application/x-www-form-urlencoded ¦ title=A&title=B&authors=7 ¦ 400 body/authors/0:not_found body/title:duplicate
        1 ¦ application/x-www-form-urlencoded ¦ title=A&authors%5B0%5D=7 ¦ 400 body/authors[0]:unknown_key
        1 ¦ application/json;v=2 ¦ {'title': 'A'} ¦ 400 body/name:required
        1 ¦ application/x-www-form-urlencoded ¦ title=A&ages={'min':'x'} ¦ 400 body/ages/min:type
        1 ¦ application/x-www-form-urlencoded ¦ title=%zz ¦ 400 body:malformed
        """)
    void bodies(int id, String type, String body, String expected) {
      assertThat(send(service, "PUT /v1/books/" + id, body, "Content-Type", type))
          .isEqualTo(expected);
    }

    @Test
    void partsAreCheckedAndReachTheHandler() {
      String form =
          "--b\r\nContent-Disposition: form-data; name='book'\r\n\r\n%d\r\n--b\r\nContent-Disposition: form-data; name='image'; filename='a.png'\r\n\r\nPNG\r\n--b--\r\n";
      String[] type = {"Content-Type", "multipart/form-data; boundary=b"};

      assertThat(send(service, "POST /v1/covers", form.replace("%d", "1"), type))
          .isEqualTo("200 book,image");
      assertThat(send(service, "POST /v1/covers", form.replace("%d", "9"), type))
          .isEqualTo("400 body/book:not_found");
      String crop = "--b\r\nContent-Disposition: form-data; name='crops'\r\n\r\n{'min': 1}\r\n";
      assertThat(send(service, "POST /v1/covers", crop + form.replace("%d", "1"), type))
          .isEqualTo("200 book,crops,image");
      String whole = form.replace("%d", "1");
      for (int at = 1; at < whole.length(); at++) {
        String chunked = whole.substring(0, at) + NEXT_CHUNK + whole.substring(at);
        assertThat(send(service, "POST /v1/covers", chunked, type))
            .as(chunked)
            .isEqualTo("200 book,image");
      }
      assertThat(send(service, "POST /v1/covers", "no parts", type))
          .isEqualTo("400 body:malformed");
    }

    @Test
    void onlyABodyThatIsCheckedHasToFitTheLimit() {
      assertThat(
              send(
                  service,
                  "PUT /v1/books/1",
                  "{'title': '" + "a".repeat(2_000) + "'}",
                  "Content-Type",
                  JSON))
          .isEqualTo("413");
      assertThat(send(service, "POST /v1/covers", "a".repeat(2_000), "Content-Type", "image/png"))
          .isEqualTo("200 ");
    }
  }

  @Test
  void reportingCountsAndLetsEverythingPassAsItCame() {
    try (var service = start("--sluice.openapi.mode=report", "--sluice.max-body-size=1KB")) {
      String large = "{'title': '" + "a".repeat(100_000) + "'}";

      assertThat(send(service, "PUT /v1/books/9", "{}", "Content-Type", JSON)).isEqualTo("200 {}");
      assertThat(send(service, "PUT /v1/books/1", large, "Content-Type", JSON))
          .isEqualTo("200 " + large);
      assertThat(
              service
                  .getBean(SimpleMeterRegistry.class)
                  .counter("sluice.openapi.requests", "operation", "putBook", "outcome", "invalid")
                  .count())
          .isEqualTo(2);
    }
  }

  @Test
  void aDroppedKeyDoesNotReachTheHandler() {
    try (var service = start("--sluice.json-schema.read-only=drop")) {
      assertThat(
              send(
                  service,
                  "PUT /v1/books/1",
                  "{'id': 5, 'title': 'A', 'price': 1.10}",
                  "Content-Type",
                  JSON))
          .isEqualTo("200 {'title':'A','price':1.10}");
    }
  }

  @Test
  void whatCannotBeCheckedIsListedAndAMistakeStopsStartUp(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("item.yaml"),
        "post: {paramters: [], requestBody: {content: {application/xml: {schema: {type: object}}}}, parameters: [{name: a, in: query, schema: {minLenght: 1}}]}");
    Path gaps =
        Files.writeString(
            folder.resolve("gaps.yaml"),
            "{openapi: 3.0.3, paths: {/a: {$ref: item.yaml}}, components: {schemas: {A: {x-sluice: {trim: true}}}}}");
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.yaml"),
            "{openapi: 3.0.3, paths: {/a: {get: {parameters: [{name: a, in: query, schema: {x-sluice: {foundIn: boks}}}]}}, /b: {$ref: '#/none'}}}");

    assertThatThrownBy(
            () ->
                start(
                    "--logging.level.root=off",
                    "--sluice.openapi.file=" + gaps.toUri(),
                    "--sluice.deny-warnings=true"))
        .rootCause()
        .hasMessageContainingAll(
            "not checked: the content of application/xml",
            "minLenght",
            "paramters",
            "what trim changes");
    assertThatThrownBy(
            () -> start("--logging.level.root=off", "--sluice.openapi.file=" + wrong.toUri()))
        .rootCause()
        .hasMessageContainingAll("boks", "#/none leads to nothing");
  }
}

package dev.sluice.servicetests;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static dev.sluice.servicetests.OutcomesTest.NOT_FETCHED;
import static dev.sluice.servicetests.OutcomesTest.PASSED;
import static dev.sluice.servicetests.OutcomesTest.answering;
import static dev.sluice.servicetests.Reported.statuses;
import static dev.sluice.servicetests.RequestOptions.request;
import static dev.sluice.servicetests.Service.json;
import static dev.sluice.servicetests.Service.sending;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Mono;

class RequestOptionsTest {
  private static final ServiceCheck ANY =
      ServiceCheck.of("Any", "/a b?page=1&size=5", any().optional())
          .with(request().timeout(Duration.ofMinutes(2)));

  @Test
  void aCallsOptionsAreMergedOverTheDefinitions() {
    var check =
        ANY.with(
            request()
                .method("put")
                .header("X-Tenant", "a")
                .header("X-Kept", "yes")
                .query("q", "old")
                .query("tag", "x", "y")
                .bearerAuth("first")
                .body("old"));
    try (var service = new Service(json("1"))) {
      var own =
          request()
              .header("x-tenant", "b")
              .query("q", "a&b=ü")
              .query("size")
              .basicAuth("ann", "pw")
              .json(Map.of("n", "ü"));
      statuses(check.at("own", service.url() + "/v1/", own));
      statuses(check.at("plain", service.url()));

      Service.Seen seen = service.seen.get(0);
      assertThat(seen.method()).isEqualTo("PUT");
      assertThat(seen.uri()).isEqualTo("/v1/a%20b?page=1&q=a%26b%3D%C3%BC&tag=x&tag=y");
      assertThat(seen.headers().getAll("X-Tenant")).containsExactly("b");
      assertThat(seen.headers().get("X-Kept")).isEqualTo("yes");
      assertThat(seen.headers().get("Authorization")).isEqualTo("Basic YW5uOnB3");
      assertThat(seen.headers().get("Content-Type")).isEqualTo("application/json");
      assertThat(seen.body()).isEqualTo("{\"n\":\"ü\"}");
      assertThat(service.seen.get(1).headers().get("Authorization")).isEqualTo("Bearer first");
      assertThat(service.seen.get(1).body()).isEqualTo("old");
    }
  }

  @Test
  void aBodyIsPostedAndAUserInTheUrlLogsIn() {
    try (var service = new Service(json("1"))) {
      statuses(ANY.at("", "http://ann:p%40+@127.0.0.1:" + service.port(), request().body("hello")));
      Service.Seen seen = service.seen.get(0);
      assertThat(seen.method()).isEqualTo("POST");
      assertThat(seen.headers().get("Content-Length")).isEqualTo("5");
      assertThat(seen.headers().get("Authorization")).isEqualTo("Basic YW5uOnBAKw==");
    }
  }

  @Test
  void expectedStatusesReplaceTheUsualOnes() {
    var check = ANY.with(request().expectStatus(404, 410));
    assertThat(answering(check, sending(404, "text/plain", "gone")))
        .containsExactly(PASSED, PASSED);
    assertThat(answering(check, json("1")).get(0))
        .isEqualTo(NOT_FETCHED + "the status is 200, not 404 or 410");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          application/json                  | {"name":"Zoë"}
          Application/Problem+JSON; q=1     | {"name":"Zoë"}
          application/yaml                  | name: Zoë
          text/xml; charset="utf-8"         | <a><name>Zoë</name></a>
          application/atom+xml              | <a name="Zoë"/>
          application/json; charset=unknown | {"name":"Zoë"}
          """)
  void parsesByContentType(String type, String body) {
    var check = ServiceCheck.of("", "", object().key("name", string().allow("Zoë")));
    assertThat(answering(check, sending(200, type, body))).containsExactly(PASSED, PASSED);
  }

  @Test
  void parsesCsvByContentTypeOrAsTold() {
    var rows = ServiceCheck.of("", "", array().min(2).item(object().key("n", integer())));
    assertThat(answering(rows, sending(200, "text/csv", "n,m\n1,a\n2,b\n")))
        .containsExactly(PASSED, PASSED);
    var mislabelled = sending(200, "text/html", "n,m\n1,a\n2,b\n");
    assertThat(answering(rows, mislabelled).get(1))
        .startsWith("FAILED validation failed for a response read as text:");
    assertThat(answering(rows.with(request().parseAs(ResponseFormat.CSV)), mislabelled))
        .containsExactly(PASSED, PASSED);
  }

  @Test
  void readsTextInItsCharset() {
    Service.Answer latin =
        (seen, response) ->
            response
                .header("Content-Type", "text/plain; charset=ISO-8859-15")
                .sendByteArray(Mono.just(new byte[] {(byte) 0xA4}));
    assertThat(answering(ServiceCheck.of("", "", string().allow("€")), latin))
        .containsExactly(PASSED, PASSED);
  }

  @Test
  void takesTheSchemaAsDataOrAsAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("n.yaml"), "{type: integer, max: 5}");
    for (var check :
        List.of(
            ServiceCheck.of("", "", file),
            ServiceCheck.of("", "", Map.of("type", "integer", "max", 5)))) {
      assertThat(answering(check, json("6")).get(1)).endsWith("must be at most 5");
    }
  }

  @Test
  void aRedirectKeepsHeadersWithinItsOriginOnly() {
    try (var other = new Service(json("1"));
        var service =
            new Service(
                (seen, response) ->
                    response.sendRedirect(seen.uri().equals("/next") ? other.url() : "next"))) {
      assertThat(
              statuses(
                  ANY.at(
                      "", service.url(), request().bearerAuth("t").header("X-Own", "o").body("b"))))
          .containsExactly(PASSED, PASSED);
      assertThat(service.seen)
          .extracting(seen -> seen.method() + " " + seen.headers().get("Authorization"))
          .containsExactly("POST Bearer t", "GET Bearer t");
      assertThat(other.seen.get(0).headers().names()).doesNotContain("Authorization", "X-Own");
    }
  }

  @Test
  void redirectsEndAndCanBeExpected() {
    Service.Answer circle = (seen, response) -> response.sendRedirect("/again");
    assertThat(answering(ANY, circle).get(0)).isEqualTo(NOT_FETCHED + "more than 5 redirects");
    assertThat(answering(ANY.with(request().expectStatus(302)), circle))
        .containsExactly(PASSED, PASSED);
  }

  @Test
  void aBodyIsNotSentOnToAnotherOrigin() {
    try (var other = new Service(json("1"))) {
      Service.Answer moved =
          (seen, response) -> response.status(307).header("Location", other.url()).send();
      assertThat(answering(ANY.with(request().body("b")), moved).get(0))
          .isEqualTo(NOT_FETCHED + "a redirect asks for the body at " + other.url());
      assertThat(other.seen).isEmpty();
    }
  }

  @Test
  void unusableArgumentsAreRefusedWithoutBeingRepeated() {
    Stream.<Runnable>of(
            () -> request().header("X-A", "hunter2\r\nX-B: 1"),
            () -> request().header("hunter2: x", ""),
            () -> request().method("GET /hunter2"),
            () -> request().timeout(Duration.ZERO),
            () -> request().warnAtPercent(Double.NaN),
            () -> request().expectStatus(),
            () -> ANY.at("", "ftp://ann:hunter2@shop.test"),
            () -> ANY.at("", "http://ann:hunter2/x@shop.test"),
            () -> ANY.at("", "http://shop.test:70000"))
        .forEach(
            wrong ->
                assertThatIllegalArgumentException()
                    .isThrownBy(wrong::run)
                    .withMessageNotContaining("hunter2"));
  }
}

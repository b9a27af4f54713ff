package dev.sluice.examples.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Sends one set of requests to the service with and without {@code sluice.replace-valid}. */
@Timeout(120)
class ReplayTest {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final List<String> OWNER_IDS = List.of("1", "2", "9", "0", "x");
  private static final List<String> NAMES =
      List.of("", "'name': 'Leo',", "'name': '',", "'name': null,", "'name': 5,", "'name': [],");

  /** {@code faults} are the fields in which a lookup has something to add. */
  private record Request(String method, String path, String body, List<String> faults) {}

  private static Stream<Request> requests() {
    List<Request> all = new ArrayList<>();
    for (String id : OWNER_IDS) {
      for (String name : NAMES) {
        for (String type : List.of("1", "7", "0", "null", "'2'", "1.5", "'cat'")) {
          for (String more :
              List.of(
                  "",
                  ", 'vaccinations': [{'given_on': '2024-05-01'}, {'dose': 9}]",
                  ", 'unknown': 1")) {
            all.add(
                new Request(
                    "POST",
                    "/owners/" + id + "/pets",
                    "{" + name + "'type_id': " + type + more + "}",
                    type.equals("7") ? List.of("typeId") : List.of()));
          }
        }
        for (String phone : List.of("1111", "2222", "abc")) {
          boolean isTaken = !phone.equals("abc") && !phone.startsWith(id);
          all.add(
              new Request(
                  "PUT",
                  "/owners/" + id,
                  "{" + name + "'phone': '" + phone + "'}",
                  isTaken ? List.of("phone") : List.of()));
        }
      }
      Stream.of("", "{", "null", "[]")
          .forEach(
              body -> all.add(new Request("POST", "/owners/" + id + "/pets", body, List.of())));
    }
    return all.stream();
  }

  @Test
  void theAnswersDifferOnlyWhereALookupAddsAFault() {
    Map<String, Integer> changes = new TreeMap<>();
    try (var before = start(false);
        var after = start(true)) {
      // Without the lookups a number would be given twice, so those requests come last.
      requests()
          .sorted(Comparator.comparing(request -> !request.faults.isEmpty()))
          .forEach(
              request -> {
                JsonNode was = send(request, before);
                JsonNode is = send(request, after);
                changes.merge(
                    was.get("status")
                        + " to "
                        + is.get("status")
                        + (was.equals(is) ? "" : ", changed"),
                    1,
                    Integer::sum);
                if (request.faults.isEmpty()) {
                  assertThat(is).as("%s", request).isEqualTo(was);
                } else if (!was.equals(is)) {
                  assertThat(is.findValuesAsString("field"))
                      .as("%s", request)
                      .containsAnyElementsOf(request.faults);
                  assertThat(ofConstraints(is)).as("%s", request).isEqualTo(ofConstraints(was));
                }
              });
    }
    assertThat(changes)
        .isEqualTo(
            Map.of(
                "200 to 200",
                28,
                "400 to 400",
                425,
                "404 to 404",
                12,
                "422 to 422",
                210,
                "200 to 422, changed",
                12,
                "404 to 422, changed",
                8,
                "422 to 422, changed",
                45));
  }

  private static List<JsonNode> ofConstraints(JsonNode answer) {
    return answer
        .at("/body/complaints")
        .valueStream()
        .filter(each -> !each.get("rule").asString().matches("FoundIn|AbsentFrom"))
        .toList();
  }

  private static ConfigurableApplicationContext start(boolean replacesValid) {
    return SpringApplication.run(
        ClinicApplication.class,
        "--server.port=0",
        "--logging.level.root=error",
        "--spring.main.banner-mode=off",
        "--sluice.replace-valid=" + replacesValid);
  }

  private static JsonNode send(Request request, ConfigurableApplicationContext application) {
    var uri =
        URI.create(
            "http://127.0.0.1:"
                + application.getEnvironment().getProperty("local.server.port")
                + request.path);
    var answer =
        CLIENT
            .sendAsync(
                HttpRequest.newBuilder(uri)
                    .header("Content-Type", "application/json")
                    .method(
                        request.method,
                        HttpRequest.BodyPublishers.ofString(request.body.replace('\'', '"')))
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    return JSON.createObjectNode()
        .put("status", answer.statusCode())
        .set("body", JSON.readTree(answer.body()));
  }
}

package dev.sluice.servicetests.internal;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.parse;
import static dev.sluice.servicetests.Service.json;
import static dev.sluice.servicetests.Service.sending;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schema;
import dev.sluice.internal.data.Json;
import dev.sluice.reactor.Sluice;
import dev.sluice.servicetests.Service;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private static final Map<String, String> EVERYTHING = Map.of("VERBOSE", "1", "DEBUG", "http:*");
  private static final CallOptions PATIENT = CallOptions.NONE.timeout(Duration.ofMinutes(2));

  @Test
  void verbosePrintsTheSchemaTheCallAndTheResponse() {
    assertThat(log(Map.of("VERBOSE", "1"), integer().max(5), PATIENT, json("4")))
        .contains(
            "[shop] Schema: {\"type\":\"integer\",\"max\":5}",
            "[shop] Call: GET http://127.0.0.1:",
            "[shop] Response: 200 4");
    assertThat(log(Map.of("VERBOSE", "0"), any(), PATIENT, json("4"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http:*                           | request request:header request:data response response:header response:data error
          http:request                     | request
          http:response*,-http:response:h* | response response:data
          other http:error                 | error
          other:*                          | ''
          """)
  void debugPicksNames(String debug, String expected) {
    String log =
        log(Map.of("DEBUG", debug), any(), PATIENT.body("b"), sending(500, "text/plain", "no"));
    assertThat(
            log.lines()
                .map(line -> line.substring("http:".length(), line.indexOf(' ')))
                .distinct()
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void credentialsAreMaskedEvenWhenTheServiceEchoesThem() {
    CallOptions options =
        PATIENT
            .basicAuth("ann", "HUSH/1")
            .header("X-Api-Key", "HUSH2")
            .header("Cookie", "a=HUSH3; b=HUSH4")
            .query("access_token", List.of("HUSH 5&"))
            .query("page", List.of("7"))
            .json(Map.of("login", Map.of("clientSecret", "HUSH\"6", "author", "Ann")));
    Service.Answer echo =
        (seen, response) -> {
          var body =
              Map.of(
                  "HUSH/1",
                  List.of(
                      "HUSH2 HUSH4 HUSH 5& HUSH\"6",
                      seen.uri(),
                      seen.headers().get("Authorization")),
                  "password",
                  "HUSH7");
          response
              .header("Set-Cookie", "s=HUSH8; Path=/")
              .header("Link", "<http://u:HUSH9@h/?sig=HUSH10>")
              .header("X-Echo", "HUSH7");
          return json(Json.write(body)).apply(seen, response);
        };
    assertThat(log(EVERYTHING, object().entries(integer()), options, echo))
        .doesNotContain("HUSH", "YW5u")
        .contains(
            "Authorization: ***",
            "?access_token=***&page=7",
            "\"author\":\"Ann\"",
            "  /***: must be");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "user=ann&password=HUSH",
        "{\"user\": \"ann\", \"api_key\": \"a \\\" HUSH\"",
        "user: ann\ntoken: a HUSH",
        "<a u='ann'><x:Password t='1'>HUSH</x:Password>",
        "ann {\"secret\": {\"a\":\n\"HUSH\"",
        "ann pass%77ord=HUSH",
        "ann user[password]=HUSH",
        "ann redis://:HUSH@cache",
        "ann password=x",
        "--ann\r\nContent-Disposition: form-data; name=\"password\"\r\n\r\nHUSH\r\n--ann--"
      })
  void credentialsAreMaskedInTextOfAnyForm(String body) {
    assertThat(log(EVERYTHING, any(), PATIENT.body(body), json(body)))
        .doesNotContain("HUSH", "password=x")
        .contains("ann");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {type: string, secret: true, allow: [HUSH1]}                                        | "HUSH"
          {type: object, keys: {a: {type: integer, secret: yes}}}                             | {"a":"HUSH","b":"shown"}
          {type: object, keys: {a: {type: any, secret: true}}}                                | [{"a":"HUSH"}]
          {type: object, keys: {a: {type: any, secret: true}}}                                | {"a":"HUSH"
          {type: object, rename: {b: a}, keys: {a: {type: any, secret: true}}}                | {"b":"HUSH"}
          {type: object, secret: true, entries: {type: integer}}                              | {"HUSH":"x"}
          {type: array, entries: {type: object, keys: {a: {type: any, secret: true}}}}        | [{"a":"HUSH","b":"shown"}]
          {type: or, or: [{type: integer}, {type: string, secret: true}]}                     | "HUSH"
          {type: ref, ref: d, secret: true, definitions: {d: {type: any, default: HUSH1}}}    | "HUSH"
          {type: ref, ref: d, definitions: {d: {type: object, keys: {a: {type: any, secret: true}, n: {type: ref, ref: d, optional: true}}}}} | {"n":{"a":"HUSH","b":"shown"}}
          """)
  void valuesWhoseSchemaIsSecretAreMasked(String schema, String body) {
    String log = log(EVERYTHING, parse(schema), PATIENT, json(body));
    assertThat(log).doesNotContain("HUSH").contains("Response: 200");
    assertThat(log.contains("shown")).isEqualTo(body.contains("shown"));
  }

  @Test
  void aFieldThatIsSecretInTheResponseIsSecretInTheRequest() {
    Schema schema = object().key("iban", any().secret());
    assertThat(
            log(
                EVERYTHING,
                schema,
                PATIENT.json(Map.of("iban", "HUSH", "name", "Ann")),
                json("{}")))
        .doesNotContain("HUSH")
        .contains("Ann");
  }

  @Test
  void aSecretIsMaskedWholeEvenIfItIsRewrittenOrHoldsAnother() {
    String url = "HTTPS://ann:pw@hooks.test:443/HUSH1/?id=HUSH2&token=HUSH3";
    Call call = Call.of("", url, "/ping", CallOptions.NONE.secret(url));
    assertThat(new Probe(call, any(), Sluice.create(), Map.of()).subject())
        .isEqualTo("***/ping?***&***");

    String token = "HUSH4;key=HUSH5";
    assertThat(log(EVERYTHING, any(), PATIENT.bearerAuth(token), sending(200, "text/plain", token)))
        .doesNotContain("HUSH");
  }

  @Test
  void aResponseCannotForgeALine() {
    String forged = "a\nhttp:error forged\r\u2028\u001b[2J";
    for (var answer : List.of(json(forged), json(Json.write(Map.of(forged, forged))))) {
      assertThat(log(EVERYTHING, object().entries(integer()), PATIENT, answer))
          .doesNotContain("\nhttp:error forged", "\r", "\u2028", "\u001b");
    }
  }

  @Test
  void aLongLineIsCutWithoutShowingTheStartOfASecret() {
    String body = "x".repeat(7_980) + "HUSH".repeat(20) + "y".repeat(100_000);
    assertThat(
            log(
                EVERYTHING,
                any(),
                PATIENT.bearerAuth("HUSH".repeat(20)),
                sending(200, "text/plain", body)))
        .doesNotContain("HUSH")
        .hasSizeLessThan(20_000);
  }

  /** Returns all that a call logs, and then its violations. */
  private static String log(
      Map<String, String> environment, Schema schema, CallOptions options, Service.Answer answer) {
    List<String> lines = new CopyOnWriteArrayList<>();
    try (var service = new Service(answer)) {
      var probe =
          new Probe(Call.of("shop", service.url(), "", options), schema, Sluice.create(), Map.of());
      ProbeResult outcome = probe.run(new Trace(environment, lines::add, lines::add)).block();
      outcome.validating().violations().forEach(violation -> lines.add("  " + violation));
    }
    return String.join("\n", lines);
  }
}

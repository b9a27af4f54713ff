package dev.sluice.servicetests;

import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static dev.sluice.servicetests.Reported.statuses;
import static dev.sluice.servicetests.RequestOptions.request;
import static dev.sluice.servicetests.Service.json;
import static dev.sluice.servicetests.Service.sending;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limit;
import dev.sluice.reactor.Sluice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Each outcome, as JUnit reports it. */
class OutcomesTest {
  static final String PASSED = "SUCCESSFUL";
  static final String NO_DATA = "ABORTED there is no data to validate";
  static final String NOT_FETCHED = "FAILED the data could not be fetched: ";

  private static final String UP = "{\"status\":\"up\"}";
  private static final ServiceCheck HEALTH =
      ServiceCheck.of("Health", "/health", object().key("status", string().allow("up")));
  private static final ServiceCheck PATIENT = HEALTH.with(request().timeout(Duration.ofMinutes(2)));

  @AfterEach
  void realTime() {
    VirtualTimeScheduler.reset();
  }

  @Test
  void eachCallGivesTwoTestsThatShareOneRequest() {
    try (var first = new Service(json(UP));
        var second = new Service(json(UP))) {
      var one = PATIENT.at("node-1", first.url());
      var two = PATIENT.at("node-2", second.url() + "/");
      assertThat(first.seen).isEmpty();

      assertThat(Reported.run(one, two))
          .extracting(test -> test.status() + " " + test.name())
          .containsExactly(
              "SUCCESSFUL should get data for health node-1",
              "SUCCESSFUL should validate by schema for health node-1",
              "SUCCESSFUL should get data for health node-2",
              "SUCCESSFUL should validate by schema for health node-2");
      assertThat(first.seen).extracting(Service.Seen::uri).containsExactly("/health");
      assertThat(second.seen).extracting(Service.Seen::uri).containsExactly("/health");
    }
  }

  @Test
  void halfOfTenSecondsIsInTimeAndMoreIsSlow() {
    assertThat(taking(5_000, UP, request())).containsExactly(PASSED, PASSED);
    assertThat(taking(5_001, UP, request()))
        .containsExactly("ABORTED the response is slow: it took 5.001 s, more than 5 s", PASSED);
  }

  @Test
  void aCallSetsBothFigures() {
    assertThat(taking(300, UP, request().timeout(Duration.ofSeconds(1)).warnAtPercent(25)))
        .containsExactly("ABORTED the response is slow: it took 300 ms, more than 250 ms", PASSED);
  }

  @Test
  void aSlowResponseIsStillValidated() {
    assertThat(taking(6_000, "{}", request()).get(1)).startsWith("FAILED validation failed");
  }

  @Test
  void timesOutAfterTenSeconds() {
    assertThat(taking(10_000, UP, request()))
        .satisfiesExactly(
            first -> assertThat(first).startsWith(NOT_FETCHED + "timed out after 10 s while"),
            second -> assertThat(second).isEqualTo(NO_DATA));
  }

  @Test
  void theTimeOutCoversABodyThatTrickles() {
    Flux<String> drops = Flux.interval(Duration.ofMillis(20)).onBackpressureDrop().map(tick -> " ");
    try (var service = new Service((seen, response) -> response.sendString(drops))) {
      assertThat(
              statuses(HEALTH.at("", service.url(), request().timeout(Duration.ofMillis(300))))
                  .get(0))
          .startsWith(NOT_FETCHED + "timed out after 300 ms");
    }
  }

  @Test
  void theTimeOutCoversTheResolver() {
    var time = VirtualTimeScheduler.getOrSet();
    var stuck =
        request()
            .resolver(
                host ->
                    Mono.<InetAddress>never()
                        .doOnSubscribe(s -> time.advanceTimeBy(Duration.ofSeconds(10))));
    assertThat(statuses(HEALTH.at("", "http://shop.test", stuck)))
        .containsExactly(NOT_FETCHED + "timed out after 10 s while resolving the name", NO_DATA);
  }

  @Test
  void refused() throws IOException {
    // A port that is bound but not listening cannot be taken by anyone else.
    try (var closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      assertThat(statuses(PATIENT.at("", "http://127.0.0.1:" + closed.getLocalPort())))
          .containsExactly(NOT_FETCHED + "connection refused", NO_DATA);
    }
  }

  @Test
  void onlyTheNamesThatTheResolverKnowsResolve() {
    var stub =
        request()
            .resolver(
                host ->
                    Mono.just(InetAddress.getLoopbackAddress())
                        .filter(any -> host.equals("my_shop.test")));
    try (var service = new Service(json(UP))) {
      assertThat(statuses(PATIENT.at("", "http://my_shop.test:" + service.port(), stub)))
          .containsExactly(PASSED, PASSED);
      assertThat(statuses(PATIENT.at("", "http://gone.test:" + service.port(), stub)))
          .containsExactly("FAILED the name gone.test does not resolve", NO_DATA);
    }
  }

  @Test
  void serverError() {
    assertThat(answering(PATIENT, sending(500, "application/json", UP)))
        .containsExactly(NOT_FETCHED + "the status is 500, not 2xx", NO_DATA);
  }

  @Test
  void aClosedConnectionIsNotAskedAgain() {
    try (var service =
        new Service((seen, response) -> response.withConnection(Connection::dispose).then())) {
      assertThat(statuses(PATIENT.at("", service.url())))
          .containsExactly(
              NOT_FETCHED + "the connection was closed before the end of the response", NO_DATA);
      assertThat(service.seen).hasSize(1);
    }
  }

  @Test
  void unparsable() {
    assertThat(answering(PATIENT, json("{\"status\" 1}")))
        .containsExactly(
            "FAILED the data could not be parsed: not valid JSON at line 1, column 11: expected a colon after the key",
            NO_DATA);
  }

  @Test
  void invalid() {
    var check =
        ServiceCheck.of("Stock", "", object().key("id", integer().min(1)).key("name", string()));
    assertThat(answering(check, json("{\"id\":0}")))
        .containsExactly(
            PASSED, "FAILED validation failed:\n  /id: must be at least 1\n  /name: is required");
  }

  @Test
  void anEmptyResponseIsValidated() {
    assertThat(answering(PATIENT, json("{}")).get(1)).contains("/status: is required");
    assertThat(answering(PATIENT, json("")).get(1))
        .startsWith("FAILED validation failed for an empty response:");
    assertThat(answering(ServiceCheck.of("", "", object().optional()), json("")))
        .containsExactly(PASSED, PASSED);
    assertThat(
            answering(
                ServiceCheck.of("", "", string().maxLength(0)),
                (seen, response) -> response.status(204).send()))
        .containsExactly(PASSED, PASSED);
  }

  @Test
  void aCompressedResponseThatIsCutOffIsNotFetched() throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(UP.getBytes(UTF_8));
    }
    byte[] cut = Arrays.copyOf(zipped.toByteArray(), zipped.size() - 4);
    Service.Answer answer =
        (seen, response) ->
            response
                .header("Content-Type", "application/json")
                .header("Content-Encoding", "gzip")
                .sendByteArray(Mono.just(cut));

    assertThat(answering(PATIENT, answer))
        .containsExactly(NOT_FETCHED + "the compressed response is damaged or cut off", NO_DATA);
  }

  @Test
  void theSizeIsBoundedAfterDecompressing() {
    var small = PATIENT.using(Sluice.builder().limit(Limit.DOCUMENT_SIZE, 10_000).build());
    assertThat(answering(small, json(UP + " ".repeat(100_000))))
        .containsExactly(
            NOT_FETCHED + "the response exceeds the limit DOCUMENT_SIZE of 10000", NO_DATA);
  }

  @Test
  void anOutageOfALookupIsNotBlamedOnTheData() {
    var sluice = Sluice.builder().lookup("ids", keys -> Flux.error(new IOException())).build();
    var check = ServiceCheck.of("", "", integer().foundIn("ids")).using(sluice);
    assertThat(answering(check, json("1")).get(1))
        .startsWith("FAILED Could not check: lookup \"ids\"");
  }

  static List<String> answering(ServiceCheck check, Service.Answer answer) {
    try (var service = new Service(answer)) {
      return statuses(check.at("", service.url(), request().timeout(Duration.ofMinutes(2))));
    }
  }

  /** The service moves a virtual clock on before it answers. */
  private static List<String> taking(long millis, String body, RequestOptions options) {
    var time = VirtualTimeScheduler.getOrSet();
    try (var service =
        new Service(
            (seen, response) -> {
              time.advanceTimeBy(Duration.ofMillis(millis));
              return json(body).apply(seen, response);
            })) {
      return statuses(HEALTH.at("", service.url(), options));
    }
  }
}

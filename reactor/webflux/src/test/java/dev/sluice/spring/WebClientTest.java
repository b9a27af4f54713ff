package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.InvalidDataException;
import dev.sluice.reactor.http.Outcome;
import dev.sluice.spring.Members.Member;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.UnsupportedMediaTypeException;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class WebClientTest {
  private static final String GOOD = "{\"name\":\" Al \",\"email\":\"al@example.com\"}";
  private static final Member AL = new Member("Al", "al@example.com", 18);
  private static App app;
  private static WebValidator<Member> member;

  @RestController
  static class Partner {
    @GetMapping("/members/7")
    ResponseEntity<String> answer(
        @RequestHeader int status, @RequestHeader String type, @RequestHeader String body) {
      return ResponseEntity.status(status).header("Content-Type", type).body(body);
    }
  }

  @BeforeAll
  static void start() {
    app = App.start(List.of(Partner.class));
    member = app.context().getBean(Validators.class).web("member", Member.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void cleansAResponse() {
    assertThat(Members.fetch(answering(200, App.JSON, GOOD), member).block()).isEqualTo(AL);
  }

  @Test
  void signalsNoRefusalOfOurOwnRequest() {
    assertThatThrownBy(Members.fetch(answering(200, App.JSON, "{}"), member)::block)
        .isInstanceOf(InvalidDataException.class)
        .hasMessageStartingWith("The response is invalid: /name: is required");
    assertThatThrownBy(Members.fetch(answering(200, "text/html", "<p>"), member)::block)
        .isInstanceOf(UnsupportedMediaTypeException.class);
    assertThatThrownBy(Members.fetch(answering(404, App.JSON, GOOD), member)::block)
        .isInstanceOf(WebClientResponseException.NotFound.class);
  }

  @Test
  void checksRecords() {
    var request =
        answering(200, App.JSON, "[" + GOOD + ",{}," + GOOD + "]").get().uri("/members/7");

    StepVerifier.create(request.exchangeToFlux(member::responseRecords))
        .expectNext(AL)
        .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("/1/name"));
    StepVerifier.create(request.exchangeToFlux(member::responseOutcomes).map(Outcome::isValid))
        .expectNext(true, false, true)
        .verifyComplete();
  }

  @Test
  void readsNoMoreOfABodyThanIsRequested() {
    var read = new AtomicInteger();
    var cancelled = new AtomicBoolean();
    Flux<DataBuffer> lines =
        Flux.range(0, 100_000)
            .<DataBuffer>map(
                i -> DefaultDataBufferFactory.sharedInstance.wrap((GOOD + "\n").getBytes(UTF_8)))
            .doOnNext(line -> read.incrementAndGet())
            .doOnCancel(() -> cancelled.set(true));
    ClientResponse response =
        ClientResponse.create(HttpStatus.OK).header("Content-Type", App.NDJSON).body(lines).build();

    StepVerifier.create(member.responseRecords(response), 2)
        .expectNext(AL, AL)
        .thenCancel()
        .verify();

    assertThat(read).hasValueLessThanOrEqualTo(3);
    assertThat(cancelled).isTrue();
  }

  private static WebClient answering(int status, String type, String body) {
    return WebClient.builder()
        .baseUrl("http://127.0.0.1:" + app.port())
        .defaultHeader("status", Integer.toString(status))
        .defaultHeader("type", type)
        .defaultHeader("body", body)
        .build();
  }
}

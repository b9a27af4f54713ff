package dev.sluice.reactor;

import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.CouldNotCheckException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Events that each have a JSON body, and something to acknowledge. */
class JsonMessagesTest {
  private record Order(int customer) {}

  private final List<String> log = new ArrayList<>();
  private final AtomicInteger queries = new AtomicInteger();
  private final Validator validator =
      Sluice.builder()
          .lookup(
              "customers",
              Long.class,
              ids -> {
                queries.incrementAndGet();
                return ids.contains(-13L)
                    ? Flux.error(new IOException("down"))
                    : Flux.fromIterable(ids).filter(id -> id > 0);
              })
          .build()
          .compile(object().optional().key("customer", integer().foundIn("customers")));

  private final class Message {
    private final String text;

    Message(String text) {
      this.text = text;
    }

    byte[] body() {
      return text == null ? null : text.getBytes(UTF_8);
    }

    Mono<Void> acknowledge() {
      return Mono.fromRunnable(() -> log.add("ack"));
    }
  }

  private static String order(long customer) {
    return "{\"customer\": " + customer + "}";
  }

  private Mono<Void> save(Object value) {
    return Mono.fromRunnable(() -> log.add("saved " + value));
  }

  private Mono<Void> deadLetter(Checked<Message> reject) {
    return Mono.fromRunnable(() -> log.add(reject.result().violations().get(0).code()));
  }

  @Test
  void eachMessageIsAcknowledgedAfterItsResultAndNoneAfterAnOutage() {
    Flux<Message> messages =
        Flux.fromStream(
            Stream.of(order(1), "{", null, "", order(0), order(-13), order(2)).map(Message::new));

    Flux<Void> work =
        messages
            .transform(validator.checkedJson(Message::body))
            .concatMap(
                each ->
                    (each.result().isValid() ? save(each.result().value()) : deadLetter(each))
                        .then(each.event().acknowledge()));

    StepVerifier.create(work).verifyError(CouldNotCheckException.class);
    assertThat(log)
        .containsExactly(
            "saved {customer=1}",
            "ack",
            "malformed",
            "ack",
            "malformed",
            "ack",
            "malformed",
            "ack",
            "not_found",
            "ack");
  }

  @Test
  void tenThousandMessagesKeepTheirOrderInFewQueries() {
    var requested = new AtomicLong();
    Flux<Message> messages =
        Flux.range(1, 10_000).doOnRequest(requested::addAndGet).map(n -> new Message(order(n)));

    StepVerifier.withVirtualTime(
            () ->
                messages
                    .transform(validator.checkedJson(Message::body))
                    .map(each -> each.result().as(Order.class).customer()),
            1)
        .thenAwait(Duration.ofSeconds(1))
        .expectNext(1)
        .then(() -> assertThat(requested).hasValueLessThanOrEqualTo(1_001))
        .thenRequest(Long.MAX_VALUE)
        .thenAwait(Duration.ofMinutes(1))
        .expectNextSequence(IntStream.rangeClosed(2, 10_000).boxed().toList())
        .verifyComplete();
    assertThat(queries).hasValueLessThanOrEqualTo(30);
  }

  @Test
  void aValueThatDoesNotFitTheClassIsAReject() {
    List<Checked<byte[]>> rejects = new ArrayList<>();
    Flux<byte[]> bodies =
        Flux.just(order(1), order(3_000_000_000L), "null", "{", order(2))
            .map(text -> text.getBytes(UTF_8));

    Flux<Order> orders = bodies.transform(validator.validValues(Order.class, rejects::add));

    StepVerifier.create(orders).expectNext(new Order(1), new Order(2)).verifyComplete();
    assertThat(rejects)
        .map(
            each ->
                each.index()
                    + each.result().violations().get(0).path()
                    + " "
                    + each.result().violations().get(0).code())
        .containsExactly("1/customer type", "2 required", "3 malformed");
  }
}

package dev.sluice.reactor;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.reactor.records.RecordDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.util.retry.Retry;

/** How far a stream reads ahead, and how it ends when the user's code throws. */
class StreamWindowTest {
  private static final int MIB = 1 << 20;

  private final Sluice stalled = Sluice.builder().lookup("ids", keys -> Flux.never()).build();
  private final AtomicLong read = new AtomicLong();

  /** A thread that still waits for a time-out would count as blocked in the next class. */
  @AfterAll
  static void stopThreads() {
    Schedulers.shutdownNow();
  }

  @Test
  void largeRecordsAfterASmallOneStayWithinTheWindow() {
    String large = "{\"id\":1,\"a\":\"" + "x".repeat(4 * MIB - 100) + "\"}\n";
    Flux.range(0, 40)
        .map(i -> ByteBuffer.wrap((i == 0 ? "{\"id\":1}\n" : large).getBytes(UTF_8)))
        .transform(RecordDecoder.ndjson())
        .doOnNext(record -> read.addAndGet(record.size()))
        .transform(stalled.compile(object().key("id", integer().foundIn("ids"))).results())
        .subscribe()
        .dispose();

    assertThat(read.get()).isBetween(7L * MIB, 8L * MIB);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anEmptyTextDoesNotOpenTheWindow(int emptyAt) {
    String large = "x".repeat(MIB);
    Flux.range(0, 40)
        .map(i -> i == emptyAt ? "" : large)
        .doOnNext(text -> read.addAndGet(text.length()))
        .transform(stalled.compile(any().foundIn("ids")).results())
        .subscribe()
        .dispose();

    assertThat(read.get()).isEqualTo(8L * MIB);
  }

  @Test
  void smallTextsStillFillTheirBatches() {
    List<Integer> calls = new ArrayList<>();
    Validator validator =
        Sluice.builder()
            .lookup("ids", keys -> Flux.fromIterable(keys).doFirst(() -> calls.add(keys.size())))
            .build()
            .compile(string().foundIn("ids"));

    StepVerifier.withVirtualTime(
            () -> Flux.range(0, 3_000).map(i -> "k" + i).transform(validator.results()))
        .expectNextCount(3_000)
        .expectComplete()
        .verify(ofSeconds(30));
    assertThat(calls).containsExactly(1_000, 1_000, 1_000);
  }

  static Stream<Throwable> failures() {
    return Stream.of(new IOException(), new AssertionError(), new NoClassDefFoundError());
  }

  @ParameterizedTest
  @MethodSource("failures")
  void whateverACallbackThrowsEndsTheStream(Throwable failure) {
    Sluice sluice =
        Sluice.builder()
            .lookup("ids", Long.class, keys -> Flux.just(1L, 3L))
            .asyncRule(
                "up", value -> value.equals(2L) ? Mono.error(new IOException()) : Mono.just(true))
            .rule(
                "plain",
                value ->
                    !value.equals(2L) || StreamWindowTest.<Boolean, RuntimeException>raise(failure))
            .build();
    Validator found = sluice.compile(integer().foundIn("ids"));
    Validator down = sluice.compile(integer().check("up"));
    Flux<Integer> events = Flux.just(1, 2, 3);

    List<Flux<?>> streams =
        List.of(
            events.transform(found.validValues(reject -> raise(failure))),
            events.transform(found.checked(event -> event == 2 ? raise(failure) : event)),
            events.transform(
                down.onOutage(OutagePolicy.setAside((event, outage) -> raise(failure))).results()),
            events.transform(
                down.onOutage(OutagePolicy.retry(Retry.from(signals -> raise(failure)))).results()),
            events
                .filter(
                    event ->
                        event != 2 || StreamWindowTest.<Boolean, RuntimeException>raise(failure))
                .transform(found.results()));
    for (Flux<?> stream : streams) {
      StepVerifier.create(stream)
          .expectNextCount(1)
          .expectErrorMatches(
              error ->
                  error.equals(failure)
                      || (failure instanceof LinkageError && failure.equals(error.getCause())))
          .verifyThenAssertThat(ofSeconds(10))
          .hasNotDroppedErrors();
    }
    StepVerifier.create(
            events.transform(sluice.compile(integer().check("plain").foundIn("ids")).results()))
        .expectNextCount(1)
        .expectError()
        .verify(ofSeconds(10));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Throws as Kotlin code can.
  private static <T, E extends Throwable> T raise(Throwable failure) throws E {
    throw (E) failure;
  }
}

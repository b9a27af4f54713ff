package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.scheduler.VirtualTimeScheduler;

class ReadAheadTest {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** The checks then run on the test's thread, so that no renewal overtakes a batch's failures. */
  @BeforeEach
  void useVirtualTime() {
    VirtualTimeScheduler.getOrSet();
  }

  @AfterEach
  void useRealTime() {
    VirtualTimeScheduler.reset();
  }

  @Test
  void aKeyWhoseBatchesAreNeverSplitHoldsUpOnlyAFewOfThem() {
    var failedCalls = new AtomicInteger();
    Validator validator =
        Sluice.builder()
            .lookup(
                "ids",
                Long.class,
                keys -> {
                  if (!keys.contains(900L)) {
                    return Flux.fromIterable(keys);
                  }
                  failedCalls.incrementAndGet();
                  return Flux.error(new ConnectException());
                })
            .build()
            .compile(Schemas.integer().foundIn("ids"));
    var ahead = new ReadAhead("in", new RecordChecks(validator, false, null));
    ahead.polled(poll());

    int checkedAlone = 0;
    for (int id = 0; id < 1_000; id++) {
      if (ahead.take(new Position("in", 0, id), PATIENCE).block() == null) {
        checkedAlone++;
        ahead.renew(0, Duration.ZERO);
      }
    }

    assertThat(failedCalls.get()).isBetween(1, 12);
    assertThat(checkedAlone).isLessThan(20);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeyThatHangsOrFailsSlowlyCostsOneLongWait(boolean fails) {
    var ahead =
        hangingAt900(
            fails
                ? Mono.delay(Duration.ofSeconds(4)).then(Mono.error(new IOException()))
                : Mono.never());
    ahead.polled(poll());

    List<Integer> alone = new ArrayList<>();
    int ticks = 0;
    for (int id = 0; id < 1_000; id++) {
      var result = ahead.take(new Position("in", 0, id), PATIENCE).toFuture();
      for (; !result.isDone(); ticks++) {
        VirtualTimeScheduler.get().advanceTimeBy(Duration.ofMillis(100));
      }
      if (result.join() == null) {
        alone.add(id);
        if (id != 900) {
          ahead.renew(0, Duration.ZERO);
        }
      }
    }

    assertThat(alone).contains(900).hasSizeLessThan(20);
    assertThat(Duration.ofMillis(100L * ticks))
        .as("virtual time")
        .isLessThan(Duration.ofSeconds(8));
  }

  @Test
  void afterARewindARecordThatFailedAloneIsInNoBatch() {
    var ahead = hangingAt900(Mono.never());
    ahead.suspect(new Position("in", 0, 900));
    ahead.polled(poll());

    assertThat(
            IntStream.range(0, 1_000)
                .filter(
                    id ->
                        ahead.take(new Position("in", 0, id), PATIENCE).toFuture().getNow(null)
                            == null))
        .containsExactly(900);
  }

  @Test
  void aBatchThatIsOnlySlowIsWaitedFor() {
    Validator validator =
        Sluice.builder()
            .lookup(
                "ids",
                Long.class,
                keys -> Flux.fromIterable(keys).delaySubscription(Duration.ofSeconds(4)))
            .build()
            .compile(Schemas.integer().foundIn("ids"));
    var ahead = new ReadAhead("in", new RecordChecks(validator, false, null));
    ahead.polled(poll());

    var first = ahead.take(new Position("in", 0, 0), Duration.ofSeconds(1)).toFuture();
    VirtualTimeScheduler.get().advanceTimeBy(Duration.ofSeconds(4));

    assertThat(first.getNow(null)).isNotNull();
    assertThat(ahead.take(new Position("in", 0, 999), PATIENCE).toFuture().getNow(null))
        .isNotNull();
  }

  private static ReadAhead hangingAt900(Mono<Long> answer) {
    Validator validator =
        Sluice.builder()
            .lookup(
                "ids", Long.class, keys -> keys.contains(900L) ? answer : Flux.fromIterable(keys))
            .build()
            .compile(Schemas.integer().foundIn("ids"));
    return new ReadAhead("in", new RecordChecks(validator, false, null));
  }

  private static ConsumerRecords<byte[], byte[]> poll() {
    return new ConsumerRecords<>(
        Map.of(
            new TopicPartition("in", 0),
            IntStream.range(0, 1_000)
                .mapToObj(
                    id ->
                        new ConsumerRecord<byte[], byte[]>(
                            "in", 0, id, null, Driver.bytes("" + id)))
                .toList()),
        Map.of());
  }
}

package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.net.ConnectException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.scheduler.VirtualTimeScheduler;

class ReadAheadTest {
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
    var ahead = new ReadAhead("in", new RecordChecks(validator, false));
    ahead.polled(
        new ConsumerRecords<>(
            Map.of(
                new TopicPartition("in", 0),
                IntStream.range(0, 1_000)
                    .mapToObj(
                        id ->
                            new ConsumerRecord<byte[], byte[]>(
                                "in", 0, id, null, Driver.bytes("" + id)))
                    .toList()),
            Map.of()));

    int checkedAlone = 0;
    for (int id = 0; id < 1_000; id++) {
      if (ahead.take(new Position("in", 0, id)) == null) {
        checkedAlone++;
        ahead.renew(0);
      }
    }

    assertThat(failedCalls.get()).isBetween(1, 12);
    assertThat(checkedAlone).isLessThan(20);
  }
}

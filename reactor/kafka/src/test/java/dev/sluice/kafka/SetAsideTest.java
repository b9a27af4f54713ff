package dev.sluice.kafka;

import static dev.sluice.kafka.Driver.bytes;
import static dev.sluice.kafka.Driver.onlyLetter;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.TaskId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SetAsideTest {
  private static final Position FIRST = new Position("in", 0, 0);

  @TempDir Path state;
  private final List<Object> seen = new ArrayList<>();

  static Stream<Throwable> thrown() {
    return Stream.of(
        new IllegalStateException(),
        new IOException(),
        new AssertionError(),
        new StackOverflowError(),
        new NoClassDefFoundError(),
        new OutOfMemoryError());
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void sneak(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Its rule throws for the number 2. */
  private Validator throwing(Throwable thrown) {
    return Sluice.builder()
        .rule(
            "fragile",
            n -> {
              seen.add(n.toString());
              if (n.toString().equals("2")) {
                sneak(thrown);
              }
              return true;
            })
        .build()
        .compile(Schemas.integer().check("fragile"));
  }

  @ParameterizedTest
  @MethodSource("thrown")
  void ofTheRecordsThatShareAnOffsetOnlyTheOneThatFailsIsSetAside(Throwable thrown) {
    var filter = KafkaFilter.of(throwing(thrown), "clean", "dead").setAside("aside", Duration.ZERO);
    try (var driver =
        new Driver(
            records ->
                filter.route(
                    records.flatMapValues(
                        all -> Stream.of("1", "2", "3", "4").map(Driver::bytes).toList())),
            state,
            Map.of())) {
      driver.send("all");

      DeadLetter aside = onlyLetter(driver.take("aside"));
      assertThat(aside.value()).isEqualTo(bytes("2"));
      assertThat(aside.violations()).map(Violation::code).containsExactly("unchecked");
      assertThat(driver.take("clean"))
          .map(each -> new String(each.value(), UTF_8))
          .containsExactly("1", "3", "4");
    }
  }

  @Test
  void afterARewindOnlyTheSameBytesAreSetAsideUnchecked() {
    var checks = new RecordChecks(throwing(new IllegalStateException()), false, null);
    var stalls = new Stalls(checks, Duration.ZERO);

    assertThat(
            Stream.of("2", "2", "3")
                .map(
                    value ->
                        stalls.check(
                            checks.read(FIRST, new RecordContent(null, bytes(value), List.of())),
                            1,
                            new TaskId(0, 0),
                            Duration.ZERO))
                .map(outcome -> outcome instanceof RecordOutcome.GivenUp))
        .containsExactly(true, true, false);
    assertThat(seen).containsExactly("2", "3");
  }

  @ParameterizedTest
  @MethodSource("thrown")
  void aBatchEndsWhateverARuleThrows(Throwable thrown) {
    var ahead = new ReadAhead("in", new RecordChecks(throwing(thrown), false, null));
    ahead.polled(
        new ConsumerRecords<>(
            Map.of(
                new TopicPartition("in", 0),
                List.of(new ConsumerRecord<byte[], byte[]>("in", 0, 0, null, bytes("2")))),
            Map.of()));

    assertThat(ahead.take(FIRST, Duration.ofMillis(100)).block()).isNull();
    assertThat(seen).contains("2");
  }

  @Test
  void thePartsOfLettersThatShareAnOffsetMayInterleave() {
    List<List<RecordContent>> letters =
        Stream.of("a", "b")
            .map(
                key ->
                    new DeadLetterWriter(4_096)
                        .write(
                            new RecordContent(bytes(key), bytes(key.repeat(5_000)), List.of()),
                            FIRST,
                            List.of(),
                            false))
            .toList();
    var reader = new DeadLetterReader();

    assertThat(
            Stream.of(0, 1)
                .flatMap(index -> letters.stream().map(parts -> parts.get(index)))
                .flatMap(
                    part ->
                        reader
                            .read(
                                Driver.record(
                                    "dead",
                                    part.key(),
                                    part.value(),
                                    new RecordHeaders(part.headers()),
                                    0))
                            .stream())
                .map(letter -> new String(letter.value(), UTF_8)))
        .containsExactly("a".repeat(5_000), "b".repeat(5_000));
  }
}

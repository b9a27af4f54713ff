package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.IntegerDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeserializerTest {
  private static final Validator POSITIVE = Sluice.create().compile(Schemas.integer().min(1));
  private static final KafkaFilter FILTER = KafkaFilter.of(POSITIVE, "clean", "dead");

  @TempDir Path state;

  @Test
  void validBytesGoOnUnchangedAndOthersAreDeadLetters() {
    try (var driver =
        new Driver(FILTER.deserializer(new IntegerDeserializer())::route, state, Map.of())) {
      driver.send(null, new byte[] {0, 0, 0, 1});
      assertThat(driver.take("clean"))
          .singleElement()
          .extracting(ConsumerRecord::value)
          .isEqualTo(new byte[] {0, 0, 0, 1});

      driver.send(null, new byte[] {1});
      assertThat(Driver.onlyLetter(driver.take("dead")).violations())
          .map(Violation::message)
          .containsExactly("cannot be read: the deserializer failed with SerializationException");
    }
  }

  @Test
  void aFailureInDoubtIsAnOutageUnlessTheUserSaysOtherwise() {
    Deserializer<Object> failing =
        (topic, bytes) -> {
          throw new SerializationException("503");
        };
    KafkaFilter impatient = FILTER.setAside("aside", Duration.ZERO);

    try (var driver = new Driver(impatient.deserializer(failing)::route, state, Map.of())) {
      driver.send("a");
      assertThat(driver.take("dead")).isEmpty();
      assertThat(Driver.onlyLetter(driver.take("aside")).violations())
          .map(Violation::code)
          .containsExactly("unchecked");
    }
    try (var driver =
        new Driver(
            impatient.deserializer(failing, SerializationException.class::isInstance)::route,
            state,
            Map.of())) {
      driver.send("a");
      assertThat(Driver.onlyLetter(driver.take("dead")).violations())
          .map(Violation::code)
          .containsExactly("malformed");
    }
  }

  @Test
  void noFailureOfANetworkIsBlamedOnTheBytes() {
    assertThat(
            Stream.of(
                new ConnectException(),
                new EOFException(),
                new IOException(new EOFException()),
                new IllegalStateException(),
                new OutOfMemoryError()))
        .noneMatch(
            cause ->
                KafkaFilter.isUndecodable(
                    new SerializationException("Unknown magic byte!", cause)));
  }

  @Test
  void aDeserializerAndThePrefixExcludeEachOther() {
    assertThatThrownBy(() -> FILTER.deserializer(new IntegerDeserializer()).schemaRegistryPrefix())
        .hasMessageContaining("reads the prefix itself");
  }
}

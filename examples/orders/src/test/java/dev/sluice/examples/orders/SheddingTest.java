package dev.sluice.examples.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SheddingTest {
  @Test
  void everyRequestGetsAVerdictOrA503() {
    try (Service service = Overload.start("300ms")) {
      assertThat(Overload.send(service, 2).block(Duration.ofMinutes(2)))
          .hasSize(800)
          .map(Overload.Timed::status)
          .containsOnly(200, 503);
    }
  }
}

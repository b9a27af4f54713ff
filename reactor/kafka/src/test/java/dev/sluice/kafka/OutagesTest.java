package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.CouldNotCheckException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class OutagesTest {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private final CouldNotCheckException outage =
      new CouldNotCheckException("lookup ids", "failed", null);

  private final AtomicInteger attempts = new AtomicInteger();

  private Mono<String> failing(int times) {
    return Mono.defer(
        () -> attempts.incrementAndGet() <= times ? Mono.error(outage) : Mono.just("checked"));
  }

  @Test
  void ridesOutAShortOutage() {
    StepVerifier.withVirtualTime(() -> Outages.retry(failing(3), PATIENCE))
        .thenAwait(PATIENCE)
        .expectNext("checked")
        .verifyComplete();
  }

  @Test
  void backsOffAndGivesUpInTime() {
    StepVerifier.withVirtualTime(() -> Outages.retry(failing(Integer.MAX_VALUE), PATIENCE))
        .expectSubscription()
        .expectNoEvent(PATIENCE.minusMillis(1))
        .thenAwait(Duration.ofMillis(1))
        .verifyErrorMatches(outage::equals);
    assertThat(attempts).hasValueBetween(5, 9);
  }

  @Test
  void waitsForASlowFirstAnswer() {
    StepVerifier.withVirtualTime(
            () -> Outages.retry(failing(0).delaySubscription(Duration.ofMinutes(1)), PATIENCE))
        .thenAwait(Duration.ofMinutes(1))
        .expectNext("checked")
        .verifyComplete();
  }

  @Test
  void doesNotRetryAfterAnAttemptThatUsedUpTheTime() {
    StepVerifier.withVirtualTime(
            () -> Outages.retry(failing(1).delaySubscription(PATIENCE), PATIENCE))
        .thenAwait(PATIENCE)
        .verifyErrorMatches(outage::equals);
  }

  @Test
  void doesNotRetryOtherErrors() {
    StepVerifier.create(Outages.retry(Mono.error(new IllegalStateException()), PATIENCE))
        .verifyError(IllegalStateException.class);
  }

  @Test
  void patienceIsHalfOfTheTighterTimeOutAndAtMostTenSeconds() {
    assertThat(ClientLimits.of(Map.of()).patience()).hasSeconds(5);
    assertThat(ClientLimits.of(Map.of("transaction.timeout.ms", "60000")).patience())
        .hasSeconds(10);
    assertThat(
            ClientLimits.of(
                    Map.of("max.poll.interval.ms", 2_000, "consumer.max.poll.interval.ms", 4_000))
                .patience())
        .hasSeconds(2);
  }
}

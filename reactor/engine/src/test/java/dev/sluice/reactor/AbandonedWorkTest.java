package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Work that turns out not to be needed neither starts nor changes a verdict. */
class AbandonedWorkTest {
  private final List<Object> asked = new ArrayList<>();
  private final Sluice sluice =
      Sluice.builder()
          .asyncRule(
              "slow",
              value -> {
                asked.add(value);
                return Mono.delay(ofSeconds(2)).thenReturn(true);
              })
          .policy(SourcePolicy.defaults().maxConcurrency(2))
          .build();

  @Test
  void cancellingStartsNoneOfTheQueuedCallsButThoseOfOthers() {
    Validator validator = sluice.compile(array().item(integer().check("slow")));
    StepVerifier.withVirtualTime(
            () ->
                validator
                    .apply(List.of(1, 2, 3, 4, 5, 6))
                    .take(ofSeconds(1))
                    .mergeWith(validator.apply(List.of(7))))
        .thenAwait(ofSeconds(3))
        .expectNextMatches(Result::isValid)
        .expectComplete()
        .verify(ofSeconds(10));
    assertThat(asked).containsExactly(1L, 2L, 7L);
  }

  @Test
  void aLimitInALaterAlternativeDoesNotOverruleAnEarlierOne() {
    Validator validator = sluice.compile(or(string().check("slow"), integer()));
    StepVerifier.withVirtualTime(() -> validator.apply("9".repeat(100_000)))
        .thenAwait(ofSeconds(2))
        .expectNextMatches(Result::isValid)
        .verifyComplete();
  }
}

package dev.sluice.reactor;

import static dev.sluice.Schemas.string;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Mono;

/** Calls go one at a time. What one value does to a rule must not reach the others. */
class MisbehavingRuleTest {
  private static final String OVERFLOWING = "ab".repeat(200_000);

  private final List<String> outcomes = new ArrayList<>();
  @RegisterExtension final StoppedClock time = new StoppedClock();

  static Stream<Function<Object, Mono<Boolean>>> overflowingRules() {
    return Stream.of(
        text -> Mono.just(matches(text)).delayElement(ofMillis(50)),
        text -> Mono.fromCallable(() -> matches(text)).delayElement(ofMillis(50)));
  }

  @ParameterizedTest
  @MethodSource("overflowingRules")
  void aStackOverflowIsAnOutageOfItsOwnValidation(Function<Object, Mono<Boolean>> rule) {
    check(Sluice.builder().asyncRule("ab", rule), OVERFLOWING, "a", OVERFLOWING, "c");

    String outage = "Could not check: rule \"ab\" failed with StackOverflowError";
    assertThat(outcomes).containsExactlyInAnyOrder(outage, "true", outage, "false");
  }

  @Test
  void aStackOverflowInAPlainRuleIsAnOutageToo() {
    check(Sluice.builder().rule("ab", MisbehavingRuleTest::matches), OVERFLOWING, "a");

    assertThat(outcomes).containsExactly("Could not check: rule \"ab\" failed", "true");
  }

  @Test
  void aTimeOutOfTheRuleItselfDoesNotFailTheQueue() {
    check(
        Sluice.builder()
            .asyncRule(
                "ab",
                text ->
                    Mono.just(true)
                        .delayElement(ofMillis(text.toString().length()))
                        .timeout(ofMillis(3))),
        "abab",
        "a");

    assertThat(outcomes)
        .containsExactlyInAnyOrder(
            "Could not check: rule \"ab\" failed with TimeoutException", "true");
  }

  private static boolean matches(Object text) {
    return text.toString().matches("(a|b)*");
  }

  private void check(Sluice.Builder builder, String... values) {
    Validator validator =
        builder
            .policy(SourcePolicy.defaults().maxConcurrency(1))
            .build()
            .compile(string().check("ab"));
    for (String value : values) {
      validator
          .apply(value)
          .subscribe(
              result -> outcomes.add(String.valueOf(result.isValid())),
              outage -> outcomes.add(outage.getMessage()));
    }
    time.advanceTimeBy(ofSeconds(1));
  }
}

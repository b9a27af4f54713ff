package dev.sluice.reactor.internal.sources;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.model.Address;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class AnswerCacheTest {
  private static final String LARGE = "x".repeat(100_000);

  private final AnswerCache cache =
      new AnswerCache(
          new Policy(
              ZERO,
              1,
              false,
              ZERO,
              0,
              0,
              ZERO,
              1,
              ZERO,
              false,
              KeyFolding.UNKNOWN,
              ofHours(1),
              50,
              context -> null),
          context -> null,
          hit -> {},
          1_000_000);

  private static Address address(String text) {
    return new Address("file", List.of(new Address.Part(text, true)));
  }

  private Object get(Object question, Object answer) {
    return cache.get(question, Mono.just(answer), false).block();
  }

  private long keptOf(IntFunction<Object> question, Object answer) {
    IntStream.range(0, 200).forEach(i -> get(question.apply(i), answer));
    return IntStream.range(0, 200)
        .filter(i -> get(question.apply(i), Nothing.MISSING) != Nothing.MISSING)
        .count();
  }

  @Test
  void largeAnswersAreBoundedByTheirBytes() {
    assertThat(keptOf(i -> address("a" + i), Map.of("list", List.of(LARGE)))).isEqualTo(9);
  }

  @Test
  void longAddressesCountToo() {
    assertThat(keptOf(i -> address(LARGE + i), "small")).isEqualTo(9);
  }

  @Test
  void smallAnswersAreBoundedByTheirNumber() {
    assertThat(keptOf(i -> address("a" + i), "small")).isEqualTo(50);
  }

  @Test
  void rowsAreBoundedByTheirNumberAlone() {
    assertThat(keptOf(i -> i, LARGE)).isEqualTo(50);
  }

  @Test
  void anAnswerBeyondTheBoundIsKeptAsTheSameObject() {
    Object first = get(address("a"), LARGE.repeat(20));
    get(address("b"), "small");

    assertThat(get(address("a"), LARGE.repeat(20))).isSameAs(first);
  }
}

package dev.sluice.reactor.internal.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;
import reactor.util.context.Context;

class SingleFlightTest {
  private final List<String> callers = new ArrayList<>();

  private <T> Mono<T> recorded(Mono<T> call) {
    return Mono.deferContextual(
        context -> {
          callers.add(context.getOrDefault("caller", "nobody"));
          return call;
        });
  }

  @Test
  void makesNoCallForOneWhoCancelsWhileSubscribing() {
    Mono<String> shared = SingleFlight.of(recorded(Mono.just("answer")));
    shared.subscribe(null, null, null, subscription -> subscription.cancel());
    assertThat(callers).isEmpty();
    StepVerifier.create(shared.contextWrite(Context.of("caller", "b")))
        .expectNext("answer")
        .verifyComplete();
    assertThat(callers).containsExactly("b");
  }

  @Test
  void goesOnWithTheContextOfOneWhoStillWaits() {
    Sinks.Empty<Void> admitted = Sinks.empty();
    Mono<String> shared = SingleFlight.of(admitted.asMono().then(recorded(Mono.just("answer"))));
    List<String> answers = new ArrayList<>();
    Disposable first = shared.contextWrite(Context.of("caller", "a")).subscribe(answers::add);
    shared.contextWrite(Context.of("caller", "b")).subscribe(answers::add);
    first.dispose();
    admitted.tryEmitEmpty();
    assertThat(callers).containsExactly("b");
    assertThat(answers).containsExactly("answer");
  }

  @Test
  void replaysValuesButNotErrors() {
    Mono<String> shared =
        SingleFlight.of(
            recorded(
                Mono.defer(
                    () -> callers.size() == 1 ? Mono.error(new IOException()) : Mono.just("ok"))));
    StepVerifier.create(shared).verifyError(IOException.class);
    StepVerifier.create(shared.repeat(1)).expectNext("ok", "ok").verifyComplete();
    assertThat(callers).hasSize(2);
  }

  @Test
  void servesAsManySubscribersAsNestedArraysBring() {
    int subscribers = 300_000;
    Sinks.One<String> answer = Sinks.one();
    Mono<String> shared = SingleFlight.of(recorded(answer.asMono()));
    List<String> answers = new ArrayList<>();
    List<Disposable> all =
        Stream.generate(() -> shared.subscribe(answers::add)).limit(subscribers).toList();
    all.subList(0, subscribers / 2).forEach(Disposable::dispose);
    answer.tryEmitValue("answer");
    assertThat(answers).hasSize(subscribers / 2);
    assertThat(callers).hasSize(1);
  }
}

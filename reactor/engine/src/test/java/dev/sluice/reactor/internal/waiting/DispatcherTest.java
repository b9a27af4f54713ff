package dev.sluice.reactor.internal.waiting;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.sluice.Limits;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Settings;
import dev.sluice.reactor.internal.sources.KeyFolding;
import dev.sluice.reactor.internal.sources.Lookup;
import dev.sluice.reactor.internal.sources.Observer;
import dev.sluice.reactor.internal.sources.Policy;
import dev.sluice.reactor.internal.sources.Registrations;
import dev.sluice.reactor.internal.sources.Registry;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class DispatcherTest {
  /** A cache shares one validation's call, and another may be the first to subscribe to it. */
  @Test
  void sendsAKeyThatJoinsOutsideItsTurns() {
    var given =
        new Registrations(
            new Policy(
                ofSeconds(5),
                1,
                true,
                ofSeconds(5),
                0,
                0,
                ZERO,
                10,
                ofMillis(50),
                false,
                KeyFolding.UNKNOWN,
                ZERO,
                0,
                context -> null));
    given.lookup("all", Lookup.ofKeys(Object.class, Flux::fromIterable));
    var registry =
        new Registry(
            given, Settings.trusting(Limits.defaults(), BuiltInReader.INSTANCE), Observer.NONE);
    var question = new Question(Question.Kind.LOOKUP, "all", 1L);
    StepVerifier.create(registry.answer(question, Dispatcher.forOneValue()))
        .expectNext(true)
        .expectComplete()
        .verify(ofSeconds(5));
  }
}

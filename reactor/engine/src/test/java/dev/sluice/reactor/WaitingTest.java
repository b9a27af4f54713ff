package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Ref;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Violation;
import dev.sluice.types.ObjectSchema;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;
import reactor.util.context.Context;

/** How And, Or, arrays and objects wait, in virtual time. A rule is named after what it does. */
class WaitingTest {
  private final List<String> events = new CopyOnWriteArrayList<>();

  private Sluice.Builder rules() {
    var builder = Sluice.builder().policy(SourcePolicy.defaults().timeout(ofSeconds(60)));
    for (int seconds = 1; seconds <= 9; seconds++) {
      Duration delay = ofSeconds(seconds);
      Map.of(
              "yes",
              Mono.just(true),
              "no",
              Mono.just(false),
              "down",
              Mono.<Boolean>error(new IOException("jdbc://user:s3cr3t@db")))
          .forEach(
              (answer, mono) -> {
                String name = answer + delay.toSeconds();
                builder.asyncRule(
                    name,
                    value ->
                        Mono.delay(delay)
                            .then(mono)
                            .doOnSubscribe(s -> events.add("start " + name))
                            .doOnCancel(() -> events.add("cancel " + name)));
              });
    }
    return builder;
  }

  private StepVerifier.Step<Result> after(int seconds, Schema schema, Object value) {
    return after(seconds, rules().build().compile(schema), value);
  }

  private StepVerifier.Step<Result> after(int seconds, Validator validator, Object value) {
    return StepVerifier.withVirtualTime(() -> validator.apply(value))
        .expectSubscription()
        .expectNoEvent(ofSeconds(seconds));
  }

  private static Consumer<Result> gives(Object value) {
    return result -> assertThat(result.value()).isEqualTo(value);
  }

  private static Consumer<Result> rejects(String... paths) {
    return result -> assertThat(result.violations()).map(Violation::path).containsExactly(paths);
  }

  @BeforeAll
  static void neverHang() {
    StepVerifier.setDefaultTimeout(ofSeconds(30));
  }

  @Test
  void andWaitsForEachStepInTurnAndStopsAtTheFirstFailure() {
    after(3, and(string().trim().check("yes1"), integer().check("yes2")), " 7 ")
        .assertNext(gives(7L))
        .verifyComplete();
    events.clear();
    after(1, and(any().check("no1"), any().check("yes2")), 7)
        .assertNext(rejects(""))
        .verifyComplete();
    assertThat(events).containsExactly("start no1");
  }

  @Test
  void orTakesTheTimeOfTheSlowerAlternativeAndNotTheSum() {
    after(3, or(integer().check("no3"), string().check("yes2")), "7")
        .assertNext(gives("7"))
        .verifyComplete();
    after(3, or(integer().check("no2"), string().check("yes3")), "7")
        .assertNext(gives("7"))
        .verifyComplete();
  }

  @Test
  void orPrefersTheEarlierAlternativeAndCancelsTheRest() {
    after(3, or(integer().check("yes3"), string().check("yes1"), any().check("yes9")), "7")
        .assertNext(gives(7L))
        .verifyComplete();
    assertThat(events).contains("cancel yes9");
  }

  @Test
  void orStartsNothingAfterAnAlternativeThatHasSucceeded() {
    after(1, or(integer().check("no1"), string(), any().check("yes2")), "7")
        .assertNext(gives("7"))
        .verifyComplete();
    assertThat(events).containsExactly("start no1");
  }

  @Test
  void anOutageCountsOnlyIfOrGetsThere() {
    after(
            2,
            or(integer().check("yes2"), any().check("down1"), integer().min(ref("context://gone"))),
            "7")
        .assertNext(gives(7L))
        .verifyComplete();
    after(2, or(integer().check("down2"), any().check("yes1")), "7")
        .verifyError(CouldNotCheckException.class);
    after(1, or(integer().check("no1"), integer().min(ref("context://gone")), any()), "7")
        .verifyError(CouldNotCheckException.class);
  }

  @Test
  void anOutageIsNeverAVerdictAndNamesOnlyItsSource() {
    Schema down = any().check("down1");
    for (Schema schema :
        List.of(down, not(down), when(down).otherwise(any()), array().filter(down))) {
      after(1, schema, List.of(1))
          .verifyErrorMessage("Could not check: rule \"down1\" failed with IOException");
    }
  }

  @Test
  void entriesAndKeysWaitTogetherAndAreReportedInOrder() {
    Schema schema =
        object()
            .key("a", any().check("no3"))
            .key("b", array().item(integer().check("no1")))
            .key("c", integer());
    after(3, schema, Map.of("a", 1, "b", List.of(1, "x", 2), "c", "x"))
        .assertNext(rejects("/a", "/b/0", "/b/1", "/b/2", "/c"))
        .verifyComplete();
  }

  @Test
  void aKeyWaitsForTheKeyThatItRefersTo() {
    Schema schema =
        object()
            .key("to", integer().min(ref("from")).check("yes1"))
            .key("from", integer().check("yes2"));
    after(3, schema, Map.of("from", "1", "to", 2))
        .assertNext(gives(Map.of("from", 1L, "to", 2L)))
        .verifyComplete();
    after(2, schema, Map.of("from", "3", "to", 2)).assertNext(rejects("/to")).verifyComplete();
  }

  @Test
  void concurrencyIsBoundedForArraysAndForSources() {
    Schema schema = array().item(any().check("yes1"));
    List<Integer> six = List.of(1, 2, 3, 4, 5, 6);
    after(3, rules().concurrency(2).build().compile(schema), six)
        .assertNext(gives(six))
        .verifyComplete();
    after(
            2,
            rules()
                .policy("yes1", SourcePolicy.defaults().maxConcurrency(3))
                .build()
                .compile(schema),
            six)
        .assertNext(gives(six))
        .verifyComplete();
  }

  @Test
  void failingFastCancelsWhatIsStillWaiting() {
    Validator validator =
        rules()
            .failFast(true)
            .build()
            .compile(object().key("a", any().check("no1")).key("b", any().check("yes9")));
    after(1, validator, Map.of("a", 1, "b", 1)).assertNext(rejects("/a")).verifyComplete();
    assertThat(events).contains("cancel yes9");
  }

  @Test
  void nothingRunsBeforeSubscriptionAndCancellingReachesTheSource() {
    Validator validator = rules().build().compile(array().item(any().check("yes5")));
    Mono<Result> result = validator.apply(List.of(1, 1));
    assertThat(events).isEmpty();
    StepVerifier.withVirtualTime(() -> result).thenAwait(ofSeconds(1)).thenCancel().verify();
    assertThat(events).containsExactly("start yes5", "cancel yes5");
  }

  @Test
  void aLateSourceIsRetriedWithBackOffAndThenNamed() {
    SourcePolicy policy = SourcePolicy.defaults().timeout(ofSeconds(2)).retry(2, ofSeconds(1));
    after(8, rules().policy("yes9", policy).build().compile(any().check("yes9")), 1)
        .thenAwait(ofSeconds(10))
        .verifyErrorMessage("Could not check: rule \"yes9\" did not answer within 2000 ms");
    assertThat(events).filteredOn("start yes9"::equals).hasSize(3);
  }

  @Test
  void thoseQueuedForASourceThatHangsAreToldAtItsFirstTimeOut() {
    Validator validator =
        rules()
            .policy("yes9", SourcePolicy.defaults().timeout(ofSeconds(2)).maxConcurrency(1))
            .build()
            .compile(any().check("yes9"));
    StepVerifier.withVirtualTime(
            () ->
                Flux.range(0, 5)
                    .flatMap(i -> validator.apply(i).materialize())
                    .filter(Signal::isOnError)
                    .count())
        .thenAwait(ofSeconds(2))
        .expectNext(5L)
        .verifyComplete();
  }

  @Test
  void referencesInCodeResolveTogether() {
    var subscriptions = new AtomicInteger();
    Mono<Integer> max =
        Mono.defer(() -> Mono.delay(ofSeconds(2)))
            .thenReturn(5)
            .doOnSubscribe(s -> subscriptions.incrementAndGet());
    Ref min =
        ref(Mono.error(new IOException()))
            .or(ref(Mono.empty()))
            .or(ref(Mono.defer(() -> Mono.delay(ofSeconds(1))).thenReturn("2")));
    Schema entry =
        integer()
            .min(min)
            .max(ref(max))
            .deny(ref(Flux.just(3, 9)))
            .multipleOf(ref(CompletableFuture.completedFuture(1)));
    after(2, array().item(entry), List.of(1, 2, 3, 6))
        .assertNext(rejects("/0", "/2", "/3"))
        .verifyComplete();
    assertThat(subscriptions).hasValue(1);
  }

  @Test
  void theReactorContextReachesRulesAndReferences() {
    Validator validator =
        Sluice.builder()
            .asyncRule(
                "own",
                value ->
                    Mono.deferContextual(context -> Mono.just(value.equals(context.get("tenant")))))
            .build()
            .compile(array().item(string().check("own").maxLength(ref("context://max"))));
    Context context = Context.of("tenant", "abc", "max", 3);
    StepVerifier.create(validator.apply(List.of("abc", "x")).contextWrite(context))
        .assertNext(rejects("/1"))
        .verifyComplete();
    StepVerifier.create(validator.apply(List.of("abc"), Map.of("max", 2)).contextWrite(context))
        .assertNext(rejects("/0"))
        .verifyComplete();
  }

  @Test
  void waitingAtEveryLevelOfTheDeepestInputFitsTheStack() {
    Schema node = or(integer(), and(object().key("next", definition("n")).check("now")));
    Validator validator =
        Sluice.builder()
            .asyncRule("now", value -> Mono.just(true))
            .build()
            .compile(definition("n").define("n", node));
    byte[] json = ("{\"next\":".repeat(500) + "1" + "}".repeat(500)).getBytes(UTF_8);
    assertThat(Watchdogs.await(validator.applyJson(json)).violations()).isEmpty();
  }

  @Test
  void alternativesThatRecurseAndWaitStayLinear() {
    ObjectSchema link =
        object().key("id", any().check("yes1")).key("next", definition("n").optional());
    Validator validator =
        rules().build().compile(definition("n").define("n", or(link.key("a", any()), link)));
    byte[] json = ("{\"id\":1,\"next\":".repeat(200) + "null" + "}".repeat(200)).getBytes(UTF_8);
    StepVerifier.withVirtualTime(() -> validator.applyJson(json))
        .thenAwait(ofSeconds(1))
        .expectNextMatches(Result::isValid)
        .verifyComplete();
  }

  @Test
  void aNameThatIsNotRegisteredIsASchemaError() {
    Sluice sluice = rules().lookup("customers", Flux::fromIterable).build();
    assertThatThrownBy(
            () ->
                sluice.compile(
                    any()
                        .check("yess1")
                        .foundIn("customer")
                        .loadFrom("customers")
                        .defaultValue(ref("htp://a"))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(
            "did you mean \"yes1\"",
            "did you mean \"customers\"",
            "register it as a loader",
            "did you mean \"http\"");
    assertThatThrownBy(() -> rules().policy("yess1", SourcePolicy.defaults()).build())
        .hasMessageContaining("did you mean \"yes1\"");
  }
}

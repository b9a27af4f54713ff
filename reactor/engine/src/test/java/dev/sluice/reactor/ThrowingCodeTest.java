package dev.sluice.reactor;

import static dev.sluice.Schemas.and;
import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.or;
import static dev.sluice.Schemas.ref;
import static dev.sluice.Schemas.string;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.spi.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SignalType;
import reactor.core.scheduler.Schedulers;

/** Whatever the user's code throws, and wherever, a validation ends and no event is lost. */
class ThrowingCodeTest {
  private static final long BAD = 13;

  private static final List<Supplier<Throwable>> THROWABLES =
      List.of(
          IllegalStateException::new,
          IOException::new,
          InterruptedException::new,
          Throwable::new,
          AssertionError::new,
          StackOverflowError::new,
          OutOfMemoryError::new,
          NoClassDefFoundError::new,
          () -> Exceptions.bubble(new IOException()),
          () -> Exceptions.errorCallbackNotImplemented(new IOException()));

  enum Code {
    RULE,
    TYPED_RULE,
    TRANSFORM,
    ASYNC_RULE,
    ASYNC_RULE_LATER,
    ASYNC_TRANSFORM,
    LOOKUP,
    LOOKUP_LATER,
    LOADER,
    SOURCE,
    REFERENCE_STEP,
    OWN_TYPE
  }

  enum Place {
    AT_ONCE,
    AFTER_A_BATCH,
    AFTER_TWO_WAITS,
    IN_AN_ARRAY,
    IN_AN_ALTERNATIVE
  }

  @RegisterExtension final StoppedClock time = new StoppedClock();

  private Supplier<Throwable> thrown = IllegalStateException::new;

  static Stream<Object[]> cases() {
    return Stream.of(Code.values())
        .flatMap(code -> Stream.of(Place.values()).map(place -> new Object[] {code, place}));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aMonoEndsWithOneError(Code code, Place place) {
    Validator validator = validator(code, place);
    for (Supplier<Throwable> each : THROWABLES) {
      thrown = each;
      List<SignalType> signals = new ArrayList<>();

      validator.apply(event(BAD)).materialize().subscribe(signal -> signals.add(signal.getType()));
      validator.apply(event(1)).materialize().subscribe(signal -> signals.add(signal.getType()));
      time.advanceTimeBy(ofMinutes(1));

      // An overflow in the first steps is taken for data that is too deep.
      boolean isLimit =
          code == Code.OWN_TYPE
              && place == Place.AT_ONCE
              && each.get() instanceof StackOverflowError;
      assertThat(signals)
          .as("%s", each.get())
          .containsExactlyInAnyOrder(
              isLimit ? SignalType.ON_NEXT : SignalType.ON_ERROR, SignalType.ON_NEXT);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aStreamAccountsForEachEventOnce(Code code, Place place) {
    var random = new Random((code.name() + place.name()).hashCode());
    Validator validator = validator(code, place);
    for (Supplier<Throwable> each : THROWABLES) {
      thrown = each;
      boolean setsAside = random.nextBoolean();
      int bad = random.nextInt(12);
      var stream = new Ledger();
      List<Object> aside = new ArrayList<>();

      stream.run(
          IntStream.range(0, 12).mapToObj(at -> event(at == bad ? BAD : at)).toList(),
          events ->
              events
                  .transform(
                      validator
                          .onOutage(
                              setsAside
                                  ? OutagePolicy.setAside((event, outage) -> aside.add(event))
                                  : OutagePolicy.stop())
                          .checked())
                  .map(Checked::event));

      String seen = each.get() + (setsAside ? " set aside" : " stops");
      stream.assertAccounted(seen, aside);
      if (setsAside && code != Code.OWN_TYPE) {
        // Reactor signals no fatal error of the lookup's own operators, so the whole batch is late.
        boolean isLate = code == Code.LOOKUP_LATER && Exceptions.isFatal(each.get());
        assertThat(aside).as(seen).contains(event(BAD)).matches(all -> isLate || all.size() == 1);
        assertThat(stream.errors).as(seen).isEmpty();
      } else if (code != Code.OWN_TYPE) {
        assertThat(stream.errors)
            .as(seen)
            .singleElement()
            .isInstanceOf(CouldNotCheckException.class);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("places")
  void theCodeAroundAStreamEndsItWithAnError(Place place) {
    Validator validator = validator(Code.RULE, place);
    List<Object> events = List.of(event(1), event(BAD), event(2));
    for (Supplier<Throwable> each : THROWABLES) {
      thrown = each;
      var byPayload = new Ledger();
      var byHandler = new Ledger();
      var byRejects = new Ledger();

      byPayload.run(
          events,
          all ->
              all.transform(
                      validator.checked(event -> event.equals(event(BAD)) ? pass(BAD) : event))
                  .map(Checked::event));
      byHandler.run(
          events,
          all ->
              all.transform(
                      validator
                          .onOutage(OutagePolicy.setAside((event, outage) -> pass(BAD)))
                          .checked())
                  .map(Checked::event));
      byRejects.run(
          List.of("no object"), all -> all.transform(validator.validValues(reject -> pass(BAD))));

      byPayload.assertAccounted(each.get() + " by the payload", List.of());
      byHandler.assertAccounted(each.get() + " by the handler", List.of());
      assertThat(List.of(byPayload, byHandler, byRejects))
          .as("%s", each.get())
          .allMatch(stream -> stream.errors.size() == 1);
    }
  }

  @Test
  void aFallbackCoversAFailedStepButNotALackOfMemory() {
    Validator validator =
        Sluice.builder()
            .build()
            .compile(integer().min(Schemas.constant(BAD).map(this::pass).orElse(1)));

    assertThat(validator.apply(5).block().isValid()).isTrue();
    thrown = OutOfMemoryError::new;
    assertThatThrownBy(() -> validator.apply(5).block())
        .isInstanceOf(CouldNotCheckException.class)
        .hasRootCauseInstanceOf(OutOfMemoryError.class);
  }

  static Place[] places() {
    return Place.values();
  }

  private Validator validator(Code code, Place place) {
    Schema throwing =
        switch (code) {
          case RULE, TYPED_RULE, ASYNC_RULE, ASYNC_RULE_LATER -> integer().check(code.name());
          case TRANSFORM, ASYNC_TRANSFORM -> integer().transform(code.name());
          case LOOKUP, LOOKUP_LATER, LOADER -> integer().foundIn(code.name());
          case SOURCE -> integer().min(ref("own://<<</id>>>"));
          case REFERENCE_STEP -> integer().min(ref("/id").map(this::pass));
          case OWN_TYPE ->
              Schemas.loader()
                  .with(
                      Type.<Object>of(
                          "own", "a number", (input, arguments) -> pass(input), List.of()))
                  .parse("{type: own}");
        };
    Schema waiting = integer().foundIn("all");
    Schema value =
        switch (place) {
          case AT_ONCE -> throwing;
          case AFTER_A_BATCH -> and(waiting, throwing);
          case AFTER_TWO_WAITS -> and(waiting, integer().check("slow"), throwing);
          case IN_AN_ARRAY -> array().toArray().item(and(waiting, throwing));
          case IN_AN_ALTERNATIVE ->
              or(and(waiting, string().allow("none")), and(waiting, throwing));
        };
    return Sluice.builder()
        .lookup("all", keys -> Flux.fromIterable(keys).delaySubscription(ofMillis(5)))
        .asyncRule("slow", any -> Mono.just(true).delayElement(ofMillis(5)))
        .rule("RULE", id -> pass(id) != null)
        .rule("TYPED_RULE", Long.class, (id, context) -> pass(id) == null ? null : List.of())
        .transform("TRANSFORM", Long.class, this::pass)
        .asyncRule("ASYNC_RULE", id -> Mono.just(pass(id) != null))
        .asyncRule("ASYNC_RULE_LATER", id -> later().map(tick -> pass(id) != null))
        .asyncTransform("ASYNC_TRANSFORM", Long.class, id -> Mono.just(pass(id)))
        .lookup("LOOKUP", keys -> Flux.fromIterable(keys.stream().map(this::pass).toList()))
        .lookup("LOOKUP_LATER", keys -> later().flatMapIterable(tick -> keys).map(this::pass))
        .loader("LOADER", Long.class, keys -> Flux.fromIterable(keys), id -> (Long) pass(id))
        .source("own", id -> Mono.just(pass(Long.valueOf(id))))
        .build()
        .compile(object().key("id", integer()).key("value", value));
  }

  /** A thread outlives what Reactor throws at it, and the virtual clock has to be made to. */
  private static Mono<Integer> later() {
    return Mono.create(
        sink ->
            Schedulers.parallel()
                .schedule(new FutureTask<>(() -> sink.success(0), null), 5, TimeUnit.MILLISECONDS));
  }

  private static Object event(long id) {
    return Map.of("id", id, "value", id);
  }

  @SuppressWarnings("unchecked")
  private <E extends Throwable> Object pass(Object value) throws E {
    if (value.equals(BAD)) {
      throw (E) thrown.get();
    }
    return value;
  }

  /** Records what becomes of the events that a stream has read. */
  private final class Ledger {
    final List<Object> read = new ArrayList<>();
    final List<Object> accounted = new ArrayList<>();
    final List<Throwable> errors = new ArrayList<>();
    int completions;

    void run(List<Object> events, Function<Flux<Object>, Flux<Object>> checking) {
      Flux.interval(ofMillis(1))
          .take(events.size())
          .onBackpressureBuffer()
          .map(at -> events.get(at.intValue()))
          .doOnNext(read::add)
          .transform(checking)
          .doOnDiscard(Map.class, accounted::add)
          .subscribe(accounted::add, errors::add, () -> completions++);
      time.advanceTimeBy(ofMinutes(5));
    }

    void assertAccounted(String description, List<Object> aside) {
      assertThat(errors.size() + completions).as(description).isOne();
      assertThat(Stream.concat(accounted.stream(), aside.stream()))
          .as(description)
          .containsExactlyInAnyOrderElementsOf(read);
    }
  }
}

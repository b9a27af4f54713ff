package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Json;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Seeded properties: every way of running gives the same result, and no input gives an exception.
 */
class EquivalenceTest {
  private static final int SCHEMAS = Integer.getInteger("sluice.schemas", 1_000);
  private static final int VALUES = 12;
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2024-03-13T23:15:00Z"), ZoneOffset.UTC);

  private static final JsonMapper JACKSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private record Case(long seed, Schema schema, List<Object> values) {
    static Case of(long seed) {
      var random = new RandomSchemas(seed);
      Schema schema = random.schema();
      return new Case(
          seed,
          schema,
          Stream.generate(() -> random.value(schema, schema, 5)).limit(VALUES).toList());
    }
  }

  private static boolean isOdd(Object value) {
    return Json.write(value).length() % 4 > 0;
  }

  private static Sluice.Builder plain() {
    return Sluice.builder()
        .clock(CLOCK)
        .rule("odd", EquivalenceTest::isOdd)
        .transform("wrap", Object.class, List::of);
  }

  private static String shown(Result result) {
    assertThat(result.violations().isEmpty()).isEqualTo(result.isValid());
    return result.isValid()
        ? Json.write(result.value()) + result.warnings()
        : result.violations().stream().map(each -> each.code() + " " + each).toList().toString();
  }

  private static String shown(Mono<Result> result) {
    return shown(result.block(Duration.ofSeconds(60)));
  }

  @Test
  void alternativesReportTheSameWhetherARuleOnTheirKeyWaitsOrNot() {
    Schema schema =
        Schemas.parse(
            """
        type: or
        or:
          - {type: object, keys: {kind: {type: integer, allow: [1, 2], check: odd}}}
          - {type: object, keys: {kind: {type: integer, allow: 3}}}
        """);
    Sluice plain = Sluice.builder().rule("odd", value -> false).build();
    Sluice waiting = Sluice.builder().asyncRule("odd", value -> Mono.just(false)).build();

    assertThat(shown(waiting.compile(schema).apply(Map.of("kind", 2))))
        .startsWith("[no_alternative")
        .isEqualTo(shown(plain.compile(schema).apply(Map.of("kind", 2))));
  }

  @Test
  void allWaysOfRunningAgree() {
    Sluice direct = plain().build();
    Sluice failingFast = plain().failFast(true).build();
    Sluice waiting =
        Sluice.builder()
            .clock(CLOCK)
            .concurrency(2)
            .asyncTransform(
                "wrap",
                Object.class,
                value -> Mono.just(List.of(value)).publishOn(Schedulers.parallel()))
            .asyncRule("odd", value -> Mono.just(isOdd(value)).publishOn(Schedulers.parallel()))
            .build();
    int valid = 0;
    for (long seed = 0; seed < SCHEMAS; seed++) {
      Case given = Case.of(seed);
      assertThat(Schemas.parse(given.schema.toJson())).isEqualTo(given.schema);
      Validator validator = direct.compile(given.schema);
      Validator fast = failingFast.compile(given.schema);
      Validator slow = waiting.compile(given.schema);
      Checker checker =
          Checker.builder()
              .clock(CLOCK)
              .rule("odd", EquivalenceTest::isOdd)
              .transform("wrap", Object.class, List::of)
              .compile(Schemas.parse(given.schema.toYaml()));
      for (Object value : given.values) {
        String json = Json.write(value);
        byte[] bytes = json.getBytes(UTF_8);
        try {
          Result result = checker.check(value);
          assertThat(
                  List.of(
                      shown(validator.apply(value)),
                      shown(validator.applyJson(bytes)),
                      shown(validator.apply(JACKSON.readTree(bytes))),
                      shown(slow.apply(value)),
                      shown(slow.applyJson(bytes))))
              .containsOnly(shown(result));
          assertThat(shown(fast.applyJson(bytes))).isEqualTo(shown(fast.apply(value)));
          assertThat(fast.apply(value).block().violations()).hasSize(result.isValid() ? 0 : 1);
          assertThat(Json.write(value)).as("the input afterwards").isEqualTo(json);
          valid += result.isValid() ? 1 : 0;
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError(
              "seed " + seed + ": " + json + " against " + given.schema.toJson() + ": " + e, e);
        }
      }
    }
    assertThat(valid / (double) (SCHEMAS * VALUES))
        .as("the share of valid values")
        .isBetween(0.25, 0.75);
  }

  @Test
  void aValidatorGivesTheSameResultsAfterManyUses() {
    for (long seed = 0; seed < 60; seed++) {
      Case given = Case.of(seed);
      Validator validator = plain().build().compile(given.schema);
      List<String> first =
          given.values.stream().map(validator).map(EquivalenceTest::shown).toList();
      Flux.range(0, VALUES * 1_001)
          .concatMap(i -> validator.apply(given.values.get(i % VALUES)))
          .blockLast();
      assertThat(given.values.stream().map(validator).map(EquivalenceTest::shown))
          .as("seed %d", seed)
          .isEqualTo(first);
    }
  }

  @Test
  void oneValidatorServesManyThreads() {
    for (long seed = 0; seed < 200; seed++) {
      Case given = Case.of(seed);
      Validator fresh = plain().build().compile(given.schema);
      List<String> together =
          Flux.range(0, VALUES * 8)
              .flatMapSequential(
                  i ->
                      fresh
                          .apply(given.values.get(i % VALUES))
                          .subscribeOn(Schedulers.boundedElastic()))
              .map(EquivalenceTest::shown)
              .collectList()
              .block();
      assertThat(together)
          .as("seed %d", seed)
          .isEqualTo(
              IntStream.range(0, VALUES * 8)
                  .mapToObj(i -> shown(fresh.apply(given.values.get(i % VALUES))))
                  .toList());
    }
  }

  @Test
  void theJvmsZoneLocaleAndCharsetChangeNothing() throws IOException {
    String elsewhere =
        FreshJvm.run(
            EquivalenceTest.class,
            List.of(
                "-Duser.timezone=Pacific/Kiritimati",
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Dfile.encoding=ISO-8859-1"));
    assertThat(elsewhere.lines().toList()).containsSequence(transcript().lines().toList());
  }

  public static void main(String[] arguments) {
    System.out.writeBytes(transcript().getBytes(UTF_8));
    System.out.flush();
  }

  private static String transcript() {
    Sluice sluice = plain().build();
    return LongStream.range(0, 400)
        .mapToObj(Case::of)
        .flatMap(
            given ->
                given.values.stream().map(sluice.compile(given.schema)).map(EquivalenceTest::shown))
        .collect(joining("\n", "\n", "\n"));
  }
}

package dev.sluice.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Literals;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Seeded laws: what must not change a verdict, whatever else a schema has. */
class LawsTest {
  private static final int SCHEMAS = Integer.getInteger("sluice.schemas", 200);
  private static final int VALUES = 20;
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneOffset.UTC);
  private static final Sluice PLAIN =
      Sluice.builder()
          .clock(CLOCK)
          .rule("odd", LawsTest::isOdd)
          .transform("wrap", Object.class, List::of)
          .build();
  private static final Sluice WAITING =
      Sluice.builder()
          .clock(CLOCK)
          .asyncRule("odd", value -> Mono.just(isOdd(value)).publishOn(Schedulers.parallel()))
          .build();

  /** A rule that asks only what a value is: neither the order of its keys, nor its unit or zone. */
  private static boolean isOdd(Object value) {
    return value instanceof Map<?, ?> map
        ? map.values().stream().filter(member -> member instanceof String).count() % 2 == 0
        : Values.text(value).length() % 3 > 0;
  }

  /** The wrappers that must be as good as none. */
  private enum Wrapper {
    AND("{type: and}", "and"),
    OR("{type: or}", "or"),
    IF("{type: if, if: {type: any}}", "then"),
    ELSE("{type: if, if: {type: any, forbidden: true}}", "else"),
    REF("{type: ref}", "ref");

    private final String around;
    private final String option;

    Wrapper(String around, String option) {
      this.around = around;
      this.option = option;
    }

    void wrap(Map<String, Object> schema) {
      Map<String, Object> inner = new LinkedHashMap<>(schema);
      schema.clear();
      schema.putAll(TangledSchemas.map(around));
      schema.put(option, this == AND || this == OR ? List.of(inner) : inner);
    }
  }

  private static Validator compile(Sluice sluice, Map<String, Object> schema) {
    return sluice.compile(Schemas.loader().fromData(schema));
  }

  private static Result run(Validator validator, Object value) {
    Result result = validator.apply(value).block();
    assertThat(result.violations().isEmpty())
        .as("a verdict with its reasons")
        .isEqualTo(result.isValid());
    return result;
  }

  private static String outcome(Result result) {
    return result.isValid() ? Json.write(result.value()) : "invalid";
  }

  /** Compares each value's results before and after a change of the schema. */
  private static void holds(
      Consumer<TangledSchemas> before,
      Consumer<TangledSchemas> change,
      BiConsumer<Result, Result> law) {
    int valid = 0;
    for (long seed = 0; seed < SCHEMAS; seed++) {
      var tangled = new TangledSchemas(seed);
      before.accept(tangled);
      String written = Json.write(tangled.schema);
      Validator original = compile(PLAIN, tangled.schema);
      change.accept(tangled);
      Validator changed = compile(PLAIN, tangled.schema);
      for (int count = 0; count < VALUES; count++) {
        Object value = tangled.value();
        Result expected = run(original, value);
        Result actual = run(changed, value);
        try {
          law.accept(expected, actual);
        } catch (AssertionError broken) {
          throw new AssertionError(
              "seed %d: %s%n%s under %s%n%s under %s"
                  .formatted(
                      seed,
                      Json.write(value),
                      expected,
                      written,
                      actual,
                      Json.write(tangled.schema)),
              broken);
        }
        valid += expected.isValid() ? 1 : 0;
      }
    }
    assertThat(valid / (double) (SCHEMAS * VALUES))
        .as("the share of valid values")
        .isBetween(0.05, 0.8);
  }

  private static void addOutputs(TangledSchemas tangled) {
    tangled.outputs.forEach(
        (index, outputs) -> {
          if (tangled.pick(List.of(true, true, false))) {
            tangled.places.get(index).putAll(Values.asMap(tangled.pick(outputs)));
          }
        });
  }

  private static void wrapSome(TangledSchemas tangled) {
    for (int count = 0; count < 5; count++) {
      tangled.<Wrapper>pick(List.of(Wrapper.values())).wrap(tangled.pick(tangled.places));
    }
  }

  @Test
  void aWrapperChangesNoResult() {
    holds(
        LawsTest::addOutputs,
        LawsTest::wrapSome,
        (before, after) -> assertThat(outcome(after)).isEqualTo(outcome(before)));
  }

  @Test
  void anOutputOptionChangesNoVerdict() {
    holds(
        tangled -> {},
        LawsTest::addOutputs,
        (before, after) -> assertThat(paths(after)).isEqualTo(paths(before)));
  }

  private static List<String> paths(Result result) {
    return result.violations().stream().map(Violation::path).sorted().toList();
  }

  @Test
  void aCheckThatOnlyWarnsChangesNoResult() {
    holds(
        LawsTest::addOutputs,
        tangled -> {
          Map<String, Object> place = tangled.pick(tangled.places);
          // What the schema says of an absent value has to stay on the outside.
          Map<String, Object> step = new LinkedHashMap<>(place);
          place
              .keySet()
              .retainAll(Set.of("optional", "nullable", "requiredIf", "forbiddenIf", "stripEmpty"));
          if (step.containsKey("subject")) {
            place.putAll(step);
          } else {
            place.putAll(
                Map.of(
                    "type",
                    "and",
                    "and",
                    List.of(
                        step,
                        TangledSchemas.map("{type: any, forbidden: true, severity: warning}"))));
          }
        },
        (before, after) -> assertThat(outcome(after)).isEqualTo(outcome(before)));
  }

  @Test
  void aWarningExcusesNoOtherField() {
    holds(
        LawsTest::addOutputs,
        tangled ->
            tangled
                .places
                .get(0)
                .putAll(
                    Map.of(
                        "deny", List.of(10, 600, "a", true, "2015-05-01"), "severity", "warning")),
        (before, after) -> {
          if (!paths(before).contains("/a")) {
            assertThat(paths(after)).isEqualTo(paths(before));
          }
        });
  }

  @Test
  void theOrderOfTheDeclaredKeysChangesNoVerdict() {
    holds(
        LawsTest::addOutputs,
        tangled -> tangled.schema.put("keys", reversed(tangled.schema.get("keys"), 1)),
        (before, after) -> assertThat(paths(after)).isEqualTo(paths(before)));
  }

  @Test
  void theOrderOfKeysBytesAndWaitingChangeNoViolation() {
    for (long seed = 0; seed < SCHEMAS; seed++) {
      var tangled = new TangledSchemas(seed);
      addOutputs(tangled);
      wrapSome(tangled);
      Validator plain = compile(PLAIN, tangled.schema);
      Validator waiting = compile(WAITING, tangled.schema);
      for (int count = 0; count < VALUES; count++) {
        Object value = tangled.value();
        Object turned = reversed(value, Integer.MAX_VALUE);
        assertThat(
                List.of(
                    plain.apply(turned),
                    plain.applyJson(Json.utf8(value)),
                    waiting.apply(value),
                    waiting.applyJson(Json.utf8(turned))))
            .as("seed %d: %s under %s", seed, Json.write(value), Json.write(tangled.schema))
            .map(result -> result.block().violations().toString())
            .containsOnly(run(plain, value).violations().toString());
      }
    }
  }

  @Test
  void aWrapperAroundAnySchemaOfAnyTypeChangesNoResult() {
    for (long seed = 0; seed < 2L * SCHEMAS; seed++) {
      var random = new RandomSchemas(seed);
      Schema schema = random.schema();
      Map<String, Object> data =
          Values.asMap(
              Literals.mapLeaves(
                  JsonReader.parse(schema.toJson(), Limits.defaults()), leaf -> leaf));
      List<Map<String, Object>> places = new ArrayList<>();
      collectMembers(data, places);
      var choice = new Random(seed);
      places.stream()
          .filter(place -> choice.nextBoolean())
          .forEach(place -> Wrapper.values()[choice.nextInt(Wrapper.values().length)].wrap(place));
      Validator original = PLAIN.compile(schema);
      Validator wrapped = compile(PLAIN, data);
      for (int count = 0; count < VALUES; count++) {
        Object value = random.value(schema, schema, 5);
        assertThat(outcome(run(wrapped, value)))
            .as("seed %d: %s%n%s%n%s", seed, Json.write(value), schema.toJson(), Json.write(data))
            .isEqualTo(outcome(run(original, value)));
      }
    }
  }

  /**
   * Collects the schemas of keys and entries. A tagged union has to see its own, so it keeps them.
   */
  private static void collectMembers(Map<String, Object> schema, List<Map<String, Object>> found) {
    if (schema.containsKey("discriminator")) {
      return;
    }
    for (String option :
        List.of(
            "keys",
            "definitions",
            "entries",
            "list",
            "and",
            "or",
            "not",
            "if",
            "then",
            "else",
            "filter",
            "contains")) {
      Object argument = schema.get(option);
      Collection<?> inner =
          argument instanceof Map<?, ?> map
              ? (option.equals("keys") || option.equals("definitions")
                  ? map.values()
                  : List.of(map))
              : argument instanceof List<?> list ? list : List.of();
      for (Object each : inner) {
        collectMembers(Values.asMap(each), found);
        found.add(Values.asMap(each));
      }
    }
  }

  private static Object reversed(Object value, int depth) {
    if (value instanceof List<?> list) {
      return list.stream().map(entry -> reversed(entry, depth)).toList();
    } else if (depth == 0 || !(value instanceof Map)) {
      return value;
    }
    List<String> keys = new ArrayList<>(Values.asMap(value).keySet());
    Collections.reverse(keys);
    Map<String, Object> turned = new LinkedHashMap<>();
    keys.forEach(key -> turned.put(key, reversed(Values.asMap(value).get(key), depth - 1)));
    return turned;
  }
}

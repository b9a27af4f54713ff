package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.Limit;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Work that could repeat is done once. A budget that allows no more than that is the counter. */
class RepeatedWorkTest {
  private static final String ROWS =
      "{type: object, keys: {big: {type: any}, rows: {type: array, entries: {type: object, keys: {v: %s}}}}}";
  private static final String BIG =
      IntStream.range(0, 2_000).mapToObj(Integer::toString).collect(joining(",", "[", "]"));

  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicReference<String> file = new AtomicReference<>("id\nred\ngreen\n");
  private final Sluice sluice =
      Sluice.builder()
          .limit(Limit.DOCUMENT_WORK, 2_000_000)
          .rule("counted", value -> calls.incrementAndGet() > 0)
          .lookup("ids", Flux::fromIterable)
          .source(
              "own",
              address -> Mono.fromSupplier(() -> new String(file.get().getBytes(UTF_8), UTF_8)))
          .build();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "anyOf: [{properties: {a: SELF}, minProperties: 2}, {properties: {a: SELF}}]",
        "allOf: [{properties: {a: SELF}}, {properties: {a: SELF, b: {}}}]",
        "oneOf: [{properties: {a: SELF}, required: [b]}, {properties: {a: SELF}}]",
        "unevaluatedProperties: false, allOf: [{properties: {a: SELF}}, {properties: {a: SELF}}]",
        "properties: {a: SELF}, patternProperties: {a: SELF}",
        "if: {properties: {a: SELF}}, then: {properties: {a: SELF}}, else: {properties: {a: SELF}}",
        "allOf: [{properties: {a: SELF}}, {not: {not: {properties: {a: SELF}}}}]",
        "properties: {a: SELF, f: {type: number, x-sluice: {foundIn: ids}}}, allOf: [{properties: {a: SELF}}, {properties: {a: SELF}}]"
      })
  void aContractThatRefersToItselfTwiceTakesLinearWork(String keywords) {
    String schema =
        "{$schema: 'https://json-schema.org/draft/2020-12/schema', type: object, "
            + keywords.replace("SELF", "{$ref: '#'}")
            + "}";

    assertThat(check(schema, nested("{}")).violations()).isEmpty();
    assertThat(check(schema, nested("1")).violations())
        .isNotEmpty()
        .extracting(Violation::code)
        .doesNotContain("limit");
  }

  @Test
  void stepsThatFillInADefaultAtEachLevelTakeLinearWork() {
    String step =
        "{type: object, check: counted, keys: {a: {type: ref, ref: n, optional: true}, b: {type: integer, default: 1}}}";

    Result result =
        check(
            "{type: ref, ref: n, definitions: {n: {type: and, and: [%s, %s]}}}"
                .formatted(step, step),
            nested("{}"));

    assertThat(result.value().toString())
        .isEqualTo("{a=".repeat(60) + "{b=1}" + ", b=1}".repeat(60));
    assertThat(calls).hasValueLessThan(6 * 60);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: if, subject: <<</big>>>, if: {type: array, entries: {type: integer}}, then: {type: any}}",
        "{type: any, forbiddenIf: {/big: [1, 2]}}",
        "{type: any, forbiddenIf: {/rows/0/w: <<</big>>>}}",
        "{type: integer, deny: [-5, <<</big>>>]}"
      })
  void rowsThatAskTheSameOfOneLargeValueShareTheAnswer(String option) {
    assertThat(check(ROWS.formatted(option), rows()).violations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: if, subject: <<</big>>>, if: {type: array, entries: {type: integer, min: <<<w>>>}}, then: {type: any}}",
        "{type: any, forbiddenIf: {w: <<</big>>>}}",
        "{type: integer, deny: [<<<w>>>, <<</big>>>]}"
      })
  void rowsThatEachAskSomethingElseSpendTheBudget(String option) {
    assertThat(check(ROWS.formatted(option), rows()).violations())
        .extracting(Violation::code)
        .containsExactly("limit");
  }

  @Test
  void datesFromTheDataAreReadOnceForAllRows() {
    LocalDate first = LocalDate.of(2024, 1, 1);
    String json =
        Json.write(
            Map.of(
                "big",
                IntStream.range(0, 104).mapToObj(at -> first.minusDays(at).toString()).toList(),
                "rows",
                IntStream.range(0, 3_000)
                    .mapToObj(
                        at ->
                            Map.of(
                                "v",
                                first.plusDays(at).toString(),
                                "w",
                                at % 2 == 0 ? "UTC" : "Europe/Berlin"))
                    .toList()));

    assertThat(
            check(ROWS.formatted("{type: datetime, deny: <<</big>>>, timezone: <<<w>>>}"), json)
                .violations())
        .extracting(Violation::path, Violation::code)
        .containsExactly(tuple("/rows/0/v", "denied"));
  }

  @Test
  void aConditionThatLooksAtItsRowIsNotShared() {
    String option =
        "{type: if, subject: <<</big>>>, if: {type: array, entries: {type: integer, min: <<<w>>>}}, then: {type: any}, else: {type: boolean}}";

    Result result =
        check(
            ROWS.formatted(option),
            "{\"big\":" + BIG + ",\"rows\":[{\"w\":0,\"v\":7},{\"w\":1,\"v\":7}]}");

    assertThat(result.violations()).extracting(Violation::path).containsExactly("/rows/1/v");
  }

  @Test
  void aSourceIsParsedAgainOnlyWhenItsTextChanges() {
    Validator validator =
        sluice.compile(Schemas.parse("{type: string, allow: '<<<own://colours#$csv#*/id>>>'}"));

    assertThat(validator.apply("red").block().isValid()).isTrue();
    Object allowed =
        validator.apply("blue").block().violations().get(0).parameters().get("allowed");
    Object again = validator.apply("blue").block().violations().get(0).parameters().get("allowed");
    file.set("id\nblue\n");

    assertThat(((List<?>) again).get(0)).isEqualTo("red").isSameAs(((List<?>) allowed).get(0));
    assertThat(validator.apply("blue").block().isValid()).isTrue();
    assertThat(validator.apply("red").block().isValid()).isFalse();
  }

  @Test
  void aDefaultFromAParsedSourceBelongsToItsResult() {
    file.set("{\"tags\": [\"a\"]}");
    Validator validator =
        sluice.compile(Schemas.parse("{type: any, default: '<<<own://x#$json>>>'}"));

    ((Map<?, ?>) validator.apply(null).block().value()).clear();

    assertThat(validator.apply(null).block().value()).isEqualTo(Map.of("tags", List.of("a")));
  }

  private static String nested(String leaf) {
    return "{\"a\":".repeat(60) + leaf + "}".repeat(60);
  }

  private static String rows() {
    return IntStream.range(2, 1_000)
        .mapToObj(at -> "{\"w\":-" + at + ",\"v\":-1}")
        .collect(joining(",", "{\"big\":" + BIG + ",\"rows\":[", "]}"));
  }

  private Result check(String schema, String json) {
    return sluice.compile(Schemas.parse(schema)).applyJson(json.getBytes(UTF_8)).block();
  }

  @Test
  void branchesThatFindTheSameFaultBelowNameItsPlace() {
    String schema =
        "{$schema: 'https://json-schema.org/draft/2020-12/schema', $ref: '#/$defs/n', $defs: {n: {anyOf: [{properties: {c: {items: SELF}, v: {type: string}}}, {properties: {c: {items: SELF}, k: {const: b}}}]}}}";

    assertThat(
            check(schema.replace("SELF", "{$ref: '#/$defs/n'}"), "{\"c\":[{\"k\":\"a\",\"v\":1}]}")
                .violations())
        .extracting(Violation::path)
        .containsExactly("/c/0");
  }

  @Test
  void aSiblingReferenceInDefinitionsThatUseEachOtherIsLinkedOnce() {
    String schema =
        """
        $schema: https://json-schema.org/draft/2020-12/schema
        $ref: '#/$defs/n'
        $defs:
          n:
            if: {properties: {a: M, b: M, c: M, v: {type: string, x-sluice: {upperCase: true, deny: [A]}}}}
            then: {properties: {a: N, b: M, c: N, k: {const: b}}}
            else: {properties: {a: M, b: N, c: M, k: {}, v: {type: string, x-sluice: {default: <<<k>>>}}}}
          m:
            allOf:
              - properties: {a: M, b: N, c: N, k: {}, v: {}}
              - properties: {a: N, b: M, c: M, k: {const: b}, v: {}}
        """
            .replace("M", "{$ref: '#/$defs/m'}")
            .replace("N", "{$ref: '#/$defs/n'}");

    assertThat(check(schema, "{\"k\":\"b\",\"v\":\"x\"}").violations()).isEmpty();
    assertThat(check(schema, "{\"k\":\"c\",\"v\":\"x\"}").violations())
        .extracting(Violation::path)
        .containsExactly("/k");
  }
}

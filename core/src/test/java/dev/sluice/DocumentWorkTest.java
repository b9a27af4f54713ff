package dev.sluice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.WorkBudget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The one budget that all costly work of a validation spends. */
class DocumentWorkTest {
  private static final String BACKTRACKS = "'/^(a+)+\\1b/'";
  private static final String RUN = "a".repeat(10);

  private static Checker checker(int work, String schema) {
    return Checker.builder()
        .limit(Limit.DOCUMENT_WORK, work)
        .compile(Schemas.loader().parse(schema));
  }

  private static String listOf(String entry) {
    return "{type: array, entries: " + entry + "}";
  }

  private static List<String> phrases(int count) {
    return IntStream.range(0, count).mapToObj(i -> "easter " + (2000 + i)).toList();
  }

  private static List<Result> bothWays(Checker checker, Object value) {
    byte[] json = Json.write(value).getBytes(UTF_8);
    return List.of(
        checker.check(JsonReader.parse(json, Limits.defaults())), checker.checkJson(json));
  }

  /** Returns where the budget ran out, which must be the only violation. */
  private static String place(Result result) {
    assertThat(result.violations()).hasSize(1);
    Violation violation = result.violations().get(0);
    assertThat(violation.code()).isEqualTo("limit");
    assertThat(violation.parameters()).containsEntry("limit", "DOCUMENT_WORK");
    assertThat(result.isCutShort()).isTrue();
    return violation.path();
  }

  private static String referring(String schema) {
    return "{type: object, keys: {p: {type: any}, v: " + schema + "}}";
  }

  static Stream<Arguments> costly() {
    return Stream.of(
        arguments("{type: datetime, range: true}", "2024-01-01-2024-02-01"),
        arguments("{type: string, matchNot: " + BACKTRACKS + "}", RUN),
        arguments("{type: string, replace: ['/a*b|a/g', x]}", "a".repeat(200)),
        arguments("{type: string, javaPattern: '(?i)(.*a){8}b|a*'}", RUN),
        arguments("{type: string, lowerCase: true}", "Σ".repeat(70)),
        arguments("{type: string, javaEmail: true}", "a@münchen.de"),
        arguments("{type: array, delimiter: " + BACKTRACKS + "}", RUN),
        arguments("{type: object, deepen: " + BACKTRACKS + "}", Map.of(RUN, 1)),
        arguments("{type: object, allowedKeys: [" + BACKTRACKS + ", /a/]}", Map.of(RUN, 1)),
        arguments("{type: url, hostsDenied: [" + BACKTRACKS + "]}", "http://" + RUN + "/"),
        arguments("{type: regexp}", "/\\p{L}/u"),
        arguments("{type: handlebars}", "{{date 'next friday'}}"),
        arguments("{type: float, unit: m}", "1e999 km"),
        arguments("{type: byte}", "1e990 MB"),
        arguments("{type: float, multipleOf: 0.07}", 7e300),
        arguments("{type: float, format: '0,0.00'}", 7e300),
        arguments("{type: hostname}", "münchen.de"),
        arguments("{type: email}", "a@münchen.de"),
        arguments("{type: url}", "http://münchen.de/"),
        arguments(referring("{type: string, matchNot: '<<<p>>>'}"), Map.of("p", "a{90}", "v", "")),
        arguments(
            referring("{type: datetime, deny: '<<<p>>>'}"),
            Map.of("p", nCopies(10, "2024-01-01"), "v", "2025-01-01")));
  }

  @ParameterizedTest
  @MethodSource("costly")
  void eachKindAddsUpAndEndsTheValidation(String schema, Object value) {
    Checker checker = checker(1_000_000, listOf(schema));
    assertThat(bothWays(checker, List.of(value))).allMatch(Result::isValid);
    List<Result> results = bothWays(checker, nCopies(3_000, value));
    assertThat(place(results.get(0))).isNotEmpty().isEqualTo(place(results.get(1)));
    assertThat(checker.check(List.of(value)).isValid()).as("the next validation").isTrue();
  }

  static Stream<Arguments> cheap() {
    return Stream.of(
        arguments("{type: datetime}", "2024-05-17T10:00:00Z"),
        arguments("{type: datetime}", "17.05.2024 10:30"),
        arguments("{type: datetime}", "Fri, 17 May 2024 10:30:00 GMT"),
        arguments("{type: datetime, range: true}", "1.2.2024 - 3.2.2024"),
        arguments("{type: string, match: '^[a-z]+$'}", "abc"),
        arguments("{type: string, matchNot: '\\bfoo\\b'}", ""),
        arguments("{type: string, match: '^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d).{8,}$'}", "abcdefGH12"),
        arguments("{type: string, replace: ['/\\s+/g', ' ']}", "some  words"),
        arguments("{type: string, javaPattern: '[a-z]+\\d*'}", "abc12"),
        arguments("{type: string, lowerCase: true}", "ΟΔΟΣ ".repeat(100)),
        arguments("{type: float, unit: m, toUnit: mi, format: '0.0'}", "12 km"),
        arguments("{type: float}", 1e-300),
        arguments("{type: float, multipleOf: 0.01}", 12.35),
        arguments("{type: email}", "a@xn--mnchen-3ya.de"),
        arguments("{type: url}", "HTTP://Example.com"));
  }

  @ParameterizedTest
  @MethodSource("cheap")
  void cheapWorkNeverCounts(String schema, Object value) {
    assertThat(bothWays(checker(1, schema), value)).allMatch(Result::isValid);
  }

  @Test
  void theDefaultIsAboveRealUse() {
    assertThat(Checker.of(Schemas.array().item(Schemas.datetime())).check(phrases(8_000)).isValid())
        .isTrue();
    String template = "Hello {{name}}, {{#if a}}{{count items}} items{{/if}} on {{date d 'LL'}}";
    Checker templates = Checker.of(Schemas.array().item(Schemas.handlebars()));
    assertThat(templates.check(nCopies(10_000, template)).isValid()).isTrue();
  }

  @Test
  void aPhraseIsPaidForOnce() {
    Checker checker = checker(200_000, listOf("{type: datetime, min: last friday}"));
    assertThat(checker.check(nCopies(1_000, "next friday")).violations()).isEmpty();
    assertThat(checker.check(nCopies(1_000, "2999-01-01")).violations()).isEmpty();
  }

  @Test
  void aRememberedPhraseKeepsItsZone() {
    String schema =
        "{type: array, list: [{type: datetime}, {type: datetime, timezone: Asia/Tokyo}]}";
    Object dates = checker(1_000_000, schema).check(nCopies(2, "easter 2024")).value();
    assertThat(dates).hasToString("[2024-03-31T00:00:00Z, 2024-03-30T15:00:00Z]");
  }

  @Test
  void aSmallDocumentGetsATenth() {
    Checker checker =
        checker(1_000_000, "{type: object, keys: {dates: " + listOf("{type: datetime}") + "}}");
    assertThat(bothWays(checker, Map.of("dates", phrases(100), "more", "x".repeat(60_000))))
        .allSatisfy(result -> assertThat(place(result)).startsWith("/dates/"));
    assertThat(bothWays(checker, Map.of("dates", phrases(100), "more", "x".repeat(70_000))))
        .allMatch(Result::isValid);
  }

  @Test
  void thePlaceIsWhereItRanOutAndEarlierViolationsStay() {
    Checker checker =
        checker(
            200_000,
            "{type: object, keys: {n: {type: integer}, a: {type: datetime}, b: %s}}"
                .formatted(listOf("{type: datetime}")));
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("n", "x");
    document.put("b", phrases(100));
    document.put("a", "next friday");
    for (Result result : bothWays(checker, document)) {
      assertThat(result.violations()).map(Violation::path).containsExactly("/n", "/b/3");
    }
  }

  @Test
  void runningOutDecidesNothingAndNothingMoreIsChecked() {
    var seen = new AtomicInteger();
    String entry = "{type: and, and: [{type: any, check: seen}, {type: datetime}]}";
    for (String schema :
        List.of(
            listOf("{type: or, or: [" + entry + ", {type: any}]}"),
            "{type: not, not: " + listOf(entry) + "}",
            "{type: array, filter: " + entry + "}")) {
      seen.set(0);
      Checker checker =
          Checker.builder()
              .limit(Limit.DOCUMENT_WORK, 200_000)
              .rule("seen", value -> seen.incrementAndGet() > 0)
              .compile(Schemas.loader().parse(schema));
      assertThat(place(checker.check(phrases(100)))).isEqualTo("/3");
      assertThat(seen).hasValue(4);
    }
  }

  @Test
  void theStepsOfAReferenceSpendItToo() {
    Checker checker =
        checker(1_000, referring("{type: string, default: \"<<<p#/^(a+)+\\\\1b/>>>\"}"));
    assertThat(bothWays(checker, Map.of("p", RUN))).allSatisfy(DocumentWorkTest::place);
  }

  @Test
  void aRaisedLimitOnOnePatternStillHolds() {
    Checker checker =
        Checker.builder()
            .limit(Limit.REGEX_STEPS, 30_000_000)
            .compile(Schemas.string().match("^(a+)+\\1b"));
    assertThat(checker.check("a".repeat(50)).violations().toString())
        .contains("REGEX_STEPS of 30000000");
  }

  @Test
  @SuppressWarnings("unchecked")
  void whatAResultHoldsSpendsNothing() {
    var template =
        (Function<Object, String>) checker(50_000, "{type: handlebars}").check("{{a}}").value();
    var pattern =
        (Predicate<String>) checker(10_000, "{type: regexp}").check("/^(a+)+\\1b/").value();
    for (int i = 0; i < 1_000; i++) {
      assertThat(template.apply(Map.of("a", 1))).isEqualTo("1");
      assertThat(pattern.test("aaaaaaa")).isFalse();
    }
  }

  @Test
  void threadsShareOneBudget() {
    var budget = new WorkBudget(Limits.defaults().with(Limit.DOCUMENT_WORK, 50_000), 1 << 20, null);
    Stream<Boolean> granted =
        IntStream.range(0, 60_000)
            .parallel()
            .mapToObj(
                unused -> {
                  try {
                    WorkBudget.spend(budget, 1);
                    return true;
                  } catch (LimitException exceeded) {
                    return false;
                  }
                });
    assertThat(granted.filter(each -> each).count()).isEqualTo(50_000);
  }
}

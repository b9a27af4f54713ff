package dev.sluice;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.types.ObjectSchema;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each limit just at and just past its value. */
class LimitsTest {
  private static final Limits DEFAULTS = Limits.defaults();

  private static void assertRefused(Result result, Limit limit) {
    assertThat(result.violations())
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.code()).isEqualTo("limit");
              assertThat(violation.parameters()).containsEntry("limit", limit.name());
              assertThat(violation.message()).contains(limit.name());
            });
  }

  /** {@code check} gets an amount that is measured by the limit. */
  private static void assertEdge(Limit limit, IntFunction<Result> check) {
    assertThat(check.apply(DEFAULTS.get(limit)).violations()).isEmpty();
    assertRefused(check.apply(DEFAULTS.get(limit) + 1), limit);
  }

  private static Result json(Schema schema, String json) {
    return Checker.of(schema).checkJson(json.getBytes(UTF_8));
  }

  private static Object nested(int levels) {
    return Stream.<Object>iterate(List.of(), List::of).skip(levels - 1).findFirst().orElseThrow();
  }

  @Test
  void documentSize() {
    assertEdge(Limit.DOCUMENT_SIZE, bytes -> json(any(), '"' + "x".repeat(bytes - 2) + '"'));
  }

  @Test
  void nesting() {
    Schema recursive =
        definition("l")
            .define("l", or(integer(), and(array().unique().sort().item(definition("l")))));
    for (Schema schema :
        List.of(any(), recursive, array().format("pretty"), string().makeString())) {
      assertEdge(Limit.NESTING, levels -> json(schema, "[".repeat(levels) + "]".repeat(levels)));
      assertEdge(Limit.NESTING, levels -> Checker.of(schema).check(nested(levels)));
    }
    assertRefused(json(recursive, "[".repeat(1_000_000)), Limit.NESTING);
    assertEdge(
        Limit.NESTING,
        levels -> Checker.of(object().deepen()).check(Map.of("a.".repeat(levels - 1) + "a", 1)));
  }

  public static class Ring {
    public Ring next = this;
  }

  @Test
  void anObjectThatContainsItself() {
    Map<String, Object> map = new HashMap<>();
    map.put("self", List.of(map));
    for (Object value : List.of(map, new Ring())) {
      assertRefused(Checker.of(any()).check(value), Limit.NESTING);
    }
  }

  @Test
  void digitsAndExponents() {
    assertEdge(Limit.NUMBER_DIGITS, digits -> json(any(), "0." + "1".repeat(digits - 1)));
    assertEdge(Limit.NUMBER_DIGITS, digits -> Checker.of(integer()).check("9".repeat(digits)));
    assertEdge(Limit.NUMBER_EXPONENT, exponent -> json(integer(), "1e" + exponent));
    assertEdge(
        Limit.NUMBER_EXPONENT,
        exponent -> Checker.of(number().decimals(2)).check(BigDecimal.ONE.movePointLeft(exponent)));
    assertRefused(json(any(), "9".repeat(10_000_000)), Limit.NUMBER_DIGITS);
  }

  @Test
  void violations() {
    int max = DEFAULTS.get(Limit.VIOLATIONS);
    Checker checker = Checker.of(array().item(integer()));
    assertThat(checker.check(Collections.nCopies(max - 1, "x")))
        .matches(result -> !result.isCutShort() && result.violations().size() == max - 1);
    assertThat(checker.check(Collections.nCopies(max + 1, "x")))
        .matches(result -> result.isCutShort() && result.violations().size() == max);
  }

  @Test
  void recursionCache() {
    // The reference keeps the two alternatives from sharing outcomes, so each level doubles the
    // work.
    ObjectSchema link =
        object()
            .key("n", integer().optional().max(ref("/max")))
            .key("next", definition("d").optional());
    Schema schema =
        object()
            .define("d", or(link.key("absent", any()), link))
            .key("max", integer())
            .key("next", definition("d"));
    String json = "{\"max\":1,\"next\":{\"next\":{\"next\":{\"next\":{\"n\":1}}}}}";
    assertThat(
            Checker.builder()
                .limit(Limit.RECHECKS, 8)
                .compile(schema)
                .checkJson(json.getBytes(UTF_8))
                .isValid())
        .isTrue();
    assertRefused(
        Checker.builder()
            .limit(Limit.RECHECKS, 7)
            .failFast(true)
            .compile(schema)
            .checkJson(json.getBytes(UTF_8)),
        Limit.RECHECKS);
    assertThat(
            json(schema, "{\"max\":1," + "\"next\":{".repeat(400) + "\"n\":1" + "}".repeat(401))
                .violations())
        .first()
        .matches(violation -> violation.code().equals("limit"));
  }

  @Test
  void datePhrasesAndTemplateDepth() {
    String phrase = "5 days ago";
    assertThat(
            Checker.builder()
                .limit(Limit.DATE_PHRASE, phrase.length())
                .compile(datetime())
                .check(phrase)
                .isValid())
        .isTrue();
    assertRefused(
        Checker.builder()
            .limit(Limit.DATE_PHRASE, phrase.length() - 1)
            .compile(datetime())
            .check(phrase),
        Limit.DATE_PHRASE);
    assertEdge(
        Limit.TEMPLATE_DEPTH,
        levels ->
            Checker.of(handlebars()).check("{{#if a}}".repeat(levels) + "{{/if}}".repeat(levels)));
  }

  @Test
  void templateOutput() {
    Checker checker = Checker.builder().limit(Limit.TEMPLATE_OUTPUT, 8).compile(handlebars());
    assertThat(render(checker.check("{{a}}"), "12345678")).isEqualTo("12345678");
    assertThatThrownBy(() -> render(checker.check("{{a}}"), "123456789"))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("TEMPLATE_OUTPUT");
  }

  /** What counts as a step is an inner matter, but some amount must be just enough. */
  @Test
  void stepsOfPatternsTemplatesAndAliases() {
    assertSomeEdge(
        Limit.REGEX_STEPS,
        limits ->
            Checker.builder()
                .limits(limits)
                .compile(string().match("^(a+)\\1$"))
                .check("aaaaaa")
                .violations()
                .toString());
    assertSomeEdge(
        Limit.TEMPLATE_WORK,
        limits -> {
          Result template = Checker.builder().limits(limits).compile(handlebars()).check("{{a}}");
          return template.isValid() ? render(template, "x") : template.toString();
        });
    assertSomeEdge(
        Limit.YAML_ALIAS_EXPANSION,
        limits ->
            loader().with(limits).parse("{type: any, deny: &a [1, 2], default: *a}").toString());
  }

  private static void assertSomeEdge(Limit limit, Function<Limits, String> work) {
    IntPredicate refuses =
        max -> {
          try {
            return work.apply(DEFAULTS.with(limit, max)).contains(limit + " of " + max);
          } catch (LimitException | SchemaException refusal) {
            return refusal.getMessage().contains(limit + " of " + max);
          }
        };
    int enough = IntStream.range(1, 1_000).dropWhile(refuses).findFirst().orElseThrow();
    assertThat(enough).as("the least %s that is enough", limit).isGreaterThan(1);
    assertThat(work.apply(DEFAULTS.with(limit, enough))).isEqualTo(work.apply(DEFAULTS));
  }

  @SuppressWarnings("unchecked")
  private static String render(Result template, String a) {
    return ((Function<Object, String>) template.value()).apply(Map.of("a", a));
  }

  @Test
  void includes(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("part.yaml"), "type: any");
    Path file =
        Files.writeString(
            folder.resolve("main.yaml"),
            "{type: and, and: [{include: part.yaml}, {include: part.yaml}]}");
    assertThat(loader().with(DEFAULTS.with(Limit.INCLUDES, 2)).load(file))
        .isEqualTo(and(any(), any()));
    assertThatThrownBy(() -> loader().with(DEFAULTS.with(Limit.INCLUDES, 1)).load(file))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("INCLUDES of 1");
  }

  @Test
  void keysAndEntriesWithCollidingHashesAreAllTold() {
    List<String> colliding = List.of("");
    for (int i = 0; i < 16; i++) {
      colliding = colliding.stream().flatMap(text -> Stream.of(text + "Aa", text + "BB")).toList();
    }
    String object =
        colliding.stream().map(key -> '"' + key + "\":1").collect(joining(",", "{", "}"));
    assertThat(Values.asMap(json(object().entries(integer()), object).value())).hasSize(65_536);
    assertThat(
            Checker.of(array().unique()).check(colliding.stream().map(List::of).toList()).isValid())
        .isTrue();
  }

  @Test
  void collidingValuesAreComparedOnlyAFewTimesEach() {
    var looks = new AtomicLong();
    List<List<String>> colliding = new ArrayList<>();
    for (int bits = 0; bits < 4_096; bits++) {
      String text = Integer.toBinaryString(bits + 4_096).replace("0", "Aa").replace("1", "BB");
      colliding.add(
          new AbstractList<>() {
            @Override
            public String get(int index) {
              looks.incrementAndGet();
              return List.of(text).get(index);
            }

            @Override
            public int size() {
              return 1;
            }
          });
    }
    assertThat(colliding.stream().map(ValueKey::new).collect(Collectors.toSet())).hasSize(4_096);
    assertThat(looks.get()).isLessThan(4_096 * 200);
  }
}

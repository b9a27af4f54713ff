package dev.sluice.types;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Violation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LogicSchemaTest {
  private static final Schema TREE =
      definition("node")
          .define(
              "node",
              object()
                  .key("name", string().trim())
                  .key("children", array().optional().item(definition("node"))));

  private static ObjectSchema database(String type, int port) {
    return object()
        .key("type", string().lowerCase().values(type))
        .key("port", integer().defaultValue(port));
  }

  @Test
  void andHandsOnAndStopsAtTheFirstFailure() {
    Checks.of(and(string().replace(",", "."), number().max(2), number().max(1)))
        .gives("'0,5'", "0.5")
        .says("'2,5'", "must be at most 2");
  }

  @Test
  void orTakesTheFirstSuccessAndFailuresLeaveNoTrace() {
    Checks.of(or(object().key("a", integer()).key("b", any()), object()))
        .keeps("{a: '1'}")
        .gives("{a: '1', b: 1}", "{a: 1, b: 1}");
  }

  @Test
  void orGivesEveryAlternativesReasons() {
    Schema schema = object().key("x", or(integer(), object().key("a", bool())));
    Checks.of(schema)
        .says(
            "{x: {}}",
            "/x: must fit one of the alternatives: (1) must be a whole number; (2) /a is required");
    Object reasons =
        Checker.of(schema)
            .check(Map.of("x", Map.of()))
            .violations()
            .get(0)
            .parameters()
            .get("alternatives");
    assertThat(reasons).hasToString("[[/x: must be a whole number], [/x/a: is required]]");
  }

  @Test
  void orReportsOnlyTheAlternativeThatItsKeyTells() {
    Checks.of(
            or(database("mysql", 3306), definition("pg")).define("pg", database("postgres", 5432)))
        .gives("{type: Postgres}", "{type: postgres, port: 5432}")
        .rejects("{type: MYSQL, port: x}", "/port type")
        .rejects("{type: other}", "no_alternative")
        .rejects("{}", "no_alternative");
    Checks.of(or(database("a", 1).mandatoryKeys("port"), database("b", 2)))
        .rejects("{type: b, port: x}", "/port type")
        .gives("{}", "{port: 1}");
  }

  @Test
  void notAndIfLeaveNoTrace() {
    Checks.of(not(integer())).keeps("x").rejects("'1'", "denied");
    Checks.of(when(integer()).then(string().maxLength(1)).otherwise(bool()))
        .keeps("'1'")
        .rejects("'12'", "too_long")
        .gives("'yes'", "true");
    Checks.of(when(integer()).then(integer().min(0))).keeps("x");
  }

  @Test
  void aLimitIsNoVerdict() {
    Schema number = integer();
    for (Schema schema :
        List.of(not(number), or(number, string()), when(number).otherwise(any()))) {
      Checks.of(schema).rejects("'1e9999'", "limit");
    }
    Checks.of(array().filter(number)).rejects("['1e9999']", "/0 limit");
  }

  @Test
  void definitionsAreRecursive() {
    Checks.of(TREE)
        .gives("{name: ' a', children: [{name: 'b '}]}", "{name: a, children: [{name: b}]}")
        .rejects(
            "{name: a, children: [{children: [1]}]}",
            "/children/0/name required",
            "/children/0/children/0 type");
  }

  @Test
  void aUseTakesItsDefinitionsPresenceUnlessItHasItsOwn() {
    Checks.of(
            object()
                .define("n", integer().defaultValue(1))
                .key("a", definition("n"))
                .key("b", definition("n").optional())
                .key("c", definition("n").required()))
        .gives("{c: 3}", "{c: 3, a: 1}")
        .rejects("{}", "/c required");
  }

  @Test
  void recursionThatAddsLevelsEnds() {
    Result result =
        Checker.of(definition("l").define("l", array().toArray().item(definition("l")))).check(1);
    assertThat(result.violations()).map(Violation::code).containsExactly("limit");
  }

  @Test
  void alternativesThatRecurseStayLinear() {
    var calls = new AtomicInteger();
    ObjectSchema link =
        object().key("id", any().check("counted")).key("next", definition("n").optional());
    Checker checker =
        Checker.builder()
            .rule("counted", value -> calls.incrementAndGet() > 0)
            .compile(definition("n").define("n", or(link.key("a", any()), link.key("b", any()))));
    Result result =
        checker.checkJson(
            ("{\"id\":1,\"next\":".repeat(40) + "null" + "}".repeat(40)).getBytes(UTF_8));
    assertThat(result.violations().get(0).message()).hasSizeLessThan(1_000);
    assertThat(calls).hasValue(80);
  }
}

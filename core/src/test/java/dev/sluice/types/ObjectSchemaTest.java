package dev.sluice.types;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectSchemaTest {
  private static final ObjectSchema AB = object().key("a", integer()).key("b", integer());

  @Test
  void keepsTheInputsOrderAndReportsInTheSchemas() {
    Checks.of(AB.key("c", integer().defaultValue(3)))
        .gives("{z: 0, b: '2', a: 1}", "{z: 0, b: 2, a: 1, c: 3}");
    Checks.of(AB.allowedKeys())
        .rejects(
            "{z: 0, b: x, y: 0}", "/a required", "/b type", "/z unknown_key", "/y unknown_key");
  }

  @Test
  void copiesNothingThatDidNotChange() {
    Map<String, Object> input = Map.of("a", 1L, "b", 2L, "list", List.of("x"));
    assertThat(Checker.of(AB.key("list", array().item(string()))).check(input).value())
        .isSameAs(input);
  }

  @Test
  void entriesServeOtherKeysByFirstMatch() {
    Checks.of(
            object()
                .key("n1", string())
                .entries(integer().key("/^n/"))
                .entries(bool().key("flag"))
                .allowedKeys("x"))
        .gives("{n1: a, n2: '2', flag: 1, x: y}", "{n1: a, n2: 2, flag: true, x: y}")
        .rejects("{n1: a, n2: b, flags: 1}", "/n2 type", "/flags unknown_key");
    Checks.of(object().entries(integer().key(ref("context://keys"))))
        .context("{keys: [a]}")
        .gives("{a: '1', b: '1'}", "{a: 1, b: '1'}");
  }

  @Test
  void removesUnknownKeys() {
    Checks.of(AB.removeUnknown().allowedKeys("/^x-/"))
        .gives("{a: 1, z: {}, x-y: 3, b: 2}", "{a: 1, x-y: 3, b: 2}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: object, keys: {a: {type: and, optional: true, and: STEPS}}}",
        "{type: object, mandatoryKeys: [b], keys: {a: {type: and, and: STEPS}}}"
      })
  void anOptionalKeyIsNotDroppedBecauseALaterStepFindsItEmpty(String schema) {
    Checks.of(
            schema.replace(
                "STEPS", "[{type: string, trim: true}, {type: string, stripEmpty: true}]"))
        .keeps("{b: 1}")
        .rejects("{a: ' ', b: 1}", "/a required");
  }

  @Test
  void aListOfMandatoryKeysMakesTheOthersOptional() {
    Checks.of(AB.key("c", integer().optional()).mandatoryKeys("b", "c", "/^x/"))
        .keeps("{b: 1, c: 1, x1: 1}", "{a: null, b: 1, c: 1, x1: 1}")
        .rejects("{}", "/b required", "/c required", "required");
    Checks.of(object().entries(integer().key("/^n/")).mandatoryKeys())
        .keeps("{n: 1}")
        .says("{}", "must have a key that matches /^n/");
  }

  @Test
  void countsKeysAfterCleaning() {
    Checks.of(AB.removeUnknown().maxLength(2)).gives("{a: 1, b: 2, c: 3}", "{a: 1, b: 2}");
    Checks.of(object().minLength(1).maxLength(1))
        .rejects("{}", "too_short")
        .rejects("{a: 1, b: 2}", "too_long");
  }

  @Test
  void reshapesBeforeCheckingAndLosesNothing() {
    Checks.of(AB.rename("x", "a"))
        .gives("{x: '1', b: 2}", "{a: 1, b: 2}")
        .rejects("{x: 1, a: 1, b: 2}", "/a duplicate");
    Checks.of(object().flatten())
        .gives("{a: {b: {c: 1}, d: {}}, e: [1]}", "{a.b.c: 1, a.d: {}, e: [1]}")
        .rejects("{a: {b: 1}, a.b: 2}", "/a.b duplicate");
    Checks.of(object().flatten("-")).gives("{a: {b: 1}}", "{a-b: 1}");
    Checks.of(object().deepen("_").key("x", AB))
        .gives("{x: {a: 1}, x_b: '2'}", "{x: {a: 1, b: 2}}")
        .rejects("{x: 1, x_b: 2}", "/x_b duplicate");
    Checks.of(object().deepen()).gives("{a.b: 1}", "{a: {b: 1}}");
  }

  @Test
  void relatesKeys() {
    Checks.of(object().allOrNone("a", "b").allOrNone("c", "d"))
        .keeps("{}", "{a: 1, b: 1}")
        .says("{b: 1, c: null}", "/a: is required when \"b\" is given");
    Checks.of(object().atLeastOne("a", "b"))
        .keeps("{a: 1, b: 1}")
        .rejects("{a: null}", "key_relation");
    Checks.of(object().exactlyOne("a", "b"))
        .keeps("{b: 1}")
        .rejects("{}", "key_relation")
        .rejects("{a: 1, b: 1}", "key_relation");
    Checks.of(object().with("a", "b").without("a", "c"))
        .keeps("{c: 1}")
        .rejects("{a: 1, c: 1}", "/b required", "/c forbidden");
    Checks.of("{type: object, keys: {a: {type: integer}}, with: {a: b}, atLeastOne: [a, z]}")
        .rejects("{a: x}", "/a type", "/b required");
  }

  @Test
  void aPatchMayLackKeysAndGetsNoDefaults() {
    Checks.of(
            AB.key("c", integer().defaultValue(1))
                .key("d", integer().defaultValue(1).optional())
                .key("inner", AB)
                .key("list", array().item(AB))
                .atLeastOne("a", "b")
                .partial())
        .keeps("{}", "{inner: {a: 1}}", "{d: null}")
        .rejects("{c: null}", "/c required")
        .rejects("{a: null, b: x}", "/a required", "/b type")
        .rejects("{list: [{a: 1}]}", "/list/0/b required")
        .rejects("null", "required");
    Checks.of(parse("{type: object, keys: {a: {type: integer}}}").partial()).keeps("{}");
  }

  @Test
  void picksOmitsAndExtends() {
    assertThat(AB.pick("a")).isEqualTo(AB.omit("b")).isEqualTo(object().key("a", integer()));
    assertThat(AB.extend(parse("{type: object, allowedKeys: true, keys: {b: {type: string}}}")))
        .isEqualTo(AB.key("b", string()).allowedKeys());
    assertThatThrownBy(() -> AB.key("name", string()).omit("nmae"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("did you mean \"name\"");
    assertThatThrownBy(() -> AB.extend(string())).isInstanceOf(SchemaException.class);
  }

  record Point(int a, int b) {}

  @Test
  void checksTheClassOfTheInput() {
    Checker checker = Checker.of(AB.instanceOf(Point.class));
    assertThat(checker.check(new Point(1, 2)).value()).isEqualTo(Map.of("a", 1L, "b", 2L));
    assertThat(checker.check(Map.of("a", 1, "b", 2)).violations())
        .map(Violation::code)
        .containsExactly("type");
    assertThat(checker.checkJson("{\"a\":1,\"b\":2}".getBytes(UTF_8)).isValid()).isFalse();
    assertThat(Checker.of(object().instanceOf(Comparable.class)).check(Instant.EPOCH).value())
        .isEqualTo(Instant.EPOCH);
  }

  @Test
  void aRequiredKeyThatIsMissingDoesNotCountAsGiven() {
    var base = object().key("a", integer());
    Checks.of(base.exactlyOne("a", "b"))
        .rejects("{b: 1}", "/a required")
        .rejects("{a: x, b: 1}", "/a type", "key_relation");
    Checks.of(base.maxLength(1)).rejects("{b: 1}", "/a required");
    Checks.of(base.with("a", "b")).rejects("{}", "/a required");
    Checks.of(base.with("b", "a")).rejects("{b: 1}", "/a required");
    Checks.of(base.without("b", "a")).rejects("{a: null, b: 1}", "/a required");
    Checks.of(base.allOrNone("a", "b")).rejects("{}", "/a required");
  }

  @Test
  void anEmptyListOfMandatoryKeysMakesAllOptional() {
    Checks.of(AB.mandatoryKeys("a").omit("a")).keeps("{}");
    Checks.of(AB.mandatoryKeys("a").pick("b")).keeps("{}");
  }

  @Test
  void aKeyThatSaysItIsRequiredStaysSoBesideAListOfMandatoryKeys() {
    Checks.of(AB.key("c", integer().required()).mandatoryKeys("a"))
        .rejects("{a: 1}", "/c required")
        .keeps("{a: 1, c: 1}");
    Checks.of(
            AB.define("id", integer().required())
                .key("c", Schemas.definition("id"))
                .mandatoryKeys("a"))
        .rejects("{a: 1}", "/c required");
  }

  @Test
  void keySchemaReportsBesideTheValuesAndChangesNoKey() {
    Checks.of(
            "{type: object, keySchema: {type: string, upperCase: true, maxLength: 2}, entries: {type: integer}}")
        .keeps("{de: 1}", "{}")
        .rejects("{long: null, a: x}", "/long required", "/a type", "/long too_long")
        .rejects("{\"a\\tb\": 1}", "/a\tb too_long");
    Checks.of("{type: object, strict: true, keySchema: {type: integer}}")
        .keeps("{'01': a}")
        .rejects("{a: 1}", "/a type");
  }

  @Test
  void keySchemaSeesTheKeysOfTheResultAndCanReferToThem() {
    Checks.of(
            "{type: object, removeUnknown: true, keys: {long: {type: any}}, keySchema: {type: string, maxLength: 2}}")
        .rejects("{other: 1}", "/long required");
    Checks.of(
            "{type: object, keys: {n: {type: integer}}, keySchema: {type: string, maxLength: <<<n>>>}}")
        .rejects("{n: '2', ab: 1, abc: 1}", "/abc too_long");
  }
}

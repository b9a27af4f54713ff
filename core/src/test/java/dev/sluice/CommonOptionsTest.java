package dev.sluice;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class CommonOptionsTest {
  private static Checks key(Schema schema) {
    return Checks.of(object().key("a", schema));
  }

  @Test
  void aValueIsRequiredUnlessToldOtherwise() {
    key(any())
        .rejects("{}", "/a required")
        .rejects("{a: null}", "/a required")
        .keeps("{a: 0}", "{a: false}", "{a: ''}");
    key(any().optional().required()).rejects("{}", "/a required");
    key(any().required(false)).rejects("{}", "/a required");
    key(parse("{type: any, required: no}")).keeps("{}");
  }

  @Test
  void anOptionalValueStaysMissingOrNull() {
    key(integer().optional()).keeps("{}", "{a: null}").rejects("{a: x}", "/a type");
  }

  @Test
  void aDefaultIsCleanedLikeInput() {
    key(integer().defaultValue("7"))
        .gives("{}", "{a: 7}")
        .gives("{a: null}", "{a: 7}")
        .keeps("{a: 0}");
    key(object().key("b", bool().defaultValue(true)).defaultValue(Map.of()))
        .gives("{}", "{a: {b: true}}");
  }

  @Test
  void aForbiddenValueMustBeAbsent() {
    key(any().forbidden()).keeps("{}", "{a: null}").rejects("{a: false}", "/a forbidden");
  }

  @Test
  void emptyValuesCanCountAsNone() {
    for (String empty : List.of("null", "''", "' '", "[]", "{}")) {
      key(any().stripEmpty().optional()).gives("{a: " + empty + ", b: 1}", "{b: 1}");
      key(any().stripEmpty().defaultValue(1)).gives("{a: " + empty + "}", "{a: 1}");
      key(any().stripEmpty()).rejects("{a: " + empty + "}", "/a required");
    }
    key(any().stripEmpty()).keeps("{a: 0}", "{a: false}", "{a: ' .'}");
  }

  @Test
  void rawChecksButReturnsTheInput() {
    Checks.of(object().key("a", integer().max(5)).removeUnknown().raw())
        .keeps("{a: '1', b: 2}")
        .rejects("{a: '6'}", "/a too_big");
  }

  @Test
  void strictIsInheritedUntilItIsSwitchedOff() {
    Checks.of(
            array()
                .strict()
                .item(
                    object()
                        .key("n", integer())
                        .key("b", bool())
                        .key("lax", parse("{type: float, strict: no}"))))
        .gives("[{n: 1, b: true, lax: '2'}]", "[{n: 1, b: true, lax: 2}]")
        .rejects("[{n: '1', b: 1, lax: 2}]", "/0/n type", "/0/b type");
  }

  @Test
  void allowAndDenyCompareCleanedValuesByValue() {
    Checks.of(number().allow(1, "2.50"))
        .gives("'1.0'", "1")
        .keeps("2.5")
        .rejects("3", "not_allowed");
    Checks.of(any().allow(List.of(Map.of("a", List.of(1)))))
        .keeps("{a: [1.0]}")
        .rejects("{a: [2]}", "not_allowed");
    Checks.of(string().lowerCase().deny("root")).keeps("user").says("ROOT", "is not allowed");
    Checks.of(bool().allow("yes").format("n", "y")).gives("1", "y").rejects("0", "not_allowed");
  }

  @Test
  void anOwnMessageReplacesOnlyTheValuesOwn() {
    Checks.of(
            object()
                .message("no {object}")
                .key("a", integer().min(1).message("count from 1"))
                .key("b", integer()))
        .says("1", "no {object}")
        .says("{a: 0}", "/a: count from 1", "/b: is required");
  }

  @Test
  void whatASecretIsComparedWithStaysSecret() {
    Checks.of(string().secret().minLength(4).values("s3cr3t"))
        .says("abc", "must have at least 4 characters", "is not an accepted value");
    Checks.of(
            object()
                .key("password", string().secret())
                .key("again", string().allow(ref("password"))))
        .says("{password: s3cr3t, again: x}", "/again: is not an accepted value");
    Checks.of(
            object()
                .key("login", object().secret().key("pin", integer()))
                .key("guess", integer().min(ref("login/pin"))))
        .says("{login: {pin: 1234}, guess: 1}", "/guess: is not an accepted value");
    Result result = Checker.of(or(string().values("s3cr3t"), integer()).secret()).check("x");
    assertThat(result.violations().get(0).parameters()).isEmpty();
  }

  @Test
  void titleAndDescriptionChangeNothing() {
    assertThat(any().title("T").detail("D"))
        .isEqualTo(parse("{type: any, title: T, description: D}"));
    Checks.of(any().title("T").description("D")).keeps("1");
  }

  @Test
  void rulesRunInTurnOnCleanValuesOnly() {
    List<Object> seen = new ArrayList<>();
    var builder =
        Checker.builder().rule("seen", seen::add).rule("even", value -> (Long) value % 2 == 0);
    Checks.of(integer().min(0).check("even").check("seen"), builder)
        .rejects("-2", "too_small")
        .says("1", "is not accepted")
        .gives("'2'", "2");
    assertThat(seen).containsOnly(2L);
  }

  @Test
  void aRuleThatThrowsGivesNoVerdict() {
    Checker checker =
        Checker.builder()
            .rule("odd", value -> (Boolean) value)
            .compile(not(integer().check("odd")));
    assertThatThrownBy(() -> checker.check(1))
        .isInstanceOf(CouldNotCheckException.class)
        .hasMessageContaining("rule \"odd\"");
  }

  @Test
  void violationsAreCappedAndFailingFastStopsAtTheFirst() {
    Schema schema = object().key("a", array().item(integer())).key("b", integer().check("never"));
    Predicate<Object> never = value -> false;
    Checks.of(schema, Checker.builder().rule("never", never).limit(Limit.VIOLATIONS, 2))
        .rejects("{b: x, a: [x, y, z]}", "/a/0 type", "/a/1 type");
    var calls = new AtomicInteger();
    Result result =
        Checker.builder()
            .failFast(true)
            .rule("never", value -> calls.incrementAndGet() < 0)
            .compile(schema)
            .check(Checks.yaml("{a: [x, y], b: 1}"));
    assertThat(result.violations()).map(Violation::path).containsExactly("/a/0");
    assertThat(result.isCutShort()).isTrue();
    assertThat(calls).hasValue(0);
  }

  @Test
  void aViolationCarriesCodeAndParameters() {
    Violation violation =
        Checker.of(object().key("a/~\n", string().minLength(2)))
            .check(Map.of("a/~\n", "x"))
            .violations()
            .get(0);
    assertThat(violation.path()).isEqualTo("/a~1~0\n");
    assertThat(violation.code()).isEqualTo("too_short");
    assertThat(violation.parameters()).isEqualTo(Map.of("min", 2L));
    assertThat(violation.toString()).doesNotContain("\n");
  }

  @Test
  void noOptionShowsASecretThatItRefersTo() {
    var pin = object().key("pin", integer().secret());
    String hidden = "/x: is not an accepted value";
    Checks.of(pin.key("x", string().minLength(ref("pin")))).says("{pin: 4711, x: a}", hidden);
    Checks.of(pin.key("x", array().max(ref("pin")))).says("{pin: 1, x: [a, b]}", hidden);
    Checks.of(pin.key("x", object().minLength(ref("pin")))).says("{pin: 4711, x: {}}", hidden);
    Checks.of(object().key("unit", string().secret()).key("x", number().unit(ref("unit"))))
        .says("{unit: kg, x: a}", hidden);
    Checks.of(pin.key("x", string().minLength(8).deny(ref("pin"))))
        .says("{pin: 4711, x: a}", "/x: must have at least 8 characters");
  }
}

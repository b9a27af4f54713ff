package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.JsonSchema;
import dev.sluice.Limits;
import dev.sluice.Options;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.internal.data.JsonReader;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class AssertTest {
  private static final String KEYS =
      """
      {type: object, keys: {n: {type: float, optional: true, nullable: true}, i: {type: integer, optional: true, min: 0}, a-b: {type: integer, default: 1},
        s: {type: string, trim: true, optional: true}, day: {type: datetime, part: date, format: 'DD.MM.YYYY', optional: true}, at: {type: datetime, optional: true},
        ms: {type: interval, optional: true}, h: {type: interval, unit: h, optional: true}, any: {type: any, optional: true},
        rows: {type: array, optional: true, entries: {type: object, keys: {p: {type: float}, t: {type: string, maxLength: 1, optional: true}}}}},
       assert: "%s"}""";

  private static final String CONTRACT =
      "{$schema: 'https://json-schema.org/draft/2020-12/schema', %s}";

  private static String faults(Schema schema, String input) {
    Validator validator = Sluice.create().compile(schema);
    String json = input.replace('\'', '"');
    Result result = validator.applyJson(json.getBytes(UTF_8)).block();
    assertThat(validator.apply(JsonReader.parse(json, Limits.defaults())).block().violations())
        .hasToString(result.violations().toString());
    return result.isValid()
        ? "valid"
        : result.violations().stream()
            .map(
                each ->
                    each.path()
                        + ":"
                        + (each.message().contains("cannot be checked by")
                            ? each.message().replaceFirst(".*: ", "")
                            : each.code()))
            .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '´',
      textBlock =
          """
      0.1 + 0.2 == 0.3 && 1 / 3 * 3 == 1 && 7 / 2 == 3.5 && int(-7 / 2) == -3 && -7.5 % 2 == -1.5 ¦ {} ¦ valid
      1.00000000000000000001 > 1 && -0.5 < 0 && - 1e-2 == -.01 && 9223372036854775807 + 1 > 0 && 1u + 1 == 2.0 ¦ {} ¦ valid
      self.n in [1, 2.5] && [self.n] == [2.50] && {2.5: true}[self.n] && string(self.n) == '2.5' && double('2.5') == self.n ¦ {'n': '2.50'} ¦ valid
      self.i * 0.5 == size(self.s) && self.s == 'ab' && self['a-b'] == 1 && has(self.`a-b`) ¦ {'i': 4, 's': ' ab '} ¦ valid
      self.any.a[0] + self.any.a[1] == 0.3 && self.any.b + 'c' == 'bc' && type(self.any.a[0]) == double && self.any.c == null ¦ {'any': {'a': [0.1, 0.2], 'b': 'b', 'c': null}} ¦ valid
      self.any == {'a': [1, 0.5]} && self.any.all(k, k == 'a') && 'any' in dyn(self) ¦ {'any': {'a': [1.0, 0.50]}} ¦ valid
      self.n == null && !has(self.n) && has(self.rows) && has(self.at) && has(self.any) ¦ {'n': null, 'rows': [], 'at': '2024-01-01', 'any': {}} ¦ valid
      self.h == duration('10m') ¦ {'h': '10m'} ¦ valid
      self.n > 0 ¦ {'n': null} ¦ :a value does not fit its use
      self.any ¦ {'any': 1} ¦ :its result is not true or false
      self.day + self.ms + self.h == self.at && self.day.getFullYear() == 2024 ¦ {'day': '2024-03-01', 'ms': '1s', 'h': 1.5, 'at': '2024-03-01T02:30:01+01:00'} ¦ valid
      self.s.matches('^(a+)+$') || matches(self.s, 'c') ¦ {'s': 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab'} ¦ :check
      self.n > 0 ¦ {} ¦ :a key is missing
      self.n / self.i > 0 ¦ {'n': 1, 'i': 0} ¦ :it divides by zero
      self.rows[1].p > 0 ¦ {'rows': []} ¦ :an entry is missing
      self.n > 0 ¦ {'n': 0, 'i': -1} ¦ /i:too_small :check
      self.i > 0 || self.n > 0 ¦ {'n': 0, 'i': -1} ¦ /i:too_small
      !has(self.i) ¦ {'i': -1} ¦ /i:too_small
      self.rows.map(r, r.p).sum() == 1 ¦ {'rows': [{'p': 0.7}, {'p': 0.3}]} ¦ valid
      self.rows.map(r, r.p).sum() == 1 ¦ {'rows': [{'p': 2, 't': 'long'}]} ¦ /rows/0/t:too_long :check
      self.rows.map(r, r.p).sum() == 1 ¦ {'rows': [{'p': 2}, {}]} ¦ /rows/1/p:required
      self.rows.exists_one(r, r.p > 1) && self.rows.filter(r, has(r.t)) == [] ¦ {'rows': [{'p': 2}, {'p': 1}]} ¦ valid
      """)
  void rules(String rule, String input, String expected) {
    assertThat(faults(Schemas.parse(KEYS.formatted(rule)), input)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '´',
      textBlock =
          """
      self.rows.all(r, r.price > 0) ¦ price
      self['ab'] > 0 ¦ ab
      self.n + 1 ¦ bool
      self.s > 1 ¦ (string, number)
      self.n > ¦ column
      self.s.matches(self.s) ¦ must be a literal
      self.s.matches('(') ¦ missing closing
      <<<context://rule>>> ¦ must be written in the schema
      """)
  void mistakes(String rule, String expected) {
    assertThatThrownBy(() -> Schemas.parse(KEYS.formatted(rule)))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("assert", expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '´',
      textBlock =
          """
      {type: and, and: [{type: string, trim: true}, {type: integer}], assert: self > 1} ¦ ' 1' ¦ :check
      {type: not, not: {type: any, assert: self.a > 1}} ¦ {} ¦ :a key is missing
      {type: array, entries: {type: integer}, sort: true, assert: 'self[0] == 1'} ¦ [2, 1] ¦ valid
      {type: object, entries: {type: interval}, assert: "self.all(k, self[k] < duration('1s'))"} ¦ {'a': '2s'} ¦ :check
      {type: datetime, keepOffset: true, assert: self == timestamp(0)} ¦ '1970-01-01T02:00:00+02:00' ¦ valid
      {type: datetime, part: time, assert: self == duration('90m')} ¦ '01:30' ¦ valid
      {type: or, or: [{type: boolean}, {type: interval}], assert: self != duration('5s')} ¦ '5s' ¦ :check
      {type: interval, assert: self > duration('5s')} ¦ 1e30 ¦ :a time is not in a form that it can read
      {type: any, assert: self.a < self.b} ¦ {'a': 'PT1H', 'b': 'PT2M'} ¦ :times that are texts here need timestamp() or duration()
      properties: {a: {format: duration}, b: {format: duration}}, if: {required: [b]}, then: {properties: {k: {}}, x-sluice: {assert: self.a < self.b}} ¦ {'a': 'PT1H', 'b': 'PT2M'} ¦ :check
      {type: integer, severity: warning, assert: self > 1} ¦ 1 ¦ valid
      {type: object, keys: {a: {type: integer, max: 1, severity: warning}}, assert: self.a == 5} ¦ {'a': '5'} ¦ valid
      {type: ref, ref: t, definitions: {t: {type: object, keys: {n: {type: integer}, t: {type: ref, ref: t, optional: true}}, assert: [{rule: '!has(self.t) || self.t.n > self.n', at: t/n, code: order}]}}} ¦ {'n': 1, 't': {'n': 2, 't': {'n': 2}}} ¦ /t/t/n:order
      properties: {a: {type: integer}, b: {type: string}}, x-sluice: {assert: self.a > 1} ¦ {'a': 1, 'b': 1} ¦ /b:type :check
      properties: {a: {type: integer}}, x-sluice: {assert: self.a > 1} ¦ {'a': 'x'} ¦ /a:type
      allOf: [{properties: {a: {type: string, format: date-time}, b: {format: date}}, required: [c]}, {x-sluice: {assert: self.a < self.b}}] ¦ {'a': '2024-01-01T23:00:00-02:00', 'b': '2024-01-02'} ¦ /c:required :check
      allOf: [{x-sluice: {assert: "self.a == 'x'"}}, {properties: {a: {type: string, x-sluice: {trim: true}}}}] ¦ {'a': ' x '} ¦ valid
      type: string, x-sluice: {trim: true, assert: size(self) == 1} ¦ ' x ' ¦ valid
      """)
  void withOtherOptions(String schema, String input, String expected) {
    assertThat(
            faults(
                Schemas.parse(schema.startsWith("{") ? schema : CONTRACT.formatted(schema)), input))
        .isEqualTo(expected);
  }

  @Test
  void aKeyIsCheckedAgainstAllPartsOfAContractAndSoIsThePlaceOfTheFault() {
    assertThatThrownBy(
            () ->
                Schemas.parse(
                    CONTRACT.formatted(
                        "allOf: [{type: object, properties: {net: {}}}, {x-sluice: {assert: [self.nett > 0, {rule: 'true', at: ent}]}}]")))
        .hasMessageContainingAll("'nett'", "\"ent\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "self.all(a, self.all(b, self.all(c, a + b + c >= 0))) || true",
        "self.all(a, a in self)",
        "self.all(a, self.all(b, b / 0 > 1))",
        "self.all(a, self.all(b, b / 0 > 1 || true))",
        "[self.map(a, a)].all(l, self.all(a, a in l))"
      })
  void loopsEndInALimit(String rule) {
    String numbers = IntStream.range(0, 5_000).boxed().toList().toString();

    assertThat(faults(Schemas.array().asserts(rule), numbers)).isEqualTo(":limit");
    assertThat(faults(Schemas.array().asserts("self.map(a, a * size(self)).sum() > 0"), numbers))
        .isEqualTo("valid");
  }

  @Options("assert: self.a < self.b")
  record Pauses(Duration a, Duration b) {}

  @Test
  void aClassHasDurationsAnExtensionKeepsRulesAndASecretHidesThem() {
    assertThat(faults(Schemas.of(Pauses.class), "{'a': 'PT1H', 'b': 'PT2M'}")).isEqualTo(":check");
    assertThat(
            faults(
                Schemas.object().asserts("false").extend(Schemas.object().asserts("true")), "{}"))
        .isEqualTo(":check");
    assertThat(
            Sluice.create()
                .compile(Schemas.string().secret().asserts("self != 'key'"))
                .apply("key")
                .block()
                .violations())
        .singleElement()
        .asString()
        .doesNotContain("key");
  }

  @Options("assert: [{rule: self.net + self.tax == self.gross, at: gross}]")
  record Invoice(BigDecimal net, BigDecimal tax, BigDecimal gross) {}

  @Test
  void aClassHasRulesAndTheyAreShown() {
    Schema invoice = Schemas.of(Invoice.class);

    assertThat(faults(invoice, "{'net': 0.1, 'tax': 0.2, 'gross': 0.3}")).isEqualTo("valid");
    assertThat(faults(invoice, "{'net': 0.1, 'tax': 0.2, 'gross': 0.4}")).isEqualTo("/gross:check");
    assertThat(List.of(invoice.describe(), invoice.toJsonSchema(JsonSchema.Side.INPUT).toJson()))
        .allMatch(text -> text.contains("self.net + self.tax == self.gross"));
  }
}

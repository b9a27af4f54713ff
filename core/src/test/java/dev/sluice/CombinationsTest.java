package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options that work alone, where two of them meet. */
class CombinationsTest {
  /** {@code expected} is the result, or else the violations as paths and codes. */
  private static void check(String schema, String input, String expected) {
    Checks checks = Checks.of(schema);
    if (expected.startsWith("{") || expected.startsWith("[")) {
      checks.gives(input, expected);
    } else {
      checks.rejects(input, expected.split(", "));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          n: {type: float, format: '0,0.00'}, c: {type: any, requiredIf: {n: {type: float, min: 500}}} ¦ {n: 6000} ¦ /c required
          n: {type: float, format: '0,0.00'}, c: {type: any, requiredIf: {n: {type: string, startsWith: '6,'}}} ¦ {n: 6000} ¦ /c required
          n: {type: float, format: '0'}, c: {type: any, requiredIf: {n: 1}} ¦ {n: 1.4} ¦ {n: '1'}
          n: {type: boolean, format: [nein, ja]}, c: {type: any, requiredIf: {n: ja}} ¦ {n: true} ¦ /c required
          n: {type: interval, unit: s}, c: {type: any, requiredIf: {n: 2h}} ¦ {n: 120m} ¦ /c required
          n: {type: float, unit: m, toUnit: km}, c: {type: any, requiredIf: {n: {type: float, min: 500}}} ¦ {n: 600} ¦ /c required
          n: {type: string, trim: true, raw: true}, c: {type: string, deny: <<<n>>>} ¦ {n: ' a', c: a} ¦ /c denied
          n: {type: string, trim: true, raw: true}, c: {type: string, default: <<<n>>>} ¦ {n: ' a'} ¦ {n: ' a', c: ' a'}
          n: {type: integer, format: '0,0', locale: de}, c: {type: string, maxLength: <<<n>>>} ¦ {n: 5000, c: abcdefg} ¦ {n: '5.000', c: abcdefg}
          n: {type: integer, format: '0,0'}, c: {type: string, default: <<<n>>>, endsWith: <<<n>>>} ¦ {n: 5000} ¦ {n: '5,000', c: '5,000'}
          n: {type: datetime, format: unix}, c: {type: integer, default: <<<n>>>, max: <<<n>>>} ¦ {n: '1970-01-01T00:01:00Z'} ¦ {n: 60, c: 60}
          n: {type: datetime, part: date, format: MM.DD.YYYY}, c: {type: datetime, part: date, max: '<<<n>>> + 30 days'} ¦ {n: '2024-05-10', c: '2024-06-10'} ¦ /c too_big
          n: {type: datetime, range: true, part: date, format: MM.DD.YYYY}, c: {type: string, default: 'to <<<n/1>>>'} ¦ {n: ['2024-05-10', '2024-05-11']} ¦ {n: [05.10.2024, 05.11.2024], c: to 05.11.2024}
          n: {type: and, and: [{type: float, format: '0,0'}, {type: not, not: {type: float, min: 500}}]} ¦ {n: 6000} ¦ /n denied
          n: {type: and, and: [{type: float, format: '0,0'}, {type: string, maxLength: 4}]} ¦ {n: 6000} ¦ /n too_long
          n: {type: array, entries: {type: float, format: '0.00'}, sort: true} ¦ {n: [10, 9]} ¦ {n: ['9.00', '10.00']}
          n: {type: array, entries: {type: float, format: '0'}, unique: reject} ¦ {n: [1.1, 1.2]} ¦ {n: ['1', '1']}
          n: {type: array, entries: {type: float, format: 0a}, contains: {type: float, min: 999}, format: simple} ¦ {n: [2000]} ¦ {n: 2k}
          n: {type: string, lowerCase: true, maxLength: 3, severity: warning}, c: {type: any, requiredIf: {n: admin}} ¦ {n: ADMIN} ¦ /c required
          o: {type: object, severity: warning, keys: {x: {type: integer}, y: {type: string, lowerCase: true}}}, c: {type: any, requiredIf: {o/y: a}} ¦ {o: {y: A}} ¦ /c required
          """)
  void othersSeeTheValueBeforeItsOutput(String keys, String input, String expected) {
    check("{type: object, keys: {" + keys + "}}", input, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          n: KM, c: {type: float, unit: m, min: <<<n>>>} ¦ {n: 2 km, c: 10 m} ¦ /c too_small
          n: KM, c: {type: float, unit: m, allow: <<<n>>>} ¦ {n: 2, c: 2} ¦ /c not_allowed
          n: KM, c: {type: float, unit: m, deny: [<<<n>>>, 5]} ¦ {n: 2, c: 2000} ¦ /c denied
          n: KM, c: {type: float, unit: m, default: <<<n>>>} ¦ {n: 2} ¦ {n: 2, c: 2000}
          n: KM, c: {type: float, max: <<<n>>>} ¦ {n: 2, c: 3} ¦ /c too_big
          n: KM, c: {type: float, unit: kg, max: <<<n>>>} ¦ {n: 2, c: 1} ¦ /c reference
          n: KM, c: {type: any, requiredIf: {n: {type: float, unit: m, min: 1500}}} ¦ {n: 2} ¦ /c required
          n: {type: byte}, c: {type: byte, unit: kB, max: <<<n>>>} ¦ {n: 5000, c: 6} ¦ /c too_big
          n: {type: percent}, c: {type: float, unit: '%', min: <<<n>>>} ¦ {n: 50%, c: 10} ¦ /c too_small
          n: {type: float, unit: °F, toUnit: °C}, c: {type: float, unit: °F, allow: <<<n>>>, max: <<<n>>>, min: <<<n>>>} ¦ {n: 212, c: 212} ¦ {n: 100, c: 212}
          n: {type: interval, toUnit: s}, c: {type: integer, default: <<<n>>>} ¦ {n: 1m} ¦ {n: 60, c: 60}
          q1: KM, q2: {type: float, unit: m}, c: {type: float, unit: km, allow: '<<<q?#$sum>>>'} ¦ {q1: 2, q2: 500, c: 2.5} ¦ {q1: 2, q2: 500, c: 2.5}
          q1: KM, q2: {type: float, unit: kg}, c: {type: float, max: '<<<q?#$sum>>>'} ¦ {q1: 2, q2: 5, c: 1} ¦ /c reference
          n: {type: float, unit: km, toUnit: m}, c: {type: and, and: [{type: float, unit: km, toUnit: m}, {type: float, min: <<<n>>>}]} ¦ {n: 5, c: 1} ¦ /c too_small
          n: KM, c: {type: and, and: [{type: float, unit: m}, {type: integer}, {type: float, min: <<<n>>>}]} ¦ {n: 1, c: 6} ¦ /c too_small
          n: {type: and, and: [KM, {type: float, unit: m, max: 100}]} ¦ {n: 2} ¦ /n too_big
          n: {type: array, list: [KM, {type: float, unit: m}], sort: true} ¦ {n: [2, 500]} ¦ {n: [500, 2]}
          """)
  void aNumberKeepsItsUnit(String keys, String input, String expected) {
    check(
        "{type: object, keys: {" + keys.replace("KM", "{type: float, unit: km}") + "}}",
        input,
        expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {type: array, entries: {type: object, keys: {id: ID, up: {type: string, optional: true, allow: <<</*/id>>>}}}} ¦ [{id: a, up: b}, {id: ' b', up: c}] ¦ /1/up not_allowed
          {type: array, entries: {type: object, keys: {id: ID, up: {type: string, optional: true, allow: <<<*/id>>>}}}} ¦ [{id: a, up: b}, {id: ' b', up: c}] ¦ /1/up not_allowed
          {type: array, entries: {type: object, rename: {key: id}, keys: {id: ID, up: {type: string, optional: true, deny: <<<../*/id>>>}}}} ¦ [{key: a, up: b}, {key: ' b'}] ¦ /0/up denied
          {type: object, entries: {type: object, keys: {id: ID, up: {type: string, optional: true, allow: <<</*/id>>>}}}} ¦ {x: {id: a, up: z}} ¦ /x/up not_allowed
          {type: array, entries: {type: object, keys: {at: {type: integer, less: '<<</*#$count>>>'}}}} ¦ [{at: 1}, {at: 2}] ¦ /1/at too_big
          {type: array, entries: {type: object, keys: {unit: {type: string, trim: true, allow: <<</0/unit>>>}}}} ¦ [{unit: ' a'}, {unit: a}, {unit: b}] ¦ /2/unit not_allowed
          {type: ref, ref: t, definitions: {t: {type: object, keys: {id: ID, see: {type: string, optional: true, allow: <<</**/id>>>}, kids: {type: array, optional: true, entries: {type: ref, ref: t}}}}}} ¦ {id: a, see: b, kids: [{id: b, see: a}, {id: c, see: d}]} ¦ /kids/1/see not_allowed
          {type: object, keys: {total: {type: integer, allow: '<<<q?#$sum>>>'}, q1: {type: integer}, q2: {type: integer, default: 2}}} ¦ {q1: 1, total: 1} ¦ /total not_allowed
          {type: object, keys: {c: {type: any}, t: {type: integer, allow: '<<<c/**/n#$sum>>>'}}} ¦ {c: [], t: 6} ¦ /t not_allowed
          {type: object, keys: {c: {type: any}, t: {type: any, requiredIf: {c/**/n: {type: array, contains: {type: integer, min: 5}}}}}} ¦ {c: [{n: 9}]} ¦ /t required
          {type: object, keys: {c: {type: any}, u: {type: string, deny: [root, <<<c/*/n>>>]}}} ¦ {c: [{n: [a, b]}, {n: [d]}], u: a} ¦ /u denied
          {type: object, partial: true, keys: {a: {type: integer}, b: {type: integer}, t: {type: integer, allow: '<<<*#$sum>>>'}}} ¦ {a: 1, t: 3} ¦ {a: 1, t: 3}
          {type: object, partial: true, keys: {a: {type: integer}, b: {type: integer}, t: {type: integer, allow: '<<<*#$sum>>>'}}} ¦ {a: 1, b: 1, t: 3} ¦ /t not_allowed
          {type: object, keys: {total: {type: integer, allow: '<<<*#$sum>>>'}}, entries: {type: integer}} ¦ {total: 3, x: '1', y: 2} ¦ {total: 3, x: 1, y: 2}
          {type: object, keys: {q1: {type: integer}, o: {type: object, keys: {total: {type: integer, max: '<<<q?#$sum>>>'}}}}} ¦ {q1: 1, o: {total: 2, q2: 9}} ¦ /o/total too_big
          {type: object, keys: {total: {type: integer, allow: '<<<q?#$sum>>>'}, q1: {type: integer}}} ¦ {q1: x, total: 1} ¦ /q1 type
          {type: array, entries: {type: object, keys: {n: {type: integer, default: '<<</*/m#$sum>>>'}, m: {type: integer, optional: true}, k: {type: integer, max: '<<</*/n#$sum>>>'}}}} ¦ [{k: 9}] ¦ /0/k reference
          {type: object, keys: {a: {type: object, strict: true, keys: {x: {type: integer, max: <<</n>>>}}}}, entries: {type: integer}} ¦ {a: {x: 2}, n: '1'} ¦ /a/x too_big
          """)
  void aReferenceFindsItsFieldWhereverThatIs(String schema, String input, String expected) {
    check(schema.replace("ID", "{type: string, trim: true}"), input, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          partial: true, atLeastOne: [a, b], keys: {a: MAYBE, b: MAYBE} ¦ {a: null, b: null} ¦ key_relation
          partial: true, atLeastOne: [a, b], keys: {a: MAYBE, b: MAYBE} ¦ {a: null} ¦ {a: null}
          partial: true, exactlyOne: [a, b], keys: {a: MAYBE, b: MAYBE} ¦ {a: null, b: null} ¦ key_relation
          partial: true, allOrNone: [a, b], keys: {a: MAYBE, b: MAYBE} ¦ {a: x, b: null} ¦ /b required
          partial: true, with: {a: b}, keys: {a: MAYBE, b: MAYBE} ¦ {a: x} ¦ {a: x}
          partial: true, mandatoryKeys: [a] ¦ {a: null} ¦ /a required
          partial: true, keys: {a: MAYBE, b: {type: any, forbiddenIf: {a: null}}} ¦ {a: null, b: 1} ¦ /b forbidden
          partial: true, keys: {a: MAYBE, b: {type: any, forbiddenIf: {a: null}}} ¦ {b: 1} ¦ {b: 1}
          partial: true, keys: {a: MAYBE, b: {type: if, subject: <<<a>>>, if: {type: string}, then: {type: any}, else: {type: integer}}} ¦ {a: null, b: x} ¦ /b type
          partial: true, keys: {a: MAYBE, l: {type: array, entries: {type: any, forbiddenIf: {a: null}}}} ¦ {l: [1]} ¦ {l: [1]}
          keys: {a: MAYBE, c: {type: and, requiredIf: {a: x}, and: [EMPTIED, MAYBE]}} ¦ {a: x, c: <b></b>} ¦ /c required
          keys: {c: {type: and, default: x, and: [EMPTIED, MAYBE]}} ¦ {c: <b></b>} ¦ {c: x}
          keys: {c: {type: or, or: [{type: integer}, EMPTIED]}} ¦ {c: <b></b>} ¦ /c required
          keys: {c: {type: ref, ref: EMPTIED, required: true}} ¦ {c: <b></b>} ¦ /c required
          keys: {c: {type: and, raw: true, and: [EMPTIED]}}, atLeastOne: [c] ¦ {c: <b></b>} ¦ key_relation
          keys: {c: {type: and, and: [EMPTIED, MAYBE]}}, mandatoryKeys: [] ¦ {c: <b></b>} ¦ {}
          keys: {c: {type: and, forbidden: true, and: [EMPTIED, MAYBE]}} ¦ {c: <b></b>} ¦ {}
          keys: {c: {type: and, forbidden: true, and: [EMPTIED, MAYBE]}} ¦ {c: <b>x</b>} ¦ /c forbidden
          keys: {a: MAYBE, b: {type: boolean}, c: {type: any, required: <<<b>>>, requiredIf: {a: x}}} ¦ {b: true} ¦ /c required
          """)
  void allOptionsAgreeOnWhetherAKeyIsThere(String options, String input, String expected) {
    check(
        "{type: object, "
            + options
                .replace("MAYBE", "{type: string, optional: true}")
                .replace(
                    "EMPTIED", "{type: string, stripTags: true, stripEmpty: true, optional: true}")
            + "}",
        input,
        expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "any",
        "string",
        "float",
        "boolean",
        "datetime",
        "email",
        "uuid",
        "array",
        "object"
      })
  void aBlankIsEmptyForEveryType(String type) {
    Checks.of("{type: object, keys: {v: {type: " + type + ", stripEmpty: true, optional: true}}}")
        .gives("{v: ' '}", "{}")
        .gives("{v: \"\\t\\u00a0\"}", "{}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
        {type: datetime, part: date} ¦ '2024-12-25' ¦ 25 Dec 2024 ¦ '2024-12-26'
        {type: email} ¦ spam.example ¦ a@spam.example ¦ a@b.example
        {type: ipaddr} ¦ private ¦ 10.0.0.1 ¦ 8.8.8.8
        {type: port} ¦ 8000-8999 ¦ 8080 ¦ 80
        {type: integer} ¦ '5' ¦ 5 ¦ 6
        {type: byte} ¦ 1 kB ¦ 1000 ¦ 1
        """)
  void aListOnALogicIsReadByTheTypeInside(String inner, String entry, String listed, String other) {
    for (String logic :
        List.of(
            "type: ref, ref: X",
            "type: and, and: [{type: any}, X]",
            "type: or, or: [{type: array}, X]")) {
      String schema = "{" + logic.replace("X", inner) + ", raw: true, %s: [" + entry + "]}";
      Checks.of(schema.formatted("deny")).rejects(listed, "denied").keeps(other);
      Checks.of(schema.formatted("allow")).keeps(listed).rejects(other, "not_allowed");
    }
  }

  @Test
  void uniqueComparesBinaryValuesByContent() {
    List<Object> arrays =
        IntStream.range(0, 200_000)
            .<Object>mapToObj(number -> ByteBuffer.allocate(4).putInt(number).array())
            .toList();
    Checker checker = Checker.of(Schemas.parse("{type: array, unique: true}"));

    assertThat((List<?>) checker.check(arrays).value()).hasSize(200_000);
    assertThat(
            (List<?>)
                checker
                    .check(List.of(new byte[] {1}, new byte[] {1}, ByteBuffer.wrap(new byte[] {1})))
                    .value())
        .hasSize(1);
  }

  @Test
  @SuppressWarnings("JavaUtilDate")
  void uniqueTellsApartWhatOnlyPrintsAlike() {
    assertThat(
            (List<?>)
                Checker.of(Schemas.parse("{type: array, unique: true}"))
                    .check(List.of(new Date(1), new Date(2), new Date(1)))
                    .value())
        .hasSize(2);
  }

  @Test
  void aRuleWithAClassGetsTheFormThatEachFieldHolds() {
    record Stay(LocalDate from, String to, BigDecimal price) {}
    List<Stay> seen = new ArrayList<>();
    Checker.builder()
        .rule(
            "spy",
            Stay.class,
            (stay, context) -> {
              seen.add(stay);
              return List.of();
            })
        .compile(
            Schemas.parse(
                """
                type: object
                check: spy
                keys:
                  from: {type: datetime, part: date, format: MM.DD.YYYY}
                  to: {type: datetime, part: date, format: MM.DD.YYYY}
                  price: {type: float, format: '0,0', locale: de}
                """))
        .check(Map.of("from", "2024-05-10", "to", "2024-05-11", "price", 5000));

    assertThat(seen)
        .containsExactly(new Stay(LocalDate.of(2024, 5, 10), "05.11.2024", new BigDecimal("5000")));
  }
}

package dev.sluice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Type;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions, inherited options, warnings, and the strict forms of texts and dates. */
class RequestedRulesTest {
  /**
   * Returns the result with single quotes or the violations' paths and codes, and then the
   * warnings' paths.
   */
  private static String outcome(String schema, String yaml) {
    Checker checker = Checker.of(Schemas.parse(schema));
    Object value = Documents.read(yaml, Format.YAML, Limits.defaults());
    Result result = checker.check(value);
    Result ofTokens = checker.checkJson(Json.write(value).getBytes(UTF_8));
    assertThat(List.of(ofTokens, ofTokens.warnings())).containsExactly(result, result.warnings());
    return (result.isValid()
            ? Json.write(result.value()).replace('"', '\'')
            : result.violations().stream()
                .map(each -> each.path() + ":" + each.code())
                .collect(joining(" ")))
        + result.warnings().stream().map(each -> " !" + each.path()).collect(joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          b: {type: any, requiredIf: {a: 1}}, a: {type: integer} ¦ {a: '1'} ¦ /b:required
          a: {type: integer}, b: {type: any, requiredIf: {a: 1}} ¦ {a: x} ¦ /a:type
          a: {type: any}, c: {type: any}, b: {type: any, requiredIf: {a: 1, c: 2}} ¦ {a: 1, c: 3} ¦ {'a':1,'c':3}
          a: {type: any, optional: true}, b: {type: any, requiredIf: {a: null}} ¦ {} ¦ /b:required
          a: {type: datetime, part: date}, b: {type: any, requiredIf: {a: 2024-05-10}} ¦ {a: 10 May 2024} ¦ /b:required
          a: {type: any}, b: {type: any, optional: true, requiredIf: {a: 1}} ¦ {a: 1, b: null} ¦ /b:required
          a: {type: any}, b: {type: any, nullable: true, requiredIf: {a: 1}} ¦ {a: 1, b: null} ¦ {'a':1,'b':null}
          a: {type: any}, b: {type: any, forbiddenIf: {a: 1}} ¦ {a: 1} ¦ {'a':1}
          a: {type: any}, b: {type: any, forbiddenIf: {a: 1}} ¦ {a: 2} ¦ /b:required
          a: {type: boolean}, b: {type: any, requiredIf: {a: yes}} ¦ {a: true} ¦ /b:required
          a: {type: boolean, format: [N, J]}, b: {type: any, requiredIf: {a: true}} ¦ {a: true} ¦ /b:required
          a: {type: datetime, inputFormat: MM.DD.YYYY, raw: true}, b: {type: datetime, min: '<<<a>>>'} ¦ {a: 12.01.2024, b: 2024-02-01} ¦ /b:too_small
          a: {type: integer, inputLocale: de, raw: true}, b: {type: integer, min: '<<<a>>>'} ¦ {a: '2.000', b: 5} ¦ /b:too_small
          a: {type: any}, b: {type: array, entries: {type: object, keys: {c: {type: any, requiredIf: {a: 1}}}}} ¦ {a: 1, b: [{}]} ¦ /b/0/c:required
          a: {type: array}, b: {type: integer, allow: '<<<a/*/n#$sum>>>'} ¦ {a: [], b: 0} ¦ {'a':[],'b':0}
          a: {type: array}, b: {type: integer, max: '<<<a#$sum>>>'} ¦ {a: [x], b: 0} ¦ /b:reference
          """)
  void keysDependOnOthers(String keys, String value, String expected) {
    assertThat(outcome("{type: object, keys: {" + keys + "}}", value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {type: array, nullValues: NA, entries: {type: ref, ref: d}, definitions: {d: {type: float, optional: true}}} ¦ [' NA', 1] ¦ [null,1]
          {type: array, nullValues: NA, entries: {type: string, nullValues: []}} ¦ [NA] ¦ ['NA']
          {type: object, partial: true, keys: {u: {type: any}, v: {type: if, subject: '<<<u>>>', if: {type: string}, then: {type: integer, round: true}, else: {type: float}}}} ¦ {v: 2.5} ¦ /v:reference
          {type: object, partial: true, keys: {u: {type: any}, v: {type: if, subject: '<<<u>>>', if: {type: string}, then: {type: integer, round: true}, else: {type: float}}}} ¦ {v: 2} ¦ {'v':2}
          {type: object, nullValues: NA, mandatoryKeys: [], keys: {a: {type: integer}}} ¦ {a: NA} ¦ {'a':null}
          {type: object, controls: refuse} ¦ {a: ["\\0"], "\\a": 1} ¦ /a/0:format /\u0007:format
          {type: object, controls: refuse, keys: {a: {type: any, controls: keep}}} ¦ {a: ["\\0"]} ¦ {'a':['\\u0000']}
          {type: object, controls: refuse, keys: {a: {type: string, controls: strip}}} ¦ {a: "\\0"} ¦ {'a':''}
          {type: array, controls: refuse, entries: {type: string, allowControls: true}} ¦ ["\\0"] ¦ /0:format
          {type: array, code: OUTER, minLength: 2, entries: {type: integer}} ¦ [x] ¦ /0:type :OUTER
          """)
  void optionsReachAsFarAsTheySay(String schema, String value, String expected) {
    assertThat(outcome(schema, value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {type: array, entries: WARN} ¦ ['1', '9', x] ¦ [1,'9','x'] !/1 !/2
          {type: array, filter: true, entries: WARN} ¦ ['', 9] ¦ [9] !/1
          {type: object, entries: WARN} ¦ {b: 9, a: 9} ¦ {'b':9,'a':9} !/a !/b
          {type: object, keys: {a: WARN}} ¦ {} ¦ {} !/a
          {type: object, severity: warning, keys: {a: {type: integer}, b: {type: integer}}} ¦ {a: '1', b: x} ¦ {'a':'1','b':'x'} !/b
          {type: or, or: [{type: object, keys: {a: WARN, b: {type: any}}}, {type: any}]} ¦ {a: 9} ¦ {'a':9}
          {type: or, or: [{type: string}, {type: object, keys: {a: WARN}}]} ¦ {a: 9} ¦ {'a':9} !/a
          {type: if, if: WARN, then: {type: any}} ¦ 9 ¦ 9
          {type: integer, severity: warning} ¦ '1e9999' ¦ :limit
          {type: ref, ref: d, definitions: {d: {type: or, or: [{type: array, minLength: 2, entries: {type: ref, ref: d}}, {type: array, entries: {type: ref, ref: d}}, {type: and, and: [{type: integer}, WARN]}]}}} ¦ [[[9]]] ¦ [[[9]]] !/0/0/0
          """)
  void warningsHaveThePathOfWhatCounted(String schema, String value, String expected) {
    assertThat(outcome(schema.replace("WARN", "{type: integer, max: 5, severity: warning}"), value))
        .isEqualTo(expected);
  }

  @Test
  void aWarningInsideASecretShowsNoArgument() {
    Schema schema =
        Schemas.object().secret().key("pin", Schemas.string().allow("1234").severity("warning"));
    assertThat(Checker.of(schema).check(Map.of("pin", "1")).warnings())
        .hasToString("[/pin: is not an accepted value]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          inputFormat: RFC3339 ¦ 1715329800000 ¦ :format
          inputFormat: RFC3339 ¦ '2024-05-10' ¦ :format
          inputFormat: RFC3339, default: 10 May 2024 ¦ null ¦ '2024-05-10T00:00:00Z'
          inputFormat: RFC3339, deny: [10 May 2024] ¦ '2024-05-10T00:00:00Z' ¦ :denied
          inputFormat: ISO8601 ¦ '08:30' ¦ :format
          inputFormat: ISO8601, range: true, part: date ¦ 2024-05-10/2024-05-12 ¦ ['2024-05-10','2024-05-12']
          inputFormat: DD/MM/YY, range: true, part: date ¦ 10/05/69 - 12/05/68 ¦ ['1969-05-10','2068-05-12']
          inputFormat: DD/MM/YYYY ¦ 5/6/2024 ¦ :format
          inputFormat: [MM/DD/YYYY, DD/MM/YYYY], part: date ¦ 13/06/2024 ¦ '2024-06-13'
          inputFormat: 'ddd, MMM Do YYYY h:mm a Z' ¦ 'fri, may 10th 2024 12:05 AM +02:00' ¦ '2024-05-09T22:05:00Z'
          inputFormat: 'ddd YYYY-MM-DD' ¦ Mon 2024-05-10 ¦ :format
          inputFormat: 'YYYY-MM-DD HH:mm', timezone: Europe/Berlin ¦ '2024-05-10 08:30' ¦ '2024-05-10T06:30:00Z'
          inputFormat: X ¦ 86400 ¦ '1970-01-02T00:00:00Z'
          inputLocale: fr, part: date ¦ 05/06/2024 ¦ '2024-06-05'
          keepOffset: true, timezone: UTC, format: 'HH:mm Z' ¦ '2024-05-10T08:30+02:00' ¦ '08:30 +02:00'
          keepOffset: true ¦ '2024-05-10T08:30:00Z' ¦ '2024-05-10T08:30Z'
          """)
  void datesAreReadAsTheSchemaSays(String options, String value, String expected) {
    assertThat(outcome("{type: datetime, " + options + "}", value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"en", "en-GB", "de", "es", "fr", "it", "ja", "nl", "pt-BR", "ru", "zh", "pl"})
  void aLocaleReadsWhatItWrites(String tag) {
    Locale locale = Locale.forLanguageTag(tag);
    for (String pattern : List.of("L LT", "LLL", "LLLL")) {
      Checker writing = Checker.of(Schemas.datetime().format(pattern).locale(locale));
      Checker reading = Checker.of(Schemas.datetime().inputFormat(pattern).inputLocale(locale));
      for (int step = 0; step < 60; step++) {
        Instant time =
            Instant.parse("2024-01-01T00:00:00Z").plus(Duration.ofMinutes(8_807L * step));
        assertThat(reading.check(writing.check(time).value()).value())
            .as("%s", writing.check(time).value())
            .isEqualTo(time);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {type: datetime, inputFormat: yyyy-MM-dd} ¦ which cannot be read
          {type: datetime, inputFormat: YYYY-mm-DD} ¦ names no whole day or time
          {type: datetime, inputFormat: 'YYYY-MM-DD hh:mm'} ¦ names no whole day or time
          {type: string, ignoreCase: true} ¦ needs values
          {type: boolean, truthy: [a], falsy: [A]} ¦ a word that truthy has
          {type: array, maxContains: 1} ¦ needs contains
          {type: array, uniqueBy: skus, entries: {type: object, keys: {sku: {type: any}}}} ¦ did you mean "sku"
          {type: object, checkKeys: {r: [form]}, keys: {from: {type: any}}} ¦ did you mean "from"
          {type: object, allowedKeys: true, keys: {kind: {type: any}, b: {type: any, requiredIf: {knid: 1}}}} ¦ did you mean "kind"
          {type: any, requiredIf: '<<<context://a>>>'} ¦ written out in the schema
          {type: any, ownRow: {id: 1}} ¦ needs absentFrom
          """)
  void whatCannotWorkIsAMistake(String schema, String message) {
    assertThatThrownBy(() -> Schemas.parse(schema))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anOwnOptionOfTheSameNameTakesThePlaceOfOurs() {
    Option<Object, String> code =
        Option.named("code", Reader.text())
            .checks("pattern", "code", (value, prefix) -> value.toString().startsWith(prefix));
    Schema schema =
        Schemas.loader()
            .with(Type.of("sku", "an article number", (input, arguments) -> input, List.of(code)))
            .parse("{type: sku, code: AB}");
    assertThat(Checker.of(schema).check("XY-1").violations())
        .map(Violation::code)
        .containsExactly("pattern");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: any, forbiddenIf: {'context://role': admin}}",
        "{type: any, requiredIf: {l/*/k: x}}",
        "{type: datetime, inputLocale: en, dateOrder: dmy}"
      })
  void whatCouldNeverTakeEffectIsAMistake(String schema) {
    assertThatThrownBy(() -> Schemas.parse("{type: object, keys: {a: " + schema + "}}"))
        .isInstanceOf(SchemaException.class);
  }

  @Test
  void aBuilderDoesNotDropAnEarlierCondition() {
    assertThatThrownBy(() -> Schemas.any().requiredIf("m", "a").requiredIf("m", "b"))
        .hasMessageContaining("already");
  }
}

package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
  private static List<String> warnings(String yaml) {
    return Schemas.loader().warnings(Schemas.parse(yaml)).stream()
        .map(each -> each.path() + ": " + each.message())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {type: object, keys: {from: {type: float}, to: {type: float, min: '<<<form>>>'}}} | /keys/to/min: the reference to "form" leads to a key "form" that no schema declares; did you mean "from"?
          {type: object, keys: {a: {type: object, keys: {from: {type: float}}}, b: {type: float, min: '<<</a/frm>>>'}}} | /keys/b/min: the reference to "/a/frm" leads to a key "frm" that no schema declares; did you mean "from"?
          {type: object, keys: {price: {type: float, max: '<<<budget>>>'}}} | /keys/price/max: the reference to "budget" leads to a key "budget" that no schema declares
          {type: object, keys: {price: {type: float, max: '<<<q?#$sum>>>'}}} | /keys/price/max: the reference to "q?" leads to a key "q?" that no schema declares
          {type: object, keys: {name: {type: string}, n: {type: float, max: '<<<name/size>>>'}}} | /keys/n/max: the reference to "name/size" leads to a key "size" that no schema declares
          {type: object, keys: {lines: {type: array, entries: {type: object, keys: {amount: {type: float}}}}, n: {type: float, max: '<<<line/*/amount#$sum>>>'}}} | /keys/n/max: the reference to "line/*/amount" leads to a key "line" that no schema declares; did you mean "lines"?
          {type: object, keys: {lines: {type: array, entries: {type: object, keys: {amount: {type: float}}}}, n: {type: float, max: '<<<lines/*/amont#$sum>>>'}}} | /keys/n/max: the reference to "lines/*/amont" leads to a key "amont" that no schema declares; did you mean "amount"?
          {type: string, lowerCase: true, values: [eur, USD]} | /values: values can never match its entry number 2, because lowerCase changes such a value first
          {type: string, crop: 2, allow: [abc]} | /allow: allow can never match its entry number 1, because crop changes such a value first
          {type: string, values: ["a\\tb"]} | /values: values can never match its entry number 1, because the cleaning changes such a value first
          {type: email, lowerCase: true, deny: [a.test, Bo@a.test]} | /deny: deny can never match its entry number 2, because lowerCase changes such a value first
          {type: email, deny: ['*spam.example']} | /deny: deny can never match its entry number 1, because that is not an email address
          {type: datetime, min: 20150517} | /min: min counts milliseconds, and so lies in 1970; write it like 2024-12-31, or set epoch
          {type: datetime, default: 20150517} | /default: default counts milliseconds, and so lies in 1970; write it like 2024-12-31, or set epoch
          {type: datetime, deny: [now, 20150517]} | /deny: deny counts milliseconds, and so lies in 1970; write it like 2024-12-31, or set epoch
          {type: email, normalize: true, deny: [googlemail.com]} | /deny: deny can never match its entry number 1, because normalize changes such a value first
          {type: string, lowerCase: true, deny: [A, b, 0, C]} | /deny: deny can never match its entries number 1, 4, because lowerCase changes such a value first; nor its entry number 3, because that is not a text
          {type: string, deny: [0]} | /deny: deny can never match its entry number 1, because that is not a text
          """)
  void whatCannotMeanWhatItSaysIsNamed(String schema, String warning) {
    assertThat(warnings(schema)).containsExactly(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: object, keys: {limits: {type: any}, price: {type: float, max: '<<<limits/price>>>'}}}",
        "{type: object, allowedKeys: [limit], keys: {price: {type: float, max: '<<<limit>>>'}}}",
        "{type: object, entries: {type: float}, keys: {price: {type: float, max: '<<<limit>>>'}}}",
        "{type: object, keys: {user: {type: integer, loadFrom: users}, price: {type: float, max: '<<<user/limit>>>'}}}",
        "{type: and, and: [{type: object, keys: {a: {type: float}}}, {type: object, keys: {b: {type: float, max: '<<<a>>>'}}}]}",
        "{type: object, keys: {q1: {type: float}, total: {type: float, allow: '<<<q?#$sum>>>'}}}",
        "{type: object, keys: {span: {type: datetime, range: true}, day: {type: datetime, max: '<<<span/1>>>'}}}",
        "{type: string, lowerCase: true, upperCase: first, trim: true, values: [Eur]}",
        "{type: string, replace: [a, aa], values: [aa]}",
        "{type: string, raw: true, values: [\"a\\tb\"]}",
        "{type: integer, allow: ['1', 2], default: 2}",
        "{type: datetime, epoch: seconds, default: 1715299200}",
        "{type: email, normalize: true, deny: [gmail.com, '*.googlemail.com', Straße.de]}",
        "{type: email, normalize: true, deny: ['*.a.test', a@B.test]}"
      })
  void aSoundSchemaHasNone(String schema) {
    assertThat(warnings(schema)).isEmpty();
  }

  @Test
  void aSchemaFromCodeHasThemToo() {
    Schema schema = Schemas.string().upperCase().values("eur", "USD");

    List<SchemaException.Mistake> warnings = Schemas.loader().warnings(schema);

    assertThat(warnings).map(SchemaException.Mistake::path).containsExactly("/values");
  }

  @ParameterizedTest
  @CsvSource({
    "object, properties, keys",
    "string, enum, values",
    "integer, enum, allow",
    "string, pattern, match",
    "array, items, entries",
    "array, minItems, minLength",
    "array, uniqueItems, unique: reject",
    "object, additionalProperties, allowedKeys: true"
  })
  void aKeywordOfJsonSchemaLeadsToOurOption(String type, String keyword, String option) {
    assertThat(Checks.mistakes("{type: " + type + ", " + keyword + ": 1}"))
        .singleElement()
        .asString()
        .contains("did you mean \"" + option + "\"?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yyyy-MM-dd", "%Y-%m-%d"})
  void aDateFormatOfAnotherLanguageLeadsToOurs(String format) {
    assertThat(warnings("{type: datetime, format: '" + format + "'}"))
        .singleElement()
        .asString()
        .startsWith("/format: format ")
        .contains("YYYY-MM-DD");
  }

  @ParameterizedTest
  @CsvSource({"allOf, and", "anyOf, or", "oneOf, or", "$ref, ref"})
  void aKeywordOfLogicLeadsToOurType(String keyword, String type) {
    for (String schema : List.of("{%s: 1}", "{type: object, %s: 1}")) {
      assertThat(Checks.mistakes(schema.formatted(keyword)))
          .singleElement()
          .asString()
          .contains("did you mean the type \"" + type + "\"?");
    }
    assertThat(Checks.mistakes("{type: " + keyword + "}"))
        .singleElement()
        .asString()
        .endsWith("did you mean \"" + type + "\"?");
  }
}

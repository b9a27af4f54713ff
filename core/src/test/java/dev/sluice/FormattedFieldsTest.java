package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reference to a formatted field reads the value behind the format, wherever the field is. */
class FormattedFieldsTest {
  private static final String GERMAN = "{type: integer, format: '0,0', locale: de}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          F | a | 5000 | '5.000'
          {type: object, keys: {x: F}} | a/x | {x: 5000} | {x: '5.000'}
          {type: object, keys: {x: F}} | a#x | {x: 5000} | {x: '5.000'}
          {type: array, entries: F, unique: true, sort: true} | a/0 | [7000, 5000, 7000] | ['5.000', '7.000']
          {type: or, or: [{type: boolean}, F]} | a | 5000 | '5.000'
          {type: and, and: [F, {type: string, trim: true}]} | a | 5000 | '5.000'
          {type: and, and: [F, {type: array, toArray: true}]} | a | 5000 | ['5.000']
          {type: and, and: [{type: object, keys: {x: F}}, {type: object, rename: {x: y}}]} | a/y | {x: 5000} | {y: '5.000'}
          """)
  void aBoundIsTheNumberAndTheResultIsItsText(
      String field, String path, String input, String output) {
    Checks.of(
            "{type: object, keys: {b: {type: integer, min: '<<<%s>>>'}, a: %s}}"
                .formatted(path, field.replace("F", GERMAN)))
        .gives("{a: " + input + ", b: 5000}", "{a: " + output + ", b: 5000}")
        .says("{a: " + input + ", b: 4999}", "/b: must be at least 5000");
  }

  @Test
  void aSmallNumberIsNotMistakenForAnEqualOneInAnotherField() {
    Checks.of(
            """
            type: object
            keys:
              a: {type: datetime, format: unix}
              b: {type: datetime, min: '<<<a>>>'}
              count: {type: integer}
              c: {type: datetime, epoch: milliseconds, min: '<<<count>>>'}
            """)
        .rejects(
            "{a: '1970-01-01T00:01:00Z', b: '1970-01-01T00:00:30Z', count: 60, c: 30000}",
            "/b too_small");
  }

  @Test
  void theDefaultOfADefinitionIsReadBehindTheFormat() {
    Checks.of(
            "{type: object, definitions: {n: {type: integer}}, keys: {a: %s, b: {type: ref, ref: n, default: '<<<a>>>'}}}"
                .formatted(GERMAN))
        .gives("{a: 5000}", "{a: '5.000', b: 5000}");
  }

  @Test
  void aBooleanIsReadBehindItsWords() {
    Checks.of(
            "{type: object, keys: {a: {type: boolean, format: [nein, ja]}, b: {type: boolean, default: '<<<a>>>'}}}")
        .gives("{a: true}", "{a: ja, b: true}");
  }

  @Test
  void aRuleSeesTheNumberAndTheResultItsText() {
    List<Object> seen = new ArrayList<>();
    Schema schema =
        Schemas.parse(
            "{type: object, check: spy, keys: {a: %s, b: {type: integer, min: '<<<a>>>'}}}"
                .formatted(GERMAN));

    Result result =
        Checker.builder()
            .rule("spy", seen::add)
            .compile(schema)
            .check(Map.of("a", 5000, "b", 5000));

    assertThat(result.value()).isEqualTo(Map.of("a", "5.000", "b", 5000L));
    assertThat(seen).containsExactly(Map.of("a", 5000L, "b", 5000L));
  }

  @Test
  void aPhraseReadsADateAsItWasBeforeItsFormat() {
    Checker checker =
        Checker.of(
            Schemas.parse(
                """
      type: object
      keys:
        from: {type: datetime, part: date, format: MM.DD.YYYY}
        to: {type: datetime, part: date, max: '30 days after <<<from>>>'}
        note: {type: string, default: 'since <<<from>>>'}
      """));
    assertThat(checker.check(Map.of("from", "2024-05-10", "to", "2024-06-10")).violations())
        .map(Violation::path)
        .containsExactly("/to");
    assertThat(checker.check(Map.of("from", "2024-05-10", "to", "2024-06-09")).value())
        .asString()
        .contains("note=since 05.10.2024");
  }
}

package dev.sluice;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code stripEmpty} and {@code raw} make of a value that the cleaning changes. */
class EmptiedValuesTest {
  private static Checks key(String schema) {
    return Checks.of("{type: object, keys: {n: {" + schema + "}}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          type: string, trim: true, minLength: 2 | '  ' | ab
          type: string, trim: true, raw: true | '  ' | ab
          type: string, stripTags: true | <b></b> | ab
          type: string | "\\0" | ab
          type: array, filter: true, notEmpty: true | ['', null] | [1]
          type: object, removeUnknown: true, keys: {a: {type: any, optional: true}} | {x: 1} | {a: 1}
          type: and, and: [{type: string, trim: true}] | ' ' | ab
          """)
  void whatCleaningEmptiesIsMissing(String schema, String input, String fallback) {
    String given = "{n: " + input + "}";
    key(schema + ", stripEmpty: true").rejects(given, "/n required");
    key(schema + ", stripEmpty: true, optional: true").gives(given, "{}");
    key(schema + ", stripEmpty: true, default: " + fallback).gives(given, "{n: " + fallback + "}");
  }

  @Test
  void anEmptyDefaultIsNotStripped() {
    key("type: string, trim: true, stripEmpty: true, default: ''")
        .gives("{n: ' '}", "{n: ''}")
        .gives("{}", "{n: ''}");
  }

  @Test
  void anUnlistedKeyThatIsEmptiedIsDroppedLikeAnEmptyOne() {
    Checks.of(
            "{type: object, mandatoryKeys: [], keys: {n: {type: string, trim: true, stripEmpty: true}}}")
        .gives("{n: ''}", "{}")
        .gives("{n: ' '}", "{}");
  }

  @Test
  void aPatchKeepsAnExplicitNull() {
    Checks.of(
            """
            type: object
            partial: true
            keys:
              a: {type: url, optional: true, stripEmpty: true}
              b: {type: url, stripEmpty: true}
              c: {type: object, keys: {d: {type: url, optional: true, stripEmpty: true}}}
            """)
        .keeps("{a: null}", "{c: {d: null}}")
        .gives("{a: ''}", "{}")
        .rejects("{b: null}", "/b required");
  }

  @Test
  void aKeyThatAPatchLeavesOutResolvesNoReference() {
    Checks.of(
            "{type: object, partial: true, keys: {a: {type: any, optional: '<<<context://none>>>'}}}")
        .keeps("{}");
  }

  @Test
  void checksSeeTheControlsThatRawReturns() {
    String digits = "type: string, match: '^\\d+$'";
    String input = "{n: \"12\\034\"}";
    key(digits).gives(input, "{n: '1234'}");
    key(digits + ", raw: true").rejects(input, "/n pattern");
    key("type: or, raw: true, or: [{" + digits + "}]").rejects(input, "/n no_alternative");
    Checks.of("{type: object, raw: true, keys: {n: {" + digits + "}}}")
        .rejects(input, "/n pattern");
  }

  @Test
  void aDefaultIsNotHeldToAnInheritedStrict() {
    Checks.of("{type: object, strict: true, keys: {a: {type: integer, default: '3'}}}")
        .gives("{}", "{a: 3}")
        .rejects("{a: '3'}", "/a type");
  }
}

package dev.sluice;

import static dev.sluice.Checks.mistakes;
import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfCheckTest {
  @Test
  void reportsEveryMistakeWithItsLine() {
    String yaml =
        """
        type: object
        keys:
          a: {type: strng}
          b:
            type: string
            minLenght: 1
            trim: perhaps
          c: {type: integer, default: x}
          d: string
        """;
    assertThatThrownBy(() -> parse(yaml))
        .hasMessage(
            """
            The schema has 5 mistakes:
              line 3: /keys/a/type: there is no type "strng"; did you mean "string"?
              line 6: /keys/b/minLenght: the type string has no option "minLenght"; did you mean "minLength"?
              line 7: /keys/b/trim: trim must be true or false
              line 8: /keys/c/default: the default is invalid: must be a whole number
              line 9: /keys/d: must be a schema, such as {type: string}""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          [] => : must be a schema
          {tpye: string} => did you mean that by "tpye"
          {type: string, minLength: 5, maxLength: 2} => /maxLength: maxLength must not be below minLength
          {type: string, minLength: -1} => /minLength: minLength must be a whole number from 0
          {type: string, crop: 1, minLength: 2} => /crop: crop must not be below minLength
          {type: string, lowerCase: true, upperCase: true} => contradicts lowerCase
          {type: string, lowerCase: frist} => did you mean "first"
          {type: string, values: []} => values must not be empty
          {type: string, match: '('} => /match: match is not a usable regular expression
          {type: string, replace: a} => replace must be [pattern, replacement]
          {type: string, toString: true, makeString: true} => is the same option as "toString"
          {type: float, min: 2, less: 2} => less must be above min
          {type: float, multipleOf: 0} => must be above 0
          {type: any, optional: true, required: true} => required contradicts optional
          {type: any, forbidden: true, default: 1} => forbidden contradicts
          {type: array, min: 3, max: 2} => /max: maxLength must not be below minLength
          {type: array, entries: 5} => /entries: entries must be a schema
          {type: array, format: pretyy} => did you mean "pretty"
          {type: array, entries: {type: integer}, default: [x]} => /default: the default is invalid: /0: must be a whole number
          {type: object, keys: [a]} => keys must be a map from names to schemas
          {type: object, keys: {a: null}} => /keys/a: must be a schema
          {type: datetime, default: someday} => the default is invalid
          {type: or} => needs the option "or"
          {type: and, and: []} => must list at least one schema
          {type: ref, ref: noed, definitions: {node: {type: any}}} => did you mean "node"
          {type: any, definitions: {unused: {type: integer, min: x}}} => /definitions/unused/min
          {type: ref, ref: a, definitions: {a: {type: or, or: [{type: integer}, {type: ref, ref: a}]}}} => circular
          {type: any, check: evn} => there is no rule "evn"
          {type: any, foundIn: users} => compile this schema with Sluice
          {type: any, include: other.yaml} => only a schema that is loaded from a file
          {type: integer, min: '<<<a>>>'} => leads out of the data
          {type: integer, min: '<<<context://a | few>>>'} => the default of the reference must be a number
          {type: integer, min: '<<<context://a#$jsno>>>'} => did you mean "json"
          {type: integer, min: '<<<context://a#0>>>'} => lines count from 1
          {type: integer, min: '<<<context://a#{type: nmber}>>>'} => there is no type "nmber"
          {type: object, keys: {a: {type: integer, min: '<<<a>>>'}}} => /keys/a/min: the reference to "a" is circular
          {type: object, keys: {o: {type: object, keys: {a: {type: integer, min: '<<</o>>>'}}}}} => circular
          {type: array, entries: {type: object, keys: {id: {type: integer, deny: '<<</*/id>>>'}}}} => circular
          {type: object, allowedKeys: true, keys: {from: {type: any}, to: {type: integer, min: '<<<form>>>'}}} => did you mean "from"
          {type: object, keys: {o: {type: object, removeUnknown: true}, n: {type: integer, min: '<<<o/x>>>'}}} => that the data cannot have
          """)
  void namesThePlaceAndTheCause(String yaml, String expected) {
    assertThat(mistakes(yaml)).singleElement().asString().contains(expected);
  }

  @Test
  void checksBuiltSchemasWhenTheyAreCompiled() {
    Schema schema =
        object().key("a", string().maxLength(-1)).key("b", array().item(integer().min(2).max(1)));
    assertThat(catchThrowableOfType(SchemaException.class, () -> Checker.of(schema)).mistakes())
        .map(SchemaException.Mistake::path)
        .containsExactly("/keys/a/maxLength", "/keys/b/entries/max");
  }

  @Test
  void suggestsARule() {
    assertThatThrownBy(
            () -> Checker.builder().rule("even", value -> true).compile(any().check("evn")))
        .hasMessageContaining("did you mean \"even\"");
  }

  @Test
  void aTypeFromAnotherLanguageGetsAHint() {
    assertThat(Checks.mistakes("type: number"))
        .singleElement()
        .asString()
        .startsWith("/type: there is no type \"number\"; did you mean \"float\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: integer, unsigned: true, max: -1 | /unsigned: unsigned contradicts max",
        "type: integer, inttype: byte, min: 128 | /inttype: inttype contradicts min",
        "type: string, allow: [a], deny: [b, a] | /allow: allow has only values that deny refuses"
      })
  void refusesOptionsThatLeaveNoValue(String options, String mistake) {
    assertThat(Checks.mistakes("{" + options + "}")).containsExactly(mistake);
  }

  @Test
  void findsAWrongLiteralInAListWithReferences() {
    assertThat(Checks.mistakes("{type: ipaddr, deny: [private, <<<context://more>>>, nonsense]}"))
        .singleElement()
        .asString()
        .startsWith("/deny: deny: must be");
    Checks.of("{type: ipaddr, deny: [private, <<<context://more>>>]}")
        .context("{more: 8.8.8.8}")
        .rejects("8.8.8.8", "denied");
  }

  @Test
  void takesOptionsThatLeaveOneValue() {
    Checks.of("{type: integer, unsigned: true, max: 0}").keeps("0");
    Checks.of("{type: integer, inttype: byte, unsigned: true, min: 255}").keeps("255");
    Checks.of("{type: integer, allow: [x, 1, 2], deny: [2]}").keeps("1");
  }
}

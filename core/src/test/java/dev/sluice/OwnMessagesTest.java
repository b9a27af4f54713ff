package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnMessagesTest {
  @Test
  void theMostSpecificKeyWinsAndThenMessage() {
    Checks.of(
            """
            type: string
            title: Password
            minLength: 8
            match: '\\d'
            startsWith: x
            message: '{title} is poor'
            messages: {too_short: short, too_short.string: '{title} needs {min} {min|sign|signs}', pattern: 'not {pattern}'}
            """)
        .says("abc", "Password needs 8 signs", "{title} is poor", "not /\\d/");
  }

  @Test
  void itWordsOnlyTheValueItselfWhichGoesByItsKeyWithoutATitle() {
    Checks.of(
            "{type: object, messages: {required: outer}, keys: {a: {type: any}, b: {type: any, messages: {required: 'no {title}'}}}}")
        .says("{}", "/a: is required", "/b: no b")
        .says("null", "outer");
  }

  @Test
  void aLanguageFallsBackToTheConfiguredOneAndThenToTheFirst() {
    Schema schema =
        Schemas.parse("{type: any, messages: {required: {it: it, de: de, de_at: at, fr: fr}}}");
    Violation violation =
        Checker.builder().language(Locale.FRANCE).compile(schema).check(null).violations().get(0);
    assertThat(
            Stream.of("de-AT", "de-CH", "en").map(Locale::forLanguageTag).map(violation::message))
        .containsExactly("at", "de", "fr");
    assertThat(Checker.of(schema).check(null).violations().get(0).message()).isEqualTo("it");
  }

  @Test
  void noTemplateShowsASecret() {
    Checks.of(
            "{type: integer, secret: true, min: 7, max: 8, messages: {too_small: 'from {min}', too_big: less}}")
        .says("1", "is not an accepted value")
        .says("9", "less");
    Checks.of(
            """
            type: object
            keys:
              pin: {type: string, secret: true}
              a: {type: string, minLength: <<<pin>>>, messages: {too_short: 'needs {min}'}}
              b: {type: integer, messages: {type: <<<pin>>>}}
              c: {type: string, javaPattern: {regexp: y, message: <<<pin>>>}}
              d: {type: string, title: <<<pin>>>, javaPattern: {regexp: y, message: 'bad {title}'}}
            """)
        .says(
            "{pin: '1234', a: x, b: x, c: x, d: x}",
            "/a: is not an accepted value",
            "/b: must be a whole number",
            "/c: is not an accepted value",
            "/d: bad d");
  }

  @Test
  void otherFormsAreMistakes() {
    for (String argument :
        List.of("x", "{type: [a]}", "{type: {}}", "{type: {'no tag': a}}", "{type: null}")) {
      assertThat(Checks.mistakes("{type: any, messages: " + argument + "}")).hasSize(1);
    }
  }
}

package dev.sluice.types;

import static dev.sluice.Schemas.string;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checks;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class StringSchemaTest {
  @Test
  void takesOnlyText() {
    Checks.of(string())
        .keeps("hello", "''", "'1'")
        .rejects("1", "type")
        .rejects("[]", "type")
        .rejects("null", "required");
  }

  @Test
  void makesTextOfOtherValues() {
    Checks.of(string().makeString())
        .gives("1.50", "'1.5'")
        .gives("true", "'true'")
        .gives("{a: [1]}", "'{\"a\":[1]}'");
    Checks.of("{type: string, toString: yes}").gives("1e21", "'1e+21'");
  }

  @Test
  void removesControlsButLineBreaks() {
    Checks.of(string()).gives("\"a\\t\\u0085\\u007f\\r\\nb\"", "\"a\\r\\nb\"");
    Checks.of(string().allowControls()).keeps("\"a\\tb\"");
  }

  @Test
  void stripsTags() {
    Checks.of(string().stripTags()).gives("'a <b>bold</b> 1 < 2'", "'a bold 1 < 2'");
  }

  @Test
  void changesCase() {
    Checks.of(string().lowerCase()).gives("TITLE", "title");
    Checks.of(string().upperCase()).gives("straße", "STRASSE");
    Checks.of(string().lowerCase().upperCase("first")).gives("' tWO'", "' Two'").keeps("''", "' '");
    Checks.of(string().upperCase().lowerCase("first")).gives("hello", "hELLO");
  }

  @Test
  void replacesInOrder() {
    Checks.of(string().replace(".", "-")).gives("a.b.c", "a-b.c");
    Checks.of(string().replace("/(a)(b)/g", "$2$1").replace("b", "[$&]")).gives("abab", "'[b]aba'");
    Checks.of(string().replace(Pattern.compile("\\d"), "#")).gives("a1b2", "'a#b#'");
    Checks.of("{type: string, replace: [/x/g]}").gives("axbx", "ab");
  }

  @Test
  void trimsUnicodeSpacesAndThenCrops() {
    Checks.of(string().crop(2).trim()).gives("\"\\u00a0 a😀b\\u3000\"", "a😀");
  }

  @Test
  void countsCodePoints() {
    Checks.of(string().minLength(2).maxLength(2))
        .keeps("😀😀")
        .says("😀", "must have at least 2 characters")
        .says("abc", "must have at most 2 characters");
    Checks.of(string().minLength(1)).says("''", "must have at least 1 character");
  }

  @Test
  void takesValuesAsListMapOrText() {
    for (String values : List.of("[one, two]", "{one: 1, two: 2}", "'one, two'")) {
      Checks.of("{type: string, values: " + values + "}")
          .keeps("two")
          .says("three", "must be one of \"one\", \"two\"");
    }
    Checks.of(string().values("a,b")).keeps("'a,b'").says("a", "must be \"a,b\"");
  }

  @Test
  void reportsEveryFailedCheck() {
    Checks.of(
            string()
                .startsWith("a")
                .endsWith("z")
                .match("m")
                .match(Pattern.compile("N", Pattern.CASE_INSENSITIVE))
                .matchNot("/\\d/"))
        .keeps("amnz")
        .says(
            "'1'",
            "must start with \"a\"",
            "must end with \"z\"",
            "must match /m/",
            "must match /N/i",
            "must not match /\\d/");
  }

  @Test
  void settersWithoutArgumentRemoveTheirSetting() {
    assertThat(
            string()
                .trim()
                .crop(3)
                .values("a")
                .match("b")
                .replace("c", "d")
                .trim(false)
                .crop()
                .values()
                .match()
                .replace())
        .isEqualTo(string());
  }
}

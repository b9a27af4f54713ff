package dev.sluice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.types.ObjectSchema;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is skipped for speed must change no result. */
class ShortcutsTest {
  private static final List<String> SCALARS =
      List.of(
          "\"\"",
          "\"a\"",
          "\" a\"",
          "\"a\\u00a0\"",
          "\"a\\t\"",
          "\"a\\u0085\"",
          "\"a\\n\"",
          "\"😀\"",
          "\"abc\"",
          "\"1\"",
          "0",
          "-0.0",
          "1",
          "2",
          "-1",
          "127",
          "128",
          "-129",
          "0.1",
          "1.0",
          "1.5",
          "9007199254740992",
          "9007199254740993",
          "1e300",
          "true",
          "null");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type: string",
        "type: string, minLength: 2",
        "type: string, maxLength: 1, asJava: true",
        "type: string, trim: true",
        "type: string, notBlank: true, allowControls: true",
        "type: string, values: [a, \"a\\t\", ' a'], trim: true",
        "type: string, match: '^a$'",
        "type: string, allowControls: true, javaPattern: 'a.?'",
        "type: integer, min: 0.5",
        "type: integer, greater: 1, less: 128",
        "type: integer, inttype: byte",
        "type: integer, inttype: byte, unsigned: true",
        "type: integer, min: 9007199254740993",
        "type: integer, unit: m, toUnit: cm",
        "type: float, min: 0.10000000000000000001",
        "type: float, greater: 0, max: 1.5",
        "type: float, round: true",
        "type: boolean",
        "type: json, kinds: [integer, string], min: 1, maxLength: 1",
        "type: json, enum: [a, 1]",
        "type: json, kinds: [string, integer, object], object: {type: object}",
        "type: json, maxLength: 2, ref: {type: string, trim: true, minLength: 1}",
        "type: json, kinds: [number], max: 127, ref: {type: json, greater: 0}",
        "type: json, ref: {type: string, values: [a, '1']}, enum: [a, abc]",
        "type: string, minLength: 2, onObject: {minLength: 2}"
      })
  void aScalarGetsTheResultOfTheSteps(String options) {
    Checker usual = Checker.of(Schemas.parse("{" + options + "}"));
    // An option that no shortcut knows makes every value take the steps.
    Checker stepwise = Checker.of(Schemas.parse("{" + options + ", deny: [[never]]}"));
    for (String json : SCALARS) {
      assertThat(usual.checkJson(json.getBytes(UTF_8)))
          .as(json)
          .isEqualTo(stepwise.checkJson(json.getBytes(UTF_8)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'t':'a','n':1}",
        "{'n':'1','x':[{}],'t':'a'}",
        "{'n':0,'t':'a','x':1.0}",
        "{'t':'B','s':1}",
        "{'t':'c'}",
        "{'t':null}",
        "{'':1}",
        "{}",
        "[]",
        "{'t':'a','n':1,'t':'a'}",
        "{'n':1,'n':1,'t':'a'}",
        "{'t':'a','n':1,'x':1,'x':2}",
        "{'t':'a','n':1,'x':[{'y':1,'y':2}]}",
        "{'t':'a','n':1,'x':'\\q'}",
        "{'t':'a','n':1,'x':[1e99999]}",
        "{'t':'b','in':{'k':2,'t':'a','n':1}}"
      })
  void tagsAndDroppedKeysGiveTheSameFromTokensAsFromValues(String written) {
    byte[] json = written.replace('\'', '"').getBytes(UTF_8);
    for (String tag : List.of("", "discriminator: t,")) {
      Schema schema =
          Schemas.parse(
              """
        {type: ref, ref: e, definitions: {e: {type: or, %s or: [
          {type: object, removeUnknown: true, keys: {t: {type: string, values: [a]}, n: {type: integer, min: 1}}},
          {type: object, keys: {t: {type: string, lowerCase: true, values: [b]}, in: {type: ref, ref: e, optional: true}}}]}}}
        """
                  .formatted(tag));
      Result ofTokens = Checker.of(schema).checkJson(json);
      Result ofValues = Checker.builder().referencesInData(true).compile(schema).checkJson(json);
      assertThat(ofTokens.violations().stream().map(Violation::message).toList())
          .isEqualTo(ofValues.violations().stream().map(Violation::message).toList());
      assertThat(ofTokens.isValid() ? ofTokens : "").isEqualTo(ofValues.isValid() ? ofValues : "");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20, 70, 300})
  void aKeyThatComesTwiceIsFoundAmongAnyNumberOfOthers(int size) {
    List<String> keys = IntStream.range(0, size).mapToObj(number -> "key" + number).toList();
    ObjectSchema declaring = Schemas.object();
    for (String key : keys) {
      declaring = declaring.key(key, Schemas.integer().optional());
    }
    for (Schema schema :
        List.of(
            declaring,
            Schemas.object(),
            Schemas.parse("{type: object, entries: {type: integer}}"))) {
      Checker checker = Checker.of(schema);
      String all =
          keys.stream().map(key -> "\"" + key + "\":1").collect(Collectors.joining(",", "{", ""));

      assertThat(checker.checkJson((all + "}").getBytes(UTF_8)).isValid()).isTrue();
      for (String key : keys) {
        assertThat(checker.checkJson((all + ",\"" + key + "\":2}").getBytes(UTF_8)).violations())
            .singleElement()
            .extracting(Violation::code)
            .isEqualTo("malformed");
      }
    }
  }

  @Test
  void aListThatIsTooLongLeavesNoWarningsOfItsEntries() {
    Checker checker =
        Checker.of(
            Schemas.parse(
                "{type: array, maxLength: 1, entries: {type: integer, max: 2, severity: warning}}"));

    assertThat(checker.checkJson("[7,7]".getBytes(UTF_8)).warnings()).isEmpty();
    assertThat(checker.checkJson("[7]".getBytes(UTF_8)).warnings()).hasSize(1);
  }
}

package dev.sluice;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Values;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceStepsTest {
  private static final Map<String, Object> CONTEXT =
      Values.asMap(
          Checks.yaml(
              """
              zero: 0
              no: false
              empty: ''
              lines: "one\\ntwo\\nthree\\nfour"
              csv: "id,name\\n1,a\\n2,b"
              json: '{"limits": {"max": 5}}'
              yaml: "a: [1, 2]"
              xml: <r><a>1</a></r>
              bars: a|b#c
              tree: {test1: {min: 1}, test2: {min: 2}, other: {deep: {max: 9}}}
              reference: <<<context://zero>>>
              """));

  private static String resolve(Ref ref) {
    return Json.write(Checker.of(any().defaultValue(ref)).check(null, CONTEXT).value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          context://zero | 1 => 0
          context://no | 1 => false
          context://empty | 1 => ""
          context://gone | context://zero | 1 => 0
          context://gone|some text => "some text"
          context://gone | 'a | b' => "a | b"
          context://gone | #fff => "#fff"
          context://gone | "[1]"#$json => [1]
          context://reference => "<<<context://zero>>>"
          context://tree/test?/min => [1,2]
          context://tree/test[2-9]/min => [2]
          context://tree/**/max => 9
          context://tree#*/min => [1,2]
          context://tree#$keys#2 => "test2"
          context://tree/other/deep#$values => [9]
          context://json#limits/max => 5
          context://json#/limits/max | none => 5
          context://json#$json#limits => {"max":5}
          context://yaml#$yaml#a/0 => 1
          context://yaml#$auto => {"a":[1,2]}
          context://xml#$xml#**/a => "1"
          context://csv#$csv#*/name => ["a","b"]
          context://lines#2 => "two"
          context://lines#2-3 => ["two","three"]
          context://lines#1,4#$join + => "one+four"
          context://lines#3-9#$join => "three, four"
          context://lines#9 | none => "none"
          context://lines#%\\n#4 => "four"
          context://bars#%|#2#%# => ["b","c"]
          context://bars#%/[|#]/#$join ", " | none => "a, b, c"
          context://lines#/t\\w+|f\\w+/g => ["two","three","four"]
          context://lines#/f(\\w+)/ => "our"
          context://csv#2#%,#1#{type: integer} => 1
          context://lines#1#{type: integer} | none => "none"
          context://lines#1#{type: string, match: 'x|o#?'} => "one"
          <<<context://zero>>>:<<<context://lines#1>>> => "0:one"
          <<<<>>>a>>> <<<<context://zero>>>> => "<<<a>>> <0>"
          """)
  void resolvesAndSurvivesBeingWritten(String reference, String json) {
    Ref ref = ref(reference);
    assertThat(resolve(ref)).isEqualTo(json);
    assertThat(ref(ref.toString())).isEqualTo(ref);
  }

  @Test
  void chainedStepsMakeTheSameReference() {
    assertThat(ref("context://json").parse("json").path("limits/max").orElse("7"))
        .isEqualTo(ref("context://json#$json#limits/max | 7"));
    Ref chained =
        ref("context://gone")
            .or(constant(" a>>>|b "))
            .split(">>>|")
            .trim()
            .lines("1-2")
            .join("#")
            .match("a#b")
            .check(string().upperCase());
    assertThat(resolve(chained)).isEqualTo("\"A#B\"");
    assertThat(resolve(ref(chained.toString()))).isEqualTo("\"A#B\"");
  }

  @Test
  void codeHasFurtherSteps() {
    Ref tree = ref("context://tree");
    assertThat(
            resolve(
                tree.exclude("other")
                    .keys()
                    .concat(constant("x"))
                    .filter(key -> !key.equals("test1"))))
        .isEqualTo("[\"test2\",\"x\"]");
    assertThat(resolve(tree.path("test1").concat(tree.path("other/deep")).values().exclude(9)))
        .isEqualTo("[1]");
    assertThat(resolve(ref(() -> List.of(1, 2)).map(list -> ((List<?>) list).size())))
        .isEqualTo("2");
    assertThatThrownBy(any().defaultValue(tree.map(value -> value))::toData)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("code");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "context://gone",
        "context://lines",
        "context://lines#$json",
        "context://tree#nothing"
      })
  void aContextValueThatIsMissingOrOfNoUseGivesNoVerdict(String reference) {
    Checker checker = Checker.of(or(integer().max(ref(reference)), any()));
    assertThatThrownBy(() -> checker.check(1, CONTEXT))
        .isInstanceOf(CouldNotCheckException.class)
        .hasMessageContaining("context://")
        .hasMessageNotContaining("three");
  }

  @Test
  void aReferenceIsResolvedOnlyWhenItIsNeeded() {
    Checks.of(
            object()
                .key("a", integer().optional().max(ref("context://gone")))
                .key("b", integer().defaultValue(ref("context://gone"))))
        .keeps("{b: 1}");
  }

  @Test
  void schemasCanComeFromAReference() {
    Checks.of(
            "{type: object, definitions: {n: {type: integer}}, keys: {a: '<<<context://a>>>', b: {type: ref, ref: '<<<context://b>>>'}, c: {type: array, entries: '<<<context://c>>>'}}}")
        .context("{a: {type: string, default: '<<<b>>>'}, b: n, c: 'type: boolean'}")
        .gives("{b: '1', c: [1]}", "{b: 1, c: [true], a: '<<<b>>>'}");
  }

  @Test
  void referencesInTheDataAreTextUnlessSwitchedOn() {
    String data =
        "{url: 'http://<<<host>>>:<<<db/port>>>', host: '<<<context://h>>>', db: {port: '<<<base>>>'}, base: 80}";
    Checks.of(object()).context("{h: x}").keeps(data);
    Checks.of(object(), Checker.builder().referencesInData(true))
        .context("{h: '<<<base>>>'}")
        .gives(data, "{url: 'http://<<<base>>>:80', host: '<<<base>>>', db: {port: 80}, base: 80}")
        .rejects(
            "{a: '<<<b>>>', b: ['<<<a>>>'], c: '<<<gone>>>', d: '<<<cmd://date>>>'}",
            "/a reference",
            "/b/0 reference",
            "/c reference",
            "/d reference");
  }

  @Test
  void excludeGoesByPatternsAndByTheEntriesOfACollection() {
    Ref lines = Schemas.ref("context://lines").split("\n");
    assertThat(resolve(lines.exclude(Pattern.compile("^t")))).isEqualTo("[\"one\",\"four\"]");
    assertThat(resolve(lines.exclude(List.of("one", Pattern.compile("r"))))).isEqualTo("[\"two\"]");
    assertThat(resolve(Schemas.ref("context://tree").exclude(Pattern.compile("\\d")).keys()))
        .isEqualTo("[\"other\"]");
  }

  @Test
  void excludeRefusesAReference() {
    assertThatThrownBy(
            () -> resolve(Schemas.ref("context://tree").exclude(Schemas.ref("context://zero"))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("no reference");
  }
}

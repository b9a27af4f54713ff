package dev.sluice.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.MalformedException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DocumentsTest {
  private static final Limits LIMITS = Limits.defaults();

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          YAML => [no, 007, +4930, 1e3, 0x1F, ~, True, '1'] => ["no","007","+4930",1000,31,null,true,"1"]
          YAML => [!!str 1, !!int 007, 0.12345678901234567890123] => ["1",7,0.12345678901234567890123]
          YAML => a: &a {x: 1, y: ~}¶b: {x: 2, <<: [*a, {y: 3, z: 4}]} => {"a":{"x":1,"y":null},"b":{"x":2,"y":null,"z":4}}
          YAML => ---¶1: 2024-03-13¶--- => {"1":"2024-03-13"}
          XML => <r id="1"><a>x &amp; y</a><a/><b c="d">e</b></r> => {"id":"1","a":["x & y",""],"b":{"c":"d","#text":"e"}}
          XML => <!DOCTYPE r SYSTEM "missing.dtd"><r><![CDATA[<]]></r> => "<"
          TOML => a = 9223372036854775807¶b = [-12345678901234567890, {c = 1_234_567_890_123_456_789}] => {"a":9223372036854775807,"b":[-12345678901234567890,{"c":1234567890123456789}]}
          TOML => 1234567890123456789 = "1234567890123456789"¶f = 1234567890123456789.5¶h = 0x7FFFFFFFFFFFFFFF => {"1234567890123456789":"1234567890123456789","f":1234567890123456789.5,"h":9223372036854775807}
          TOML => a = 1.5¶d = 2024-03-13¶[[t]]¶n = 1_000 => {"a":1.5,"d":"2024-03-13","t":[{"n":1000}]}
          PROPERTIES => a.b=1¶c: x\\¶  y¶a.d=2¶c.e=3 => {"a":{"b":"1","d":"2"},"c":"xy","c.e":"3"}
          CSV => a,b¶1,"x,""y""¶z"¶¶,2 => [{"a":"1","b":"x,\\"y\\"\\nz"},{"b":"2"}]
          CSV => Prices¶a;b¶1,5;2,5¶3,5;4,5 => [{"a":"1,5","b":"2,5"},{"a":"3,5","b":"4,5"}]
          CSV => Prices, March¶¶a,b,c¶1,2,3 => [{"a":"1","b":"2","c":"3"}]
          CSV => sep=;¶a,b;c¶1,2;3 => [{"a,b":"1,2","c":"3"}]
          CSV => name¶Ada¶"Bo, Jr." => [{"name":"Ada"},{"name":"Bo, Jr."}]
          """)
  void reads(Format format, String text, String json) {
    for (String lineBreak : new String[] {"\n", "\r\n"}) {
      assertThat(
              Json.write(Documents.read("\uFEFF" + text.replace("¶", lineBreak), format, LIMITS)))
          .isEqualTo(json);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          YAML => a: hush¶a: hush => 2 => the key "a" appears twice
          YAML => a:¶\tb: hush => 2 => tabs
          YAML => a: *hush => 1 => no anchor
          YAML => a: &x [*x] => 1 => no anchor
          YAML => a: !hush b => 1 => tag
          YAML => a: {{hush}} => 1 => needs quotes
          YAML => a: 1¶---¶a: hush => 3 => second document
          XML => <a>¶<hush></a> => 2 => not closed
          XML => <!DOCTYPE a [<!ENTITY hush "x">]><a>&hush;</a> => 1 => DOCTYPE
          XML => <!DOCTYPE a SYSTEM "b"><a>&hush;</a> => 1 => not escaped
          TOML => a = 1¶b = hush => 2 => in quotes
          TOML => a = 1¶a = 2 => 2 => twice
          PROPERTIES => a=hush¶¶a=hush => 3 => the key "a" appears twice
          CSV => a,b¶1,2¶1,2,hush => 3 => 3 cells
          CSV => a,b¶1,"hush => 2 => not closed
          CSV => a,a¶1,hush => 1 => two columns
          CSV => a,b;c¶1,2;hush => 1 => set the delimiter
          """)
  void namesPlaceAndCauseButNoValue(Format format, String text, long line, String cause) {
    assertThatThrownBy(() -> Documents.read(text.replace("¶", "\n"), format, LIMITS))
        .isInstanceOfSatisfying(MalformedException.class, e -> assertThat(e.line()).isEqualTo(line))
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hush");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          {"a": "x"} => {"a":"x"}
          {a: x} => {"a":"x"}
          a: x => {"a":"x"}
          <r><a>x</a></r> => {"a":"x"}
          a = "x" => {"a":"x"}
          a = x => {"a":"x"}
          [t]¶a = 1 => {"t":{"a":1}}
          """)
  void detectsTheFormat(String text, String json) {
    assertThat(Json.write(Documents.readAuto(text.replace("¶", "\n"), LIMITS))).isEqualTo(json);
  }

  @Test
  void locatesKeysAndEntriesAlikeInJsonAndYaml() {
    Document json =
        Documents.readLocated("{\"x\": 0,\n\t\"a/b\": [\n\t\t1,\n\t\t{\"c\": 2}]}", LIMITS);
    Document yaml = Documents.readLocated("x: 0\na/b:\n  - 1\n  - c: 2", LIMITS);

    assertThat(json).isEqualTo(yaml);
    assertThat(json.lines()).containsEntry("/a~1b", 2).containsEntry("/a~1b/1/c", 4);
    assertThat(json.line("/a~1b/0/missing")).isEqualTo(3);
  }

  @Test
  void evidentJsonGetsTheErrorsOfJson() {
    assertThatThrownBy(() -> Documents.readLocated("{\n\"a\": tru}", LIMITS))
        .hasMessageStartingWith("not valid JSON at line 2");
    assertThatThrownBy(() -> Documents.readLocated("// mine\n{\n\"a\": 1}", LIMITS))
        .hasMessage("not valid JSON at line 1, column 1: comments are not allowed");
  }

  @Test
  void boundsNesting() {
    int n = 20_000;
    assertLimit(Format.YAML, "[".repeat(n), Limit.NESTING);
    assertLimit(
        Format.YAML,
        "- &a "
            + "[".repeat(400)
            + "]".repeat(400)
            + "\n- "
            + "[".repeat(400)
            + "*a"
            + "]".repeat(400),
        Limit.NESTING);
    assertLimit(Format.XML, "<a>".repeat(n), Limit.NESTING);
    assertLimit(Format.TOML, "a = " + "[".repeat(n), Limit.NESTING);
    assertLimit(Format.TOML, "a = " + "{a = ".repeat(n), Limit.NESTING);
    assertLimit(Format.TOML, "a.".repeat(n) + "a = 1", Limit.NESTING);
    assertLimit(Format.PROPERTIES, "a.".repeat(n) + "a = 1", Limit.NESTING);
  }

  @Test
  void boundsWhatAliasesExpandTo() {
    var laughs = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      laughs.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertLimit(Format.YAML, laughs.toString(), Limit.YAML_ALIAS_EXPANSION);
    assertLimit(
        Format.YAML,
        "- &a " + "x".repeat(100_000) + "\n- *a".repeat(1_000),
        Limit.YAML_ALIAS_EXPANSION);
  }

  @ParameterizedTest
  @EnumSource
  void throwsNothingElseOnNoise(Format format) {
    String[] pieces =
        ("a|1|1e99999999999|0x|-|.|: |=|,|;|\n|\r|\t| |\"|'|[|]|{|}|<a>|</a>|<|>|&|*|!|#|%|\\|\\U"
                + "|FFFFFFFF|\u0000|\uD83D|😀|<!DOCTYPE a [|<?xml |---|<<|2024-13-45|inf")
            .split("\\|", -1);
    var random = new Random(1);
    Documents.warmUp(format);
    for (int round = 0; round < 5_000; round++) {
      var text = new StringBuilder(random.nextBoolean() ? "a=" : "");
      random.ints(random.nextInt(8), 0, pieces.length).forEach(i -> text.append(pieces[i]));
      Throwable thrown = catchThrowable(() -> Documents.read(text.toString(), format, LIMITS));
      if (thrown != null) {
        assertThat(thrown)
            .as(Json.write(text))
            .isInstanceOfAny(MalformedException.class, LimitException.class);
      }
    }
  }

  private static void assertLimit(Format format, String text, Limit limit) {
    assertThatThrownBy(() -> Documents.read(text, format, LIMITS))
        .isInstanceOfSatisfying(LimitException.class, e -> assertThat(e.limit()).isEqualTo(limit));
  }
}

package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFormatsTest {
  private static final CsvOptions PEOPLE = CsvOptions.defaults().keys(List.of("firstName", "age"));

  private final List<String> notices = new ArrayList<>();

  /** In the table, ¶ stands for a line break and ' for a double quote. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ndjson => 1¶¶ ¶{'a':¶null¶[2] => 1 1 | 4 !the text ends in the middle of a value | 5 !a record cannot be null | 6 [2]
          json => {'a':1}¶oops¶{'a':2} => 1 {'a':1} | 2 !expected a value | 3 {'a':2}
          json => {'a':¶{'a':1}¶{'a':2} => 1 !the text ends in the middle of a value | 2 {'a':1} | 3 {'a':2}
          json => ¶{¶  'a': [¶    1¶  ]¶}¶ => 2 {'a':[1]}
          json => [¶{'a':1}¶] => 1 [{'a':1}]
          json => [¶[¶1¶]¶] => 1 [[1]]
          json => [¶{}¶,¶{}¶,¶{}¶,¶{}¶] => 1 [{},{},{},{}]
          json => {'a':¶{'b':¶1}} => 1 {'a':{'b':1}}
          json => {¶ 'a': 1¶}¶{¶ 'a': 2¶} => 1 {'a':1} | 4 {'a':2}
          json => {¶ 'a': 1},¶ 'b':¶ {'c': 2}¶} => 1 !expected a value
          array => [1, 'a,]\\'', {'b':['}']},¶ [2] , true] => 1 1 | 1 'a,]\\'' | 1 {'b':['}']} | 2 [2] | 2 true
          array => [null,,oops,1,] => 1 !a record cannot be null | 1 !expected a value | 1 !expected a value | 1 1 | 1 !expected a value
          array => [{} {},{}] => 1 {} | 1 !expected a comma or a closing bracket | 1 {}
          array => [¶ {'a':'x,¶ {'a':{'b':1,¶ {'a':2}¶] => 2 !a control character in a text must be escaped | 3 !the text ends in the middle of a value | 4 {'a':2}
          array => [¶{¶'a':¶{¶'b':[¶{¶}]}}] => 2 {'a':{'b':[{}]}}
          array => [1,¶23 => 1 1 | 2 !the text ends before the array is closed
          array => [{} => 1 {} | 1 !the text ends before the array is closed
          array => [1]¶[]¶[2] x¶[3] => 1 1 | 3 2 | 3 !more follows after the array
          array => {'a':1}¶{'a':2} => 1 {'a':1} | 2 {'a':2}
          events => : hi¶¶event: e¶id: 1¶data: {'a':¶data:1}¶¶data¶¶data: x¶¶data: 2 => 5 {'a':1} | 10 !expected a value | 12 2
          csv => First Name;AGE¶Ada;36¶;¶¶'B;¶''o''';¶Cy;1;2 => 2 {'firstName':'Ada','age':'36'} | 5 {'firstName':'B;\\n\\'o\\''} | 7 !the row has 3 cells, but the header names 2
          csv => Staff, by age¶first_name\tage¶5' tall\t1 => 3 {'firstName':'5\\' tall','age':'1'}
          csv => age¶1,5¶'2 => 2 !the row has 2 cells, but the header names 1 | 3 !this quote is not closed
          """)
  void reads(String format, String text, String records) {
    RecordDecoder decoder =
        switch (format) {
          case "ndjson" -> RecordDecoder.ndjson();
          case "json" -> RecordDecoder.json();
          case "array" -> RecordDecoder.jsonArray();
          case "events" -> RecordDecoder.serverSentEvents();
          default -> RecordDecoder.csv(PEOPLE);
        };
    for (String lineBreak : List.of("\n", "\r\n", "\r")) {
      String input = text.replace("¶", lineBreak).replace('\'', '"');
      assertThat(String.join(" | ", Decoded.from(decoder, input))).isEqualTo(records);
    }
    assertThat(Decoded.from(decoder, " \n")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void detectsUnicode(Charset charset) {
    for (String mark : List.of("", "\uFEFF")) {
      assertThat(Decoded.from(RecordDecoder.jsonArray(), (mark + "[\"ë😀\"]").getBytes(charset)))
          .containsExactly("1 'ë😀'");
    }
  }

  @Test
  void readsWindows1252WithOneNotice() {
    byte[] bytes = "Größe\n1 €\n2 €".getBytes(Charset.forName("windows-1252"));

    assertThat(Decoded.from(RecordDecoder.csv().onNotice(notices::add), bytes))
        .containsExactly("2 {'Größe':'1 €'}", "3 {'Größe':'2 €'}");
    assertThat(notices).containsExactly("line 1 is not UTF-8, so it was read as Windows-1252");
  }

  @Test
  void guessesNothingWhereTheCharsetIsKnown() {
    byte[] latin = "\"ë\"\n1".getBytes(ISO_8859_1);
    byte[] utf8ThenLatin = "\"Ã«\"\n\"ë\"".getBytes(ISO_8859_1);

    assertThat(Decoded.from(RecordDecoder.ndjson().charset(ISO_8859_1), latin))
        .containsExactly("1 'ë'", "2 1");
    assertThat(Decoded.from(RecordDecoder.ndjson().charset(UTF_8), latin))
        .containsExactly("1 !the bytes are not valid UTF-8", "2 1");
    assertThat(Decoded.from(RecordDecoder.ndjson(), utf8ThenLatin))
        .containsExactly("1 'ë'", "2 !the bytes are not valid UTF-8");
  }

  @Test
  void damageInUtf16SpoilsOneRecord() {
    byte[] bytes = "1\n?\n3".getBytes(UTF_16LE);
    bytes[5] = (byte) 0xD8;

    assertThat(Decoded.from(RecordDecoder.ndjson(), bytes))
        .containsExactly("1 1", "2 !the bytes are not valid UTF-8", "3 3");
  }

  @Test
  void tellsOfSkippedText() {
    Decoded.from(RecordDecoder.csv(PEOPLE).onNotice(notices::add), "Staff\n\nage\n1");
    Decoded.from(RecordDecoder.csv(PEOPLE).onNotice(notices::add), "Ada,36\nBo,2");
    Decoded.from(RecordDecoder.serverSentEvents().onNotice(notices::add), "{}\n{}");

    assertThat(notices)
        .containsExactly(
            "line 3 is taken as the header, and the text above is skipped",
            "line 1 is taken as the header, but names no key of the schema",
            "line 1 is no field of an event, so it and any like it are skipped");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Product,Type\nA,x\nC,name\nD,z\n", "id,,\n1,,\n2,Ann,Oslo\n3,Bob,Rome\n"})
  void aRowOfDataDoesNotPassForTheHeader(String text) {
    CsvOptions options = CsvOptions.defaults().keys(List.of("name", "age"));

    assertThatThrownBy(() -> Decoded.from(RecordDecoder.csv(options), text))
        .isInstanceOf(UnreadableStreamException.class)
        .hasMessageContainingAll("line 3", "the one in line 1", "set the header line");
    assertThat(Decoded.from(RecordDecoder.csv(options.headerLine(1)), text)).hasSize(3);
  }

  @Test
  void aRowThatIsUtf8OnlyByChanceDoesNotDecideTheEncoding() {
    Charset legacy = Charset.forName("windows-1252");

    assertThat(Decoded.from(RecordDecoder.csv(), "name,n\nZoë,1\nJOSÉ’S,2\n".getBytes(legacy)))
        .containsExactly("2 {'name':'Zoë','n':'1'}", "3 {'name':'JOSÉ’S','n':'2'}");
    assertThat(Decoded.from(RecordDecoder.csv(), "name,n\nJOSÉ’S,1\nZoë,2\n".getBytes(legacy)))
        .endsWith("3 {'name':'Zoë','n':'2'}");
  }

  @Test
  void optionsSettleAnAmbiguousTable() {
    String text = "a,b;c\n1,2;3\n4,5;6";

    assertThatThrownBy(() -> Decoded.from(RecordDecoder.csv(), text))
        .isInstanceOf(UnreadableStreamException.class)
        .hasMessageContaining("set the delimiter");
    assertThat(
            Decoded.from(
                RecordDecoder.csv(CsvOptions.defaults().delimiter(';').headerLine(2)), text))
        .containsExactly("3 {'1,2':'4,5','3':'6'}");
  }

  @Test
  void takesNoRowForABrokenHeader() {
    assertThatThrownBy(() -> Decoded.from(RecordDecoder.csv(), "\"a\"x,b\n1,2\n3,4"))
        .isInstanceOf(UnreadableStreamException.class)
        .hasMessageStartingWith("cannot read the header at line 1");
  }
}

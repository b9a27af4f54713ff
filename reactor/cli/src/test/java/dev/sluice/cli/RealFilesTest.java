package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as people have them. ⏎ is a line end and ⇥ a tab. */
class RealFilesTest extends CheckFixture {
  private static String plain(String text) {
    return text == null ? "" : text.replace('⏎', '\n').replace('⇥', '\t');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
    type: any ¦ -f json ¦ {"x":10.0,"y":[3.10,-0,1E3]} ¦ 0 ¦ {"x":10.0,"y":[3.10,-0,1E3]}⏎ ¦ 1 valid
    {type: object, keys: {x: {type: float}}} ¦ -f jsonl ¦ {"x":10.0,"y":3.10} ¦ 0 ¦ {"x":10,"y":3.10}⏎ ¦ 1 valid
    {type: object, keys: {x: {type: float, raw: true}, y: {type: string, makeString: true}}} ¦ --references-in-data ¦ {"x":10.0,"y":3.10} ¦ 0 ¦ {"x":10.0,"y":"3.10"}⏎ ¦ 1 valid
    {$schema: 'http://json-schema.org/draft-07/schema', properties: {x: {type: number, minimum: 1}}} ¦ -f json ¦ {"x":10.0} ¦ 0 ¦ {"x":10.0}⏎ ¦ 1 valid
    type: any ¦ -f yaml ¦ python: 3.10 ¦ 0 ¦ {"python":3.10}⏎ ¦ 1 valid
    type: any ¦ -f yaml ¦ x: [.inf] ¦ 0 ¦ {"x":["Infinity"]}⏎ ¦ JSON has no infinity
    type: any ¦ -f toml ¦ x = nan ¦ 0 ¦ {"x":"NaN"}⏎ ¦ JSON has no infinity
    type: any ¦ -f toml ¦ x = 3.10 ¦ 0 ¦ {"x":3.10}⏎ ¦ 1 valid
    {type: object, keys: {n: {type: integer}}} ¦ -f csv ¦ n;x⏎12.000;a⏎12;1.000 ¦ 1 ¦ {"n":12,"x":"1.000"}⏎ ¦ inputLocale
    {type: object, keys: {n: {type: and, and: [{type: string, trim: true}, {type: byte}]}}} ¦ -f csv ¦ n;x⏎1.500 kB;a ¦ 1 ¦ ¦ inputLocale
    {type: object, keys: {n: {type: integer, inputLocale: de}}} ¦ -f csv ¦ n;x⏎12.000;a ¦ 0 ¦ {"n":12000,"x":"a"}⏎ ¦ 1 valid
    {type: object, keys: {n: {type: float}}} ¦ -f csv ¦ n;x⏎0.125;a⏎1.5;b ¦ 0 ¦ {"n":0.125,"x":"a"}⏎{"n":1.5,"x":"b"}⏎ ¦ 2 valid
    {type: object, keys: {a: {type: any}, b: {type: any}}} ¦ -f csv ¦ 1,2⏎3,4⏎a,b⏎5,6 ¦ 1 ¦ {"a":"5","b":"6"}⏎ ¦ 1 valid, 2 rejected
    {type: object, keys: {a: {type: any}, b: {type: any}}} ¦ -f csv ¦ Report,⏎⏎a,b⏎5,6 ¦ 0 ¦ {"a":"5","b":"6"}⏎ ¦ the text above is skipped
    type: any ¦ -f csv ¦ name⏎red, dark⏎blue, light ¦ 2 ¦ ¦ one column
    type: any ¦ -f tsv ¦ name⏎red, dark ¦ 0 ¦ {"name":"red, dark"}⏎ ¦ 1 valid
    type: any ¦ -f csv ¦ a,b⏎1,2⏎"a","b"⏎3,4 ¦ 0 ¦ {"a":"1","b":"2"}⏎{"a":"3","b":"4"}⏎ ¦ line 3 repeats the header
    type: any ¦ -f csv ¦ a,b⏎1,2⏎b,a⏎3,4 ¦ 2 ¦ {"a":"1","b":"2"}⏎ ¦ in another order
    type: any ¦ -f csv ¦ a b,c⏎1,2⏎A_B,C⏎3,4 ¦ 0 ¦ {"a b":"1","c":"2"}⏎{"a b":"3","c":"4"}⏎ ¦ line 3 repeats the header
    type: any ¦ -f csv ¦ a⏎A⏎a ¦ 0 ¦ {"a":"A"}⏎ ¦ line 3 repeats the header
    type: any ¦ -f csv ¦ a,b⏎1,2⏎B,A⏎3,4 ¦ 2 ¦ {"a":"1","b":"2"}⏎ ¦ the header comes again
    type: any ¦ -f csv ¦ a,b,c⏎1,2,3⏎a,c⏎4,5 ¦ 2 ¦ {"a":"1","b":"2","c":"3"}⏎ ¦ the header comes again
    type: any ¦ -f csv ¦ a,b⏎1,2⏎x,a,b⏎4,5, ¦ 2 ¦ {"a":"1","b":"2"}⏎ ¦ the header comes again
    type: any ¦ -f csv ¦ a,b,c⏎b,x,a⏎a,A⏎b ¦ 0 ¦ {"a":"b","b":"x","c":"a"}⏎{"a":"a","b":"A"}⏎{"a":"b"}⏎ ¦ 3 valid
    type: any ¦ -f csv ¦ 1,A⏎2,B ¦ 0 ¦ {"1":"2","A":"B"}⏎ ¦ looks like data or a comment; see --columns
    type: any ¦ -f csv --max-rejects 2 ¦ a,b⏎1,"x⏎2,y⏎3,z ¦ 1 ¦ ¦ --max-rejects counts each
    type: any ¦ -f csv --max-rejects 3 ¦ a,b⏎1,"x⏎2,y⏎3,z ¦ 0 ¦ ¦ 1 rejected
    type: any ¦ -f csv --max-rejects 9 --limit DOCUMENT_SIZE=20 ¦ a,b⏎1,"x⏎2,yyyyyyyyyyyyyy⏎3,zzzzzzzzzz ¦ 1 ¦ ¦ more rejects than
    type: any ¦ -f csv ¦ id⇥t⏎1⇥"Big" hit ¦ 0 ¦ {"id":"1","t":"\\"Big\\" hit"}⏎ ¦ 1 valid
    type: any ¦ -f tsv ¦ id⇥t⏎1⇥"Big⏎2⇥a "b" c⏎3⇥"x ¦ 0 ¦ {"id":"1","t":"\\"Big"}⏎{"id":"2","t":"a \\"b\\" c"}⏎{"id":"3","t":"\\"x"}⏎ ¦ 3 valid
    type: any ¦ -f tsv ¦ id⇥t⏎1⇥"two⏎lines" ¦ 0 ¦ {"id":"1","t":"two\\nlines"}⏎ ¦ 1 valid
    type: any ¦ -f csv ¦ id⇥t⏎1⇥"Big⏎2⇥ok⏎3⇥disk 5" ¦ 1 ¦ ¦ --quote none
    type: any ¦ --quote none ¦ id⇥t⏎1⇥"Big⏎3⇥5" ¦ 0 ¦ {"id":"1","t":"\\"Big"}⏎{"id":"3","t":"5\\""}⏎ ¦ 2 valid
    type: any ¦ --quote ' ¦ a,b⏎'x,''y',2 ¦ 0 ¦ {"a":"x,'y","b":"2"}⏎ ¦ 1 valid
    type: any ¦ -f csv ¦ ,a⏎0,x⏎1,z ¦ 0 ¦ {"column 1":"0","a":"x"}⏎{"column 1":"1","a":"z"}⏎ ¦ 2 valid
    type: any ¦ -f yaml ¦ a:⇥1⏎⇥⏎b: "x⇥y"⏎c: |⏎  p⇥q⏎ ¦ 0 ¦ {"a":1,"b":"x\\ty","c":"p\\tq\\n"}⏎ ¦ 1 valid
    type: any ¦ -f yaml ¦ a:⏎⇥b: 1 ¦ 1 ¦ ¦ not with tabs
    type: any ¦ -f toml ¦ a = 1987-07-05t17:45:00z⏎b = "1987-07-05t17:45:00z" ¦ 0 ¦ {"a":"1987-07-05T17:45:00Z","b":"1987-07-05t17:45:00z"}⏎ ¦ 1 valid
    type: any ¦ --records ¦ <r count="2"><i><a>1</a></i><i><a>2</a></i></r> ¦ 0 ¦ {"a":"1"}⏎{"a":"2"}⏎ ¦ attributes of the root
    {type: object, keys: {a: {type: any}, b: {type: any}}} ¦ -f csv ¦ a,c⏎1,2 ¦ 1 ¦ ¦ no column "b", only a, c
    type: any ¦ -f csv --limit DOCUMENT_SIZE=0.02kB ¦ a,b⏎1,"x⏎2,yyyyyyyyyyyyyy⏎3,zzzzzzzzzz ¦ 1 ¦ ¦ quote in this row is not closed
    type: any ¦ -f csv ¦ a,b⏎1,"x⏎2,"y" ¦ 1 ¦ ¦ line 2, column 3: this quote is not closed
    {type: object, keys: {userId: {type: any}}} ¦ -f csv ¦ user_id,userId⏎1,2 ¦ 2 ¦ ¦ "user_id" and "userId" both
    type: any ¦ --records-at /d/1/i ¦ {"i":[0],"d":[{"i":[9]},{"x":"]","\\u0069":[1,{"a":2}]}],"z":[3]} ¦ 0 ¦ 1⏎{"a":2}⏎ ¦ 2 valid
    type: any ¦ --records-at /i ¦ {"i":[1]}⏎{"j":[2]} ¦ 2 ¦ 1⏎ ¦ line 2 has no array at /i
    type: any ¦ --records-at /i ¦ {"i":[1],2,3]} ¦ 1 ¦ 1⏎ ¦ around the records is broken
    type: any ¦ --records-at /i ¦ {"i":[1] ¦ 1 ¦ 1⏎ ¦ before the document is closed
    type: any ¦ -f yaml --records-at /i ¦ i: [1, 2] ¦ 0 ¦ 1⏎2⏎ ¦ 2 valid
    type: any ¦ --records ¦ {"type":"FeatureCollection","features":[{"id":1}]} ¦ 0 ¦ {"id":1}⏎ ¦ 1 valid
    type: any ¦ --records ¦ {"features":[{"geometry":null}],"type":"FeatureCollection"} ¦ 0 ¦ {"geometry":null}⏎ ¦ 1 valid
    type: any ¦ --records ¦ {"features":["wifi"]} ¦ 0 ¦ {"features":["wifi"]}⏎ ¦ 1 valid
    type: any ¦ --columns a,b ¦ 1;2,5⏎3;4 ¦ 0 ¦ {"a":"1","b":"2,5"}⏎{"a":"3","b":"4"}⏎ ¦ 2 valid
    {type: object, keys: {a: {type: integer}}} ¦ -f csv --output input ¦ A; b⏎"01"; x⏎y;z ¦ 1 ¦ A; b⏎"01"; x⏎ ¦ 1 valid
    type: any ¦ --output input ¦ { "a": 1.0 } ¦ 0 ¦ { "a": 1.0 }⏎ ¦ 1 valid
    type: any ¦ --output csv ¦ {"a":"=1+1","b":-2}⏎{"@c":" -x,y","b":"-3","d":[1.0]} ¦ 0 ¦ a,b,'@c,d⏎'=1+1,-2,,⏎,-3,"' -x,y",[1.0]⏎ ¦ 2 valid
    {type: object, removeUnknown: true, keys: {a: {type: integer}, b: {type: any, optional: true}}} ¦ -f csv --output csv ¦ x,a⏎1,02 ¦ 0 ¦ a,b⏎2,⏎ ¦ 1 valid
    {type: object, keys: {a: {type: integer, optional: true}}} ¦ --unique a ¦ {"a":1}⏎{"a":"1"}⏎{}⏎{} ¦ 1 ¦ {"a":1}⏎{}⏎{}⏎ ¦ stdin:2: /a: must not repeat
    type: any ¦ --unique a,/b/c ¦ {"a":1,"b":{"c":1}}⏎{"a":1}⏎{"b":{"c":1.0},"a":1} ¦ 1 ¦ {"a":1,"b":{"c":1}}⏎{"a":1}⏎ ¦ stdin:3:
    type: any ¦ --unique b ¦ {"a":1} ¦ 2 ¦ {"a":1}⏎ ¦ no valid record has the key b
    type: integer ¦ --max-rejects 1 ¦ 1⏎true ¦ 0 ¦ 1⏎ ¦ 1 rejected
    type: integer ¦ --max-rejects 50% ¦ 1⏎true ¦ 0 ¦ 1⏎ ¦ 1 rejected
    type: integer ¦ --max-rejects 49.9% ¦ 1⏎true ¦ 1 ¦ 1⏎ ¦ --max-rejects 49.9%
    type: integer ¦ --min-records 2 ¦ 1 ¦ 1 ¦ 1⏎ ¦ --min-records 2
    """)
  void isReadAsItWasMeant(
      String schema, String options, String input, int exitCode, String out, String err)
      throws IOException {
    useSchema(schema);
    Invocation run = pipe(plain(input), (Object[]) options.split(" "));

    assertThat(run.err()).contains(err);
    assertThat(run.out()).isEqualTo(plain(out));
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void aFormatThatIsNoTextIsNamed() {
    assertThat(pipe("PAR1\025\004").err()).contains("it is Parquet");
    assertThat(pipe("PK\003\004").err()).contains("zip archive");
  }

  @Test
  void aFileOfExcelComesBackByteForByte() {
    String file = "\uFEFFFirst Name;Age\r\n\"Zo\r\në\";36\r\n";
    assertThat(pipe(file, "--output", "input").out()).isEqualTo(file);
  }

  @Test
  void filesWithDifferentHeadersAreNotJoined() throws IOException {
    Invocation run =
        check(
            "--output",
            "input",
            file("a.csv", "firstName,age\nBo,1\n"),
            file("b.csv", "age,firstName\n2,Al\n"));
    assertThat(run.out()).isEqualTo("firstName,age\nBo,1\n");
    assertThat(run.err()).contains("header differs");
  }

  @Test
  void filesInDifferentEncodingsAreNotJoined() throws IOException {
    Path legacy =
        Files.write(folder.resolve("b.csv"), "firstName,age\nZoë,2\n".getBytes(ISO_8859_1));
    Invocation run = check("--output", "input", file("a.csv", "firstName,age\nZoë,1\n"), legacy);
    assertThat(run.out()).isEqualTo("firstName,age\nZoë,1\n");
    assertThat(run.err()).contains("encoding differs");
  }

  @Test
  void anOpenQuoteInLongTsvIsTextAndOrderAndUniquenessHoldAcrossBatches() {
    String rows =
        IntStream.range(0, 60_000)
            .mapToObj(n -> "n" + n + "\t" + n % 50_000 + "\n")
            .collect(Collectors.joining());
    Invocation run =
        pipe("firstName\tage\n\"" + rows, "-q", "--unique", "age", "--output", "input");
    assertThat(run.out())
        .isEqualTo("firstName\tage\n\"" + rows.substring(0, rows.indexOf("n50000")));
  }

  @Test
  void outputAndRejectsTogetherHoldEveryRow() throws IOException {
    useSchema("{type: object, keys: {a: {type: string}, b: {type: integer, optional: true}}}");
    List<String> cells =
        List.of(
            "1", "12.000", "x", "", "\"q\"", "\"open", "5\"", "\"x\" y", "\"two\nlines\"", "=1");
    Path rejects = folder.resolve("rejects.ndjson");
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      String delimiter = List.of(",", ";", "\t").get(seed % 3);
      List<String> above = random.nextInt(4) == 0 ? List.of("r" + delimiter + "7") : List.of();
      List<String> rows =
          IntStream.range(0, 1 + random.nextInt(8))
              .mapToObj(
                  n ->
                      "r"
                          + n
                          + random
                              .ints(random.nextInt(3), 0, cells.size())
                              .mapToObj(cell -> delimiter + cells.get(cell))
                              .collect(Collectors.joining()))
              .toList();
      String file =
          Stream.of(above, List.of("a" + delimiter + "b"), rows)
              .flatMap(List::stream)
              .collect(Collectors.joining("\n"));

      Invocation run = pipe(file, "-f", "csv", "--output", "input", "--rejects", rejects);

      Stream<String> rejected =
          Files.readAllLines(rejects).stream()
              .flatMap(line -> ((String) object(line).get("raw")).lines());
      assertThat(Stream.concat(run.out().lines().skip(1), rejected))
          .as("%s%n%s", file, run.err())
          .containsExactlyInAnyOrderElementsOf(
              Stream.concat(above.stream(), rows.stream()).flatMap(String::lines).toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
    csv ¦ zip;n;x;on;at;none⏎01234;1;1.5;true;2024-02-29;⏎99;12.000;2;FALSE;; ¦ {zip: {type: string}, n: {type: string}, x: {type: float}, on: {type: boolean}, at: {type: datetime, part: date, optional: true}, none: {type: any, optional: true}}
    csv ¦ code,x⏎12e3,1e-05⏎1e5,1.5e3 ¦ {code: {type: string}, x: {type: float, raw: true}}
    json ¦ {"a":"1","b":[1,null,2.5],"c":{"d":"x\\ty"},"e":1}⏎{"a":"","b":[],"c":{},"e":"a@example.com","<<<f>>>":"2023-02-29"} ¦ {a: {type: string}, b: {type: array, entries: {type: float, optional: true}}, c: {type: object, keys: {d: {type: string, controls: keep, optional: true}}}, e: {type: any}, '<<<f>>>': {type: string, optional: true}}
    """)
  void aSamplePassesTheSchemaThatIsInferred(String format, String sample, String keys)
      throws IOException {
    Invocation inferred = Invocation.withInput(plain(sample), "infer");
    assertThat(Schemas.parse(inferred.out()))
        .isEqualTo(Schemas.parse("{type: object, keys: " + keys + "}"));
    useSchema(inferred.out());
    assertThat(pipe(plain(sample), "-f", format).exitCode()).isZero();
  }
}

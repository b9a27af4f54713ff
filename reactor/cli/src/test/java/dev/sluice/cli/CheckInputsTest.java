package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckInputsTest extends CheckFixture {
  /** In the tables, ¶ stands for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          json => {¶\t"firstName": " Zoë ",¶\t"age": 36¶}
          ndjson => ¶{"firstName":"Zoë","age":"36"}¶¶
          sse => id: 1¶data: {"firstName":"Zoë",¶data: "age":36}¶¶
          csv => Staff¶¶First Name;AGE¶Zoë;36¶;¶
          tsv => first_name\tage¶Zoë\t36
          yaml => # Staff¶firstName: Zoë¶age: 36
          xml => <?xml version="1.0" encoding="UTF-8"?>¶<p firstName="Zoë"><age>36</age></p>
          toml => firstName = "Zoë"¶age = 36
          properties => firstName = Zoë¶age = 36
          """)
  void readsEveryFormatHoweverItWasSaved(String extension, String sample) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      for (String lineBreak : List.of("\n", "\r\n")) {
        byte[] bytes = sample.replace("¶", lineBreak).getBytes(Charset.forName(encoding));
        Path file = Files.write(folder.resolve("in." + extension), bytes);

        for (Invocation run : List.of(check(file), Invocation.withInput(gzip(bytes), command()))) {
          assertThat(run.outLines()).as(encoding + run.err()).containsExactly(ZOE);
          assertThat(run.exitCode()).isZero();
          assertThat(run.err().contains("Windows-1252")).isEqualTo(encoding.endsWith("1252"));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          json => [{"firstName":"Zoë","age":36},{"age":1},{"firstName":"Bo"}]
          yaml => - {firstName: Zoë, age: 36}¶- age: 1¶- firstName: Bo
          yaml => firstName: Zoë¶age: 36¶---¶age: 1¶---¶firstName: Bo¶---
          xml => <all><p firstName="Zoë" age="36"/><p age="1"/><p firstName="Bo"/></all>
          toml => [[p]]¶firstName="Zoë"¶age=36¶[[p]]¶age=1¶[[p]]¶firstName="Bo"
          """)
  void checksEachEntryWithRecords(String extension, String sample) throws IOException {
    Invocation run = check("--records", file("in." + extension, sample.replace('¶', '\n')));

    assertThat(run.outLines()).containsExactly(ZOE, BO);
    assertThat(run.err()).contains(": record 2: /firstName: ");
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void readsASchemaHoweverItWasSaved() throws IOException {
    for (String encoding : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
      Files.writeString(schema, "type: string\r\nvalues: [Köln]\r\n", Charset.forName(encoding));

      Invocation run = pipe("\"Köln\"");

      assertThat(run.outLines()).containsExactly("\"Köln\"");
      assertThat(run.err().contains("schema.yaml is not UTF-8"))
          .isEqualTo(encoding.endsWith("1252"));
    }
  }

  @Test
  void anArrayIsOneValueWithoutRecords() throws IOException {
    assertThat(pipe("[" + BO + "]").err()).contains("--records");

    useSchema("type: array");
    assertThat(pipe("[\n1,\n2\n]").outLines()).containsExactly("[1,2]");
  }

  @Test
  void anEmptyStreamPassesButAnEmptyDocumentDoesNot() throws IOException {
    assertThat(check().exitCode()).isZero();
    assertThat(check(file("in.csv", "")).err()).contains("in.csv: there are no records");
    assertThat(check(file("in.ndjson", "")).exitCode()).isZero();
    assertThat(check(file("in.json", "")).exitCode()).isEqualTo(1);
    assertThat(check(file("in.yaml", "")).exitCode()).isEqualTo(1);
  }

  @Test
  void readsSeveralInputsInOrder() throws IOException {
    Invocation run = pipe(BO, file("a.json", ZOE), "-", file("b.csv", "firstName,age\nBo,"));

    assertThat(run.outLines()).containsExactly(ZOE, BO, BO);
  }

  @Test
  void aGzipFailsIfAnythingButAWholeMemberFollowsIt() throws IOException {
    byte[] member = gzip((BO + "\n").getBytes(UTF_8));
    for (byte[] tail :
        List.of(Arrays.copyOf(member, 1), Arrays.copyOf(member, 6), ZOE.getBytes(UTF_8), member)) {
      var joined = new ByteArrayOutputStream();
      joined.writeBytes(member);
      joined.writeBytes(tail);

      Invocation run = Invocation.withInput(joined.toByteArray(), command());

      assertThat(run.outLines()).startsWith(BO);
      assertThat(run.exitCode()).isEqualTo(Arrays.equals(tail, member) ? 0 : 2);
    }
  }

  @Test
  void aCutOffGzipFailsAfterItsCompleteRecords() throws IOException {
    byte[] zipped = gzip((BO + "\n" + ZOE).getBytes(UTF_8));

    Invocation run = Invocation.withInput(Arrays.copyOf(zipped, zipped.length - 6), command());

    assertThat(run.outLines()).containsExactly(BO);
    assertThat(run.err()).contains("cannot read stdin: the gzip data is damaged or cut off");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void reportsDuplicateKeys() throws IOException {
    assertThat(pipe("{\"age\":1,\"age\":2}").err()).contains("\"age\" appears twice");
    assertThat(check(file("in.yaml", "age: 1\nage: 2")).err())
        .contains("in.yaml:2: ", "\"age\" appears twice");
  }

  @Test
  void namesTheOptionThatSettlesAnAmbiguousTable() throws IOException {
    useSchema("type: object");
    Path table = file("in.csv", "a,b;c\n1,2;3");

    assertThat(check(table).err()).contains("could be separated by", "--delimiter");
    assertThat(check(table, "--delimiter", ";").outLines())
        .containsExactly("{\"a,b\":\"1,2\",\"c\":\"3\"}");
  }

  @Test
  void matchesHeadersWithTheKeysOfDefinitionsAndAlternatives() throws IOException {
    useSchema(
        """
        definitions:
          person: {type: object, keys: {firstName: {type: string}}}
        type: or
        or:
          - {type: ref, ref: person}
          - {type: object, keys: {lastName: {type: string}}}
        """);

    assertThat(check(file("in.csv", "First name,LAST NAME\nBo,\n,Li")).outLines())
        .containsExactly(BO, "{\"lastName\":\"Li\"}");
  }

  @Test
  void followsAnEncodingThatIsGivenOrDeclared() throws IOException {
    Charset latin9 = Charset.forName("ISO-8859-15");
    String xml = "<?xml version='1.0' encoding='ISO-8859-15'?><p firstName='€'/>";

    assertThat(
            List.of(
                Invocation.withInput(xml.getBytes(latin9), command()),
                Invocation.withInput(
                    "firstName\n€".getBytes(latin9), command("--encoding", latin9))))
        .map(Invocation::out)
        .containsOnly("{\"firstName\":\"€\"}\n");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}

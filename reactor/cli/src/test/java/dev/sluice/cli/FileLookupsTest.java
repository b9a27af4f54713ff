package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileLookupsTest extends CheckFixture {
  private Invocation lookUp(
      String field, String name, String content, String column, String... values)
      throws IOException {
    useSchema("{type: object, keys: {v: {" + field + "}}}");
    return pipe(
        Stream.of(values)
            .map(value -> "{\"v\": " + value.replace('\'', '"') + "}\n")
            .collect(Collectors.joining()),
        "--lookup",
        "it=" + file(name, content) + column);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      type: integer, min: 1 | 007 | 7 | 8
      type: float | 1.50 | 1.5 | 15
      type: string | 007 | '007' | '7'
      type: string, trim: true, upperCase: true | oslo | ' Oslo' | 'lima'
      type: uuid | 123E4567-E89B-12D3-A456-426614174000 | '123e4567-e89b-12d3-a456-426614174000' | '023e4567-e89b-12d3-a456-426614174000'
      type: datetime, part: date, format: DD.MM.YYYY | 28/08/1989 | '1989-08-28' | '1989-08-29'
      type: datetime | 2024-01-01T00:30:00+02:00 | '2023-12-31T22:30:00Z' | '2024-01-01T00:30:00Z'
      type: boolean | TRUE | true | false
      type: any | 007 | 7 | '7'
      type: ref, ref: up, definitions: {up: {type: string, upperCase: true}} | oslo | 'Oslo' | 'lima'
      type: and, and: [{type: string, trim: true}, {type: integer}] | 007 | '7' | '8'
      """)
  void aCellIsReadAsTheFieldReadsItsValue(String field, String cell, String same, String other)
      throws IOException {
    String table = "Shop Name,Shop\nx," + cell + "\n";

    assertThat(lookUp(field + ", foundIn: it", "it.csv", table, "#shop", same, other).errLines())
        .first()
        .isEqualTo("stdin:2: /v: must exist");
    assertThat(lookUp(field + ", absentFrom: it", "it.csv", table, "#Shop", same, other).errLines())
        .hasSize(2)
        .first()
        .asString()
        .startsWith("stdin:1: /v:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "it.json | [{\"a\": {\"b\": 7}}] | #/a/b",
        "it.ndjson | {\"a\": \"7\"} | #a",
        "it.yaml | [7] | ''",
        "it.csv | a\\n7 | ''"
      })
  void anyFileServes(String name, String content, String column) throws IOException {
    assertThat(
            lookUp(
                    "type: integer, foundIn: it",
                    name,
                    content.replace("\\n", "\n"),
                    column,
                    "7",
                    "8")
                .outLines())
        .containsExactly("{\"v\":7}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      it.csv | a,b\\n1,2 | #c | 2 | the header has no column "c", only a, b
      it.csv | a,b\\n1,2,3 | #a | 2 | line 2 cannot be read
      it.ndjson | {"a": 1} | #b | 2 | no record has a value for b
      it.csv | a,b\\nx,2 | #a | 0 | 1 of its values do not fit
      """)
  void whatWouldLoseAKeyIsNamed(
      String name, String content, String column, int exitCode, String message) throws IOException {
    Invocation run =
        lookUp("type: integer, absentFrom: it", name, content.replace("\\n", "\n"), column, "1");

    assertThat(run.err()).contains(message);
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void eachUniqueIsAKeyOfItsOwnAndARejectTakesNone() throws IOException {
    useSchema("type: object");
    Path table = file("t.csv", "a,b\n1,1\n1,2\n2,2\n3,1\n");

    assertThat(check("--unique", "a", "--unique", "b", table).outLines())
        .containsExactly("{\"a\":\"1\",\"b\":\"1\"}", "{\"a\":\"2\",\"b\":\"2\"}");
    assertThat(check("--unique", "a,b", table).outLines()).hasSize(4);
  }
}

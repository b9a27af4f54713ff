package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as people and their programs save them. */
class OrdinaryCsvTest extends CheckFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id | id,note,note/1,a,b | 0 | {'id':'1','note':'a','note_2':'b'} | column 3 is read as 'note_2'
      id | id,n,n,n_2/1,a,b,c | 0 | {'id':'1','n':'a','n_3':'b','n_2':'c'} | column 3 is read as 'n_3'
      note | id,note,note/1,a,b | 2 | | two columns are named 'note'
      | Account:,123/Balance,'1,000.00'//Day,Text,Balance/1 May,Rent,5 | 0 | {'Day':'1 May','Text':'Rent','Balance':'5'} | line 4 is taken as the header
      balance | Account:,123/Balance,'1,000.00'//Day,Text,Balance/1 May,Rent,5 | 0 | {'balance':'5','Day':'1 May','Text':'Rent'} | line 4 is taken as the header
      | Account:,123,/Balance,'1,000.00',/,,/Day,Text,Balance/1 May,Rent,5 | 0 | {'Day':'1 May','Text':'Rent','Balance':'5'} | line 4 is taken as the header
      | email,,/a@x.org,Oslo,NO/b@x.org,Bern,CH | 2 | | set the header line
      | a,b/Ann,Oslo//Cy,Paris,France/Di,Bern,Swiss | 1 | {'a':'Ann','b':'Oslo'} | 2 rejected
      | a,b,,/1,2,,4 | 0 | {'a':'1','b':'2','column 4':'4'} | 1 valid
      | a,b,,/1,2,3,4,5 | 1 | | the row has 5 cells
      | field,type,text/field,type, | 0 | {'field':'field','type':'type'} | 1 valid
      id | name,age | 1 | | the header has no column 'id', only name, age
      id | id,age | 0 | | there are no records
      | a,b,c/1,'x,2/3,y,4/5,z',6 | 0 | {'a':'1','b':'x,2\\n3,y,4\\n5,z','c':'6'} | a quote opens in line 2 and closes in line 4
      """)
  void eachIsReadOrItsCauseIsNamed(String key, String table, int exitCode, String out, String err)
      throws IOException {
    useSchema(key == null ? "type: object" : "{type: object, keys: {" + key + ": {type: string}}}");

    Invocation run = check(file("t.csv", table.replace('/', '\n').replace('\'', '"') + "\n"));

    assertThat(run.err()).contains(err.replace('\'', '"'));
    assertThat(run.outLines())
        .map(CheckFixture::object)
        .isEqualTo(out == null ? List.of() : List.of(object(out.replace('\'', '"'))));
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void anInferredSchemaChangesNoValue() throws IOException {
    Path table =
        file(
            "t.csv",
            """
        version,at,born,us,open,n,n
        1.10,2024-01-01T00:30:00+02:00,28/08/1989,08/28/1989,01/02/2024,1.5,a
        1.1,2024-01-01T00:30:00Z,01/02/1990,01/02/1990,03/04/2024,2,b
        """);
    useSchema(Invocation.of("infer", table).out());

    assertThat(check("--output", "csv", table).out().lines().skip(1))
        .containsExactlyElementsOf(Files.readAllLines(table).subList(1, 3));
    assertThat(Files.readString(schema).replaceAll("\\s+", " "))
        .contains(
            "born: type: datetime part: date dateOrder: dmy",
            "us: type: datetime part: date dateOrder: mdy",
            "open: type: string");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[/  {\"firstName\": \"Bo\"}/] | --records",
        "{/  \"firstName\": \"Bo\"/} | --format json"
      })
  void prettyJsonInAFileOfLinesNamesTheFlag(String content, String flag) throws IOException {
    Path lines = file("t.ndjson", content.replace('/', '\n'));

    assertThat(check(lines).err()).contains("JSON that spans lines", flag);
    assertThat(check(flag.replace(' ', '='), lines).outLines()).containsExactly(BO);
  }

  @Test
  void theDecimalCommasOfAStatementAreNoDelimiter() throws IOException {
    useSchema("type: object");

    assertThat(
            check(
                    file(
                        "t.csv",
                        "Account;DE1\nBalance;1,50\n\nDay;Text;Sum\n1 May;Rent;5,00\n2 May;Pay;2,00\nClosing;2,50\n"))
                .out())
        .contains("\"Sum\":\"5,00\"");
  }
}

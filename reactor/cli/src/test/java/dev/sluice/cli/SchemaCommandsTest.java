package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaCommandsTest {
  private static final String OF_AN_APPLICATION =
      "{type: integer, strict: true, title: Zoë, check: odd, foundIn: customers, max: '<<<vault://max>>>'}";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void lintPrintsFileAndLineForEachMistakeOfEachFile() throws IOException {
    Path part = file("part.yaml", "type: string\nminLenght: 3\n");
    Path first = file("first.yaml", "type: object\nkeys:\n  a: {include: part.yaml}\n");
    Path second = file("second.yaml", "type: array\nentries: {include: part.yaml}\nmin: x\n");
    Path missing = folder.resolve("missing.yaml");

    Invocation run =
        Invocation.of("lint", first, missing, second, file("good.yaml", OF_AN_APPLICATION));

    assertThat(run.outLines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith(part + ":2: /minLenght: ").contains("did you mean"),
            line -> assertThat(line).startsWith(missing + ": cannot be read"),
            line -> assertThat(line).startsWith(second + ":3: /min: "));
    assertThat(run.errLines()).containsExactly("4 files: 3 mistakes");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void lintPrintsWarningsAndCanDenyThem() throws IOException {
    Path schema = file("a.yaml", "type: string\nlowerCase: true\nvalues: [EUR]\n");
    Invocation run = Invocation.of("lint", schema);

    assertThat(run.outLines())
        .singleElement()
        .asString()
        .startsWith(schema + ":3: /values: warning: values can never match");
    assertThat(run.errLines()).containsExactly("1 file: 0 mistakes, 1 warning");
    assertThat(run.exitCode()).isZero();
    assertThat(Invocation.of("lint", "--deny-warnings", schema).exitCode()).isEqualTo(2);
  }

  @Test
  void anApplicationsSchemaNeedsNoApplication() throws IOException {
    Path schema = file("a.yaml", OF_AN_APPLICATION);
    assertThat(Invocation.of("lint", schema))
        .extracting(Invocation::exitCode, Invocation::out)
        .containsExactly(0, "");
    assertThat(Invocation.of("describe", schema).out())
        .startsWith("# Zoë\n")
        .contains("`vault://max`", "`odd`", "`customers`");

    Invocation export = Invocation.of("export", schema);
    assertThat(export.exitCode()).isZero();
    assertThat(export.out()).contains("\"type\": \"integer\"");
    assertThat(export.errLines())
        .map(line -> line.split(": ", 3)[1])
        .containsExactly("max", "check", "foundIn");
    assertThat(Invocation.of("export", "--exact", schema).exitCode()).isEqualTo(1);
  }

  @Test
  void exportWritesEitherSideAndComponents() throws IOException {
    Path schema = file("a.yaml", "{type: integer, strict: true, format: '0,0'}");
    assertThat(Invocation.of("export", "--exact", "--side", "output", "--openapi", "Count", schema))
        .satisfies(run -> assertThat(run.exitCode()).isZero())
        .satisfies(
            run ->
                assertThat(run.out())
                    .isEqualToIgnoringWhitespace(
                        "{\"components\":{\"schemas\":{\"Count\":{\"type\":\"string\"}}}}"));
    assertThat(Invocation.of("export", "--openapi", "a b", schema).err())
        .startsWith("sluice: --openapi takes a name");
  }

  @Test
  void exportPrintsTheSchemaOfFiles() throws IOException {
    assertThat(Invocation.of("export", "--file-schema").out())
        .isEqualTo(Files.readString(Path.of("../../docs/sluice.schema.json")));
    assertThat(Invocation.of("export").exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"describe", "export"})
  void aWrongSchemaIsReportedWithItsLine(String command) throws IOException {
    Invocation run = Invocation.of(command, file("a.yaml", "type: string\ntrim: maybe"));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("a.yaml:2: /trim");
  }

  @ParameterizedTest
  @ValueSource(strings = {"describe", "export", "lint"})
  void helpExplainsArgumentsAndExitCodes(String command) {
    assertThat(Invocation.of(command, "--help").out())
        .contains("in JSON or YAML", "--limit", "Exit codes:");
  }
}

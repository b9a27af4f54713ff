package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckReportTest extends CheckFixture {
  private static final String MIXED = BO + "\n{\"age\":-1}\n\n{\"firstName\":\"A\",\"age\":-2}\n";

  @Test
  void filtersTheEarthquakeFeed() {
    String shared = System.getProperty("sluice.shared", "");
    assumeFalse(shared.isBlank());
    schema = Path.of(shared, "workloads", "earthquake.schema.yaml");

    Invocation run = check(Path.of(shared, "workloads", "earthquakes.ndjson"));

    assertThat(run.outLines()).hasSize(1146);
    assertThat(run.errLines()).endsWith("1707 records: 1146 valid, 561 rejected, 565 violations");
    assertThat(run.err())
        .contains("493  /properties/status", "44  /properties/mag", "28  /properties/type");
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void warningsAreShownAndRejectNothing() throws IOException {
    useSchema("{type: object, keys: {age: {type: integer, max: 30, severity: warning}}}");
    Invocation run = pipe(ZOE);
    assertThat(run.errLines())
        .containsExactly(
            "stdin:1: warning: /age: must be at most 30",
            "1 record: 1 valid, 0 rejected, 0 violations, 1 warning");
    assertThat(run.exitCode()).isZero();
    assertThat(pipe(ZOE, "--report", "json").err())
        .contains("\"warnings\":1", "\"commonestWarnings\":[{\"path\":\"/age\"");
  }

  @Test
  void listsViolationsAndSumsThemUp() {
    assertThat(pipe(MIXED).errLines())
        .containsExactly(
            "stdin:2: /firstName: is required",
            "stdin:2: /age: must be at least 0",
            "stdin:4: /age: must be at least 0",
            "",
            "Commonest violations:",
            "  2  /age: must be at least 0",
            "  1  /firstName: is required",
            "3 records: 1 valid, 2 rejected, 3 violations");
    assertThat(pipe(MIXED, "--quiet", "--fail-fast").errLines())
        .containsExactly("3 records: 1 valid, 2 rejected, 2 violations");
  }

  @Test
  void saysWhenARecordHasTooManyViolations() throws IOException {
    useSchema("{type: array, entries: {type: integer, min: 0}}");

    assertThat(pipe("[-1,-2,-3]", "--limit", "VIOLATIONS=2").err())
        .contains("stopped at the limit VIOLATIONS of 2");
    assertThat(pipe("[-1,-2,-3]", "--limit", "VIOLATIONS=4").err()).doesNotContain("stopped");
  }

  @Test
  void theSummaryJoinsIndexesAndOwnsUpToDifferentMessages() throws IOException {
    useSchema("{type: array, entries: {type: integer, min: 0}}");

    assertThat(pipe("[-1,-2]\n[\n]").err())
        .contains("  2  /*: must be at least 0")
        .containsPattern("  2  is not valid JSON at line 2.*, and the like");
  }

  @Test
  void pointsAtTheLineInsideADocument() throws IOException {
    assertThat(pipe("\n{\n \"firstName\": \"A\",\n \"age\": -1\n}").err())
        .startsWith("stdin:4: /age");
    assertThat(pipe("firstName: A\n\nage: -1").err()).startsWith("stdin:3: /age");
  }

  @Test
  void placesASyntaxErrorInTheInputAndNotInItsRecord() {
    assertThat(pipe(BO + "\n\n{\"a\" 1}").err())
        .startsWith("stdin:3: ")
        .contains("line 3, column 6");
    assertThat(pipe("[" + BO + ",{\"a\" 1}]", "--records").err()).contains("line 1, column 26");
  }

  @Test
  void writesTheReportAsOneJsonDocument() {
    Map<String, Object> report = object(pipe(MIXED, "--report", "json").err());

    assertThat(report).containsEntry("version", 1L).containsEntry("error", null);
    assertThat(report.get("rejects")).asInstanceOf(LIST).extracting("line").containsExactly(2L, 4L);
    assertThat(report.get("summary")).asInstanceOf(MAP).containsEntry("violations", 3L);
    assertThat(object(check("--report", "json", "missing").err()))
        .containsEntry("error", "cannot read missing: no such file or folder");
  }

  @Test
  void textFromTheDataCannotForgeALineOrSteerATerminal() throws IOException {
    useSchema("{type: object, entries: [{type: integer}]}");
    String record = "{\"a\\nstdin:9: \\u001b[2J\\u009b\": true}";

    assertThat(pipe(record).errLines()).hasSize(2).noneMatch(line -> line.matches(".*\\p{Cc}.*"));
    assertThat(pipe(record, "--report", "json").err()).doesNotContain("\u001b", "\u009b");
  }

  @Test
  void wipesItsProgressBeforeTheSummary() {
    assertThat(pipe(BO + "\n", "--progress").err())
        .matches("1 record: [^\r]* so far\r +\r1 record: 1 valid, 0 rejected, 0 violations\\R");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          --record => --records
          --format=excel => NDJSON
          --limit=SIZE=1 => DOCUMENT_SIZE
          --limit=NESTING=0 => N from 1
          --timezone=Mars => Europe/Berlin
          --encoding=runes => UTF-8
          --delimiter=ab => one character
          --header-line=0 => at least 1
          --context=missing => no such file
          --rejects=missing/rejects => cannot write
          . => it is a folder
          @missing => cannot read @missing
          """)
  void aMistakeInTheCommandGetsAdvice(String argument, String advice) {
    Invocation run = pipe(BO, argument);

    assertThat(run.err()).startsWith("sluice: ").contains(advice).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void aWrongSchemaIsNoVerdict() throws IOException {
    useSchema("type: string\nmaxLenght: 3");
    Invocation wrong = pipe(BO);
    schema = folder.resolve("missing.yaml");
    Invocation missing = pipe(BO);

    assertThat(wrong.err()).contains("schema.yaml:2", "maxLength").doesNotContain("Exception");
    assertThat(missing.err()).contains("missing.yaml").doesNotContain("Exception");
    assertThat(wrong.exitCode()).isEqualTo(missing.exitCode()).isEqualTo(2);
  }

  @Test
  void helpGoesToStandardOutput() {
    assertThat(Invocation.of("check", "--help").out()).contains("--rejects", "Exit codes");
    assertThat(Invocation.of().exitCode()).isEqualTo(2);
  }

  @Test
  void namesACommonFaultThatComesAfterManyRareOnes() throws IOException {
    useSchema("{type: object, entries: {type: integer, min: 0}}");
    var records = new StringBuilder("{\"early\":-1}\n".repeat(30));
    for (int i = 0; i < 20_000; i++) {
      records.append("{\"k").append(i).append("\":-1}\n");
      if (i >= 10_000 && i % 100 == 0) {
        records.append("{\"late\":-1}\n");
      }
    }

    assertThat(pipe(records.toString(), "-q").err())
        .containsPattern("violations:\\s+(9\\d|100)\\+ /late: .*\\s+30  /early: ");
    assertThat(pipe(records.toString(), "-q", "--report", "json").err())
        .containsPattern("\"count\":(9\\d|100),\"atLeast\":true}")
        .contains("\"count\":30}");
  }
}

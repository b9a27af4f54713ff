package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each schema in the manual that is followed by a table of inputs and results. */
class PageExamplesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```yaml\n([^`]*)```\n\n\\| Input \\| Result \\|\n.*\n((?:\\|.*\n)+)");

  @TestFactory
  List<DynamicTest> everyResultIsWhatThePageSays() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> pages = Files.walk(Path.of("../../docs"))) {
      for (Path page : pages.filter(Files::isRegularFile).sorted().toList()) {
        EXAMPLE
            .matcher(Files.readString(page))
            .results()
            .forEach(
                example ->
                    example
                        .group(2)
                        .lines()
                        .forEach(
                            row ->
                                tests.add(
                                    dynamicTest(
                                        page.getFileName() + " " + row,
                                        () -> verify(example.group(1), row)))));
      }
    }
    assertThat(tests).hasSizeGreaterThan(30);
    return tests;
  }

  private static void verify(String schema, String row) {
    List<String> cells =
        Pattern.compile("`([^`]*)`").matcher(row).results().map(cell -> cell.group(1)).toList();
    Result result =
        Sluice.create()
            .compile(Schemas.parse(schema))
            .applyJson(cells.get(0).getBytes(UTF_8))
            .block();
    Stream<String> verdict =
        result.isValid()
            ? Stream.of(Json.write(result.value()))
            : result.violations().stream().map(Violation::toString);
    assertThat(
            Stream.concat(verdict, result.warnings().stream().map(warning -> "warning " + warning)))
        .containsExactlyElementsOf(cells.subList(1, cells.size()));
  }
}

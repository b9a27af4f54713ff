package dev.sluice.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and docs/ to code that is compiled and run, and to files that exist. */
class PagesTest {
  private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

  private static String sources;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(ROOT.resolve("README.md")),
          docs.filter(file -> file.toString().endsWith(".md")))
          .toList()
          .stream();
    }
  }

  @BeforeAll
  static void readTestsAndExamples() throws IOException {
    var all = new StringBuilder();
    for (String module : List.of("core", "reactor", "examples")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
          String path = ROOT.relativize(file).toString().replace('\\', '/');
          all.append(isRunByTests(path) ? squeezed(Files.readString(file)) : "");
        }
      }
    }
    sources = all.toString();
  }

  /** Tests, examples, and the declaration that the page on the architecture shows. */
  private static boolean isRunByTests(String path) {
    return path.contains("/src/test/")
        || path.matches("examples/\\w+[\\w-]*/src/.*")
        || path.endsWith("/StringType.java");
  }

  private static String squeezed(String code) {
    return code.replaceAll("(?m)^import .*$", "").replaceAll("\\s+", "");
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaCodeStandsInATestOrAnExample(Path page) throws IOException {
    assertThat(blocks(page, "java").stream().flatMap(block -> Stream.of(block.split("\n\n", -1))))
        .filteredOn(code -> !sources.contains(squeezed(code)))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void schemasPassTheSelfCheck(Path page) throws IOException {
    for (String yaml : blocks(page, "yaml")) {
      if (yaml.lines().anyMatch(line -> line.startsWith("type:")) && !yaml.contains("include:")) {
        assertThat(Schemas.parse(yaml).options()).isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhereAndTheReadmeListsThePage(Path page) throws IOException {
    assertThat(
            LINK.matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
    if (!page.endsWith("README.md")) {
      assertThat(Files.readString(ROOT.resolve("README.md")))
          .contains("(docs/" + page.getParent().getFileName() + "/" + page.getFileName() + ")");
    }
  }
}

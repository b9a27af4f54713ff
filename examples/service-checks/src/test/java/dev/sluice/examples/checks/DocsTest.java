package dev.sluice.examples.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DocsTest {
  /** The command line's tests run the suite file. */
  @Test
  void thePageShowsThisExamplesCode() throws IOException {
    String sources =
        Files.readString(Path.of("src/test/java/dev/sluice/examples/checks/ShopTest.java"))
            + Files.readString(Path.of("suite.yaml"));
    List<String> blocks =
        Pattern.compile("(?s)(?<=```(?:java|yaml)\n).*?(?=```)")
            .matcher(Files.readString(Path.of("../../docs/integrations/service-tests.md")))
            .results()
            .map(MatchResult::group)
            .toList();

    assertThat(blocks)
        .isNotEmpty()
        .allSatisfy(block -> assertThat(sources).containsIgnoringWhitespaces(block));
  }
}

package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.internal.check.CheckCommand;
import dev.sluice.cli.internal.common.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

class CommandLinePageTest extends CheckFixture {
  private String page;

  @BeforeEach
  void readPage() throws IOException {
    page = Files.readString(Path.of("../../docs/integrations/command-line.md"));
  }

  @Test
  void theExampleGivesWhatThePageShows() throws IOException {
    file("person.yaml", block("yaml"));
    file("people.csv", block("csv"));
    String[] transcript = block("console").split("\n", 2);

    Invocation run =
        Invocation.of(
            Arrays.stream(transcript[0].replace("$ sluice ", "").split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
                .toArray());

    assertThat(withoutFolder(run.out() + run.err())).isEqualToNormalizingNewlines(transcript[1]);
    assertThat(withoutFolder(Files.readString(folder.resolve("rejects.ndjson"))))
        .isEqualTo(block("json"));
  }

  @Test
  void everyOptionOfCheckIsOnThePage() {
    assertThat(CommandSpec.forAnnotatedObject(new CheckCommand(Terminal.system())).options())
        .isNotEmpty()
        .allSatisfy(option -> assertThat(page).contains("`" + option.longestName()));
  }

  private String block(String language) {
    int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
    return page.substring(start, page.indexOf("```", start));
  }

  private String withoutFolder(String text) {
    return text.replace(folder + File.separator, "");
  }
}

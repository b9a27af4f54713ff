package dev.sluice.examples.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example and its page, as a new user meets them. */
class EventsTest {
  @TempDir Path folder;

  @Test
  void printsWhatThePageShowsAndEndsWithoutATrace() throws Exception {
    Path temp = Files.createDirectory(folder.resolve("temp"));
    Path output = folder.resolve("output");
    Process example = Jvm.start(Events.class, temp, output);
    try {
      assertThat(example.onExit()).succeedsWithin(Pipeline.GENEROUS);
    } finally {
      example.destroyForcibly().waitFor();
    }

    assertThat(Files.readAllLines(output))
        .containsExactlyInAnyOrderElementsOf(blocks("text").get(0).lines().toList());
    assertThat(example.exitValue()).isZero();
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void namesTheCauseWhenItCannotRun() {
    var err = new StringWriter();
    int exitCode =
        new Events(new PrintWriter(new StringWriter()))
            .commandLine()
            .setErr(new PrintWriter(err, true))
            .execute("--bootstrap-server", "127.0.0.1");

    assertThat(exitCode).isEqualTo(2);
    assertThat(err.toString())
        .startsWith("Cannot run on 127.0.0.1: ")
        .contains("bootstrap.servers")
        .hasLineCount(1);
  }

  @Test
  void theCodeOnThePageIsTheCodeThatIsTested() throws IOException {
    String tested =
        Files.readString(Path.of("src/test/java/dev/sluice/examples/events/Manual.java"))
            + Files.readString(
                Path.of("src/main/java/dev/sluice/examples/events/ReadingsFilter.java"));
    assertThat(blocks("java"))
        .isNotEmpty()
        .allSatisfy(block -> assertThat(tested).containsIgnoringWhitespaces(block));
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../../docs/integrations/kafka.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}

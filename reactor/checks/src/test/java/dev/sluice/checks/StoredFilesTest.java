package dev.sluice.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Release 45c999b wrote the files in saved/v1. Users keep such files, so never edit them. */
class StoredFilesTest {
  private static final Path SAVED = Path.of("src/test/resources/saved/v1");
  private static final JsonMapper JSON = new JsonMapper();
  private static final String CHECK =
      "check -s person.schema.yaml --rejects rejects.ndjson --report json people.ndjson people.csv";

  @TempDir Path folder;

  @BeforeEach
  void copyTheFiles() throws IOException {
    try (Stream<Path> files = Files.list(SAVED)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"options.schema.json", "options.schema.yaml"})
  void aSchemaOpensWithEveryOptionAndArgument(String name) {
    Schema schema = Schemas.load(SAVED.resolve(name));

    assertThat(JSON.readTree(schema.toJson()))
        .isEqualTo(JSON.readTree(SAVED.resolve("options.schema.json")));
  }

  @Test
  void aRejectsFileIsRecognizedAndWrittenAgainWithAllThatItHad() throws Exception {
    CommandRun run = CommandRun.in(folder, CHECK);

    assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
    assertHasAllOf(rejectsIn(SAVED), rejectsIn(folder), "");
  }

  @Test
  void theRecordsOfARejectsFileAreRejectedAgainForTheSameReasons() throws Exception {
    for (JsonNode reject : rejectsIn(SAVED)) {
      Files.write(folder.resolve("again.ndjson"), record(reject));

      CommandRun run =
          CommandRun.in(
              folder, "check -s person.schema.yaml --encoding UTF-8 --report json again.ndjson");

      JsonNode again = JSON.readTree(run.err()).get("rejects");
      for (String key : List.of("path", "code")) {
        assertThat(again.findValues(key)).isNotEmpty().isEqualTo(reject.findValues(key));
      }
    }
  }

  @Test
  void aReportStillHasAllThatItHad() throws Exception {
    CommandRun run = CommandRun.in(folder, CHECK);

    assertHasAllOf(JSON.readTree(SAVED.resolve("report.json")), JSON.readTree(run.err()), "");
  }

  private static byte[] record(JsonNode reject) {
    if (reject.has("rawBase64")) {
      return reject.get("rawBase64").binaryValue();
    }
    return reject.has("value")
        ? JSON.writeValueAsBytes(reject.get("value"))
        : reject.get("raw").asString().getBytes(UTF_8);
  }

  private static JsonNode rejectsIn(Path folder) throws IOException {
    return JSON.readTree(Files.readAllLines(folder.resolve("rejects.ndjson")).toString());
  }

  /** Keys may be added within a version. */
  private static void assertHasAllOf(JsonNode saved, JsonNode current, String path) {
    if (saved.isObject()) {
      saved.forEachEntry((key, each) -> assertHasAllOf(each, current.path(key), path + "/" + key));
    } else if (saved.isArray()) {
      assertThat(current.isArray() ? current.size() : -1).as(path).isEqualTo(saved.size());
      for (int index = 0; index < saved.size(); index++) {
        assertHasAllOf(saved.get(index), current.get(index), path + "/" + index);
      }
    } else {
      assertThat(current).as(path).isEqualTo(saved);
    }
  }
}

package dev.sluice.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.report.Messages;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.internal.types.json.JsonType;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Holds the released names that are no Java identifiers, and that japicmp therefore cannot see. */
class ReleasedNamesTest {
  private static List<String> released(String file) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/saved/names", file));
  }

  /** Each line has a type and its options. Those that all types share stand after {@code any}. */
  static Stream<List<String>> types() throws IOException {
    return released("options.txt").stream().map(line -> List.of(line.split(" ")));
  }

  /** Each line has a command and its flags. */
  static Stream<List<String>> commands() throws IOException {
    return released("flags.txt").stream().map(line -> List.of(line.split(" ")));
  }

  @ParameterizedTest
  @MethodSource("types")
  void aTypeKeepsItsOptionsAndAliases(List<String> line) {
    String name = line.get(0);
    var type = name.equals("json") ? JsonType.TYPE : BuiltInTypes.BY_NAME.get(name);

    assertThat(type.options())
        .flatMap(option -> option.names())
        .containsAll(line.subList(1, line.size()));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandKeepsItsFlags(List<String> line, @TempDir Path folder) throws Exception {
    String help =
        CommandRun.in(folder, line.get(0) + " --help")
            .out()
            .replaceAll("--\\[no-](\\S+)", "--$1 --no-$1");

    assertThat(help.split("[\\s,=]+")).containsAll(line.subList(1, line.size()));
  }

  @Test
  void codesAndTheKeysOfMessagesStay() throws IOException {
    assertThat(Messages.read("en").keySet()).containsAll(released("messages.txt"));
  }

  @Test
  void theStarterKeepsItsProperties() throws IOException {
    List<String> names = new ArrayList<>();
    ClassLoader loader = getClass().getClassLoader();
    for (URL metadata :
        Collections.list(loader.getResources("META-INF/spring-configuration-metadata.json"))) {
      try (InputStream json = metadata.openStream()) {
        names.addAll(new JsonMapper().readTree(json).get("properties").findValuesAsString("name"));
      }
    }

    assertThat(names).containsAll(released("properties.txt"));
  }
}

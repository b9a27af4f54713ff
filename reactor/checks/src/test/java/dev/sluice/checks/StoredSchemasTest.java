package dev.sluice.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import reactor.core.publisher.Flux;
import tools.jackson.databind.json.JsonMapper;

/**
 * Release c401c65 wrote these schemas with {@code toYaml()}, from classes and from contracts.
 * Beside each are inputs with the results that it gave. Users keep such files, so never edit them.
 */
class StoredSchemasTest {
  private static final Path SAVED = Path.of("src/test/resources/saved/c401c65");
  private static final String SCHEMA = ".schema.yaml";
  private static final JsonMapper JSON = new JsonMapper();

  /** The clock, lookup and rule that the release had. */
  private static final Sluice SLUICE =
      Sluice.builder()
          .clock(Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneOffset.UTC))
          .lookup("even", Long.class, keys -> Flux.fromIterable(keys).filter(key -> key % 2 == 0))
          .rule("short", value -> value.toString().length() < 4)
          .build();

  static List<String> schemas() throws IOException {
    try (Stream<Path> files = Files.list(SAVED)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(SCHEMA))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("schemas")
  void aSchemaOpensWithEveryOptionAndArgument(String name) throws IOException {
    Path file = SAVED.resolve(name);

    assertThat(data(Schemas.load(file).toYaml())).isEqualTo(data(Files.readString(file)));
  }

  @ParameterizedTest
  @MethodSource("schemas")
  void aSchemaGivesTheResultsThatItGave(String name) throws IOException {
    Validator validator = SLUICE.compile(Schemas.load(SAVED.resolve(name)));

    assertThat(Files.readAllLines(SAVED.resolve(name.replace(SCHEMA, ".results.txt"))))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] sample = line.split(" ¦ ", 2);
              Result result = validator.applyJson(sample[0].getBytes(UTF_8)).block();
              assertThat(JSON.readTree(outcome(result))).isEqualTo(JSON.readTree(sample[1]));
            });
  }

  private static Object data(String yaml) {
    return new Load(LoadSettings.builder().build()).loadFromString(yaml);
  }

  private static String outcome(Result result) {
    Map<String, Object> outcome = new HashMap<>();
    if (result.isValid()) {
      outcome.put("value", result.value());
    } else {
      outcome.put("violations", pathsAndCodes(result.violations()));
    }
    if (!result.warnings().isEmpty()) {
      outcome.put("warnings", pathsAndCodes(result.warnings()));
    }
    return JSON.writeValueAsString(outcome);
  }

  private static List<String> pathsAndCodes(List<Violation> faults) {
    return faults.stream().map(fault -> fault.path() + ":" + fault.code()).toList();
  }
}

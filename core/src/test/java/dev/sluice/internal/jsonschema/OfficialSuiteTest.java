package dev.sluice.internal.jsonschema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Dialect;
import dev.sluice.JsonSchema;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.SchemaLoader;
import dev.sluice.Schemas;
import dev.sluice.internal.data.JsonReader;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** The JSON-Schema-Test-Suite, through parsed values and through tokens. */
class OfficialSuiteTest {
  private static final Map<String, Dialect> DRAFTS =
      Map.of(
          "draft4",
          Dialect.DRAFT_4,
          "draft6",
          Dialect.DRAFT_6,
          "draft7",
          Dialect.DRAFT_7,
          "draft2019-09",
          Dialect.DRAFT_2019_09,
          "draft2020-12",
          Dialect.DRAFT_2020_12);

  private static final JsonMapper EXACT =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private record Tally(int cases, List<String> failed) {}

  @Test
  void passesEveryRequiredCase() throws IOException {
    Tally tally = run("", false, schema -> schema);
    assertThat(tally.failed).isEmpty();
    assertThat(tally.cases).isEqualTo(4_942);
  }

  @Test
  void keepsItsMeaningAsYaml() throws IOException {
    assertThat(run("", false, schema -> Schemas.parse(schema.toYaml())).failed).isEmpty();
  }

  @Test
  void keepsItsMeaningWhenExportedAndReadAgain() throws IOException {
    assertThat(
            run(
                    "",
                    false,
                    schema -> {
                      assertThat(schema.describe()).isNotBlank();
                      return Schemas.parse(schema.toJsonSchema(JsonSchema.Side.INPUT).toJson());
                    })
                .failed)
        .isEmpty();
  }

  @Test
  void passesTheOtherOptionalCasesButThoseOnContent() throws IOException {
    assertThat(run("optional", false, schema -> schema).failed)
        .allMatch(each -> each.startsWith("draft7/content.json"));
  }

  @Test
  void passesAsManyCasesOfFormatsAsTheManualSays() throws IOException {
    Tally tally = run("optional/format", true, schema -> schema);
    assertThat(Files.readString(Path.of("../docs/schemas/json-schema.md")))
        .as("%s", String.join("\n", tally.failed))
        .contains(
            String.format(
                Locale.ROOT,
                "%,d of the %,d optional cases",
                tally.cases - tally.failed.size(),
                tally.cases));
  }

  private static Tally run(String folder, boolean assertsFormats, UnaryOperator<Schema> change)
      throws IOException {
    Path suite = SharedFolder.get("suite");
    URL metaSchemas = new URL(OfficialSuiteTest.class.getResource("/draft-07/schema"), "..");
    JsonSchemaOptions options =
        JsonSchemaOptions.defaults()
            .assertFormats(assertsFormats)
            .map("http://localhost:1234/", suite.resolve("remotes"))
            .map("http://json-schema.org/", metaSchemas)
            .map("https://json-schema.org/", metaSchemas);
    int cases = 0;
    List<String> failed = new ArrayList<>();
    for (String draft : new TreeSet<>(DRAFTS.keySet())) {
      SchemaLoader loader = Schemas.loader().with(options.dialect(DRAFTS.get(draft)));
      try (Stream<Path> files = Files.list(suite.resolve("tests").resolve(draft).resolve(folder))) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          for (JsonNode group : EXACT.readTree(file)) {
            cases += group.get("tests").size();
            failures(group, text -> change.apply(loader.parse(text)))
                .forEach(
                    why ->
                        failed.add(
                            draft
                                + "/"
                                + file.getFileName()
                                + ": "
                                + group.get("description").asString()
                                + ": "
                                + why));
          }
        }
      }
    }
    return new Tally(cases, failed);
  }

  private static Stream<String> failures(JsonNode group, Function<String, Schema> load) {
    Checker checker;
    try {
      checker = Checker.of(load.apply(EXACT.writeValueAsString(group.get("schema"))));
    } catch (SchemaException refused) {
      return group.get("tests").valueStream().map(test -> refused.mistakes().get(0).toString());
    }
    return group
        .get("tests")
        .valueStream()
        .filter(test -> !passes(test, checker))
        .map(test -> test.get("description").asString());
  }

  private static boolean passes(JsonNode test, Checker checker) {
    byte[] json = EXACT.writeValueAsBytes(test.get("data"));
    Object parsed = JsonReader.parse(json, Limits.defaults());
    Result ofTokens = checker.checkJson(json);
    return ofTokens.equals(checker.check(parsed))
        && ofTokens.isValid() == test.get("valid").asBoolean()
        && (ofTokens.isValid()
            ? Objects.equals(ofTokens.value(), parsed)
            : !ofTokens.violations().isEmpty());
  }
}

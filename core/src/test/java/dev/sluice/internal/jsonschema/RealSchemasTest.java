package dev.sluice.internal.jsonschema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.Checker;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Public schemas with their documents, whole and damaged. */
class RealSchemasTest {
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final List<JsonNode> STRAYS =
      JSON.readTree(
              "[null, true, 0, -3, 1.5, \"\", \"and\", \"x y\", [], [1, 1], [\"a\", \"a\"], {}, {\"a\": 1}]")
          .valueStream()
          .toList();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "babelrc",
        "clang-format",
        "cql2",
        "jasmine",
        "jsconfig",
        "jshintrc",
        "lazygit",
        "nest-cli"
      })
  void documentsAreValidAndDamagedOnesGetNetworkntsVerdict(String name) throws IOException {
    Path folder = SharedFolder.get("real/" + name);
    Schema schema = Schemas.load(folder.resolve("schema.json"));
    Checker all = Checker.of(schema);
    Checker first = Checker.builder().failFast(true).compile(schema);
    var peer =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                registry ->
                    registry.schemaRegistryConfig(
                        SchemaRegistryConfig.builder().formatAssertionsEnabled(false).build()))
            .getSchema(JSON.readTree(folder.resolve("schema.json")));
    var random = new Random(name.hashCode());
    int refused = 0;
    for (String line : Files.readAllLines(folder.resolve("instances.jsonl"))) {
      assertThat(all.checkJson(line.getBytes(UTF_8)).violations()).as(line).isEmpty();
      for (int copy = 0; copy < 8; copy++) {
        JsonNode damaged = damaged(JSON.readTree(line), random);
        Result result = all.checkJson(JSON.writeValueAsBytes(damaged));
        assertThat(List.of(result.isValid(), first.check(damaged).isValid()))
            .as("%s", damaged)
            .containsOnly(peer.validate(damaged).isEmpty());
        assertThat(all.check(damaged).violations()).isEqualTo(result.violations());
        refused += result.isValid() ? 0 : 1;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  /** Removes, replaces or adds one member somewhere. */
  private static JsonNode damaged(JsonNode document, Random random) {
    List<JsonNode> containers = containers(document).toList();
    JsonNode stray = STRAYS.get(random.nextInt(STRAYS.size())).deepCopy();
    if (containers.isEmpty()) {
      return stray;
    }
    JsonNode victim = containers.get(random.nextInt(containers.size()));
    int index = random.nextInt(victim.size() + 1);
    boolean removes = random.nextInt(4) == 0;
    if (victim instanceof ArrayNode list) {
      list.remove(index);
      if (!removes) {
        list.insert(index, stray);
      }
    } else if (victim instanceof ObjectNode object) {
      String key = object.propertyNames().stream().skip(index).findFirst().orElse("stray");
      if (removes) {
        object.remove(key);
      } else {
        object.set(key, stray);
      }
    }
    return document;
  }

  private static Stream<JsonNode> containers(JsonNode node) {
    return node.isContainer()
        ? Stream.concat(Stream.of(node), node.valueStream().flatMap(RealSchemasTest::containers))
        : Stream.empty();
  }
}

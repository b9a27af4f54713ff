package dev.sluice.examples.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Public JSON Schemas, each checked by Sluice and by networknt. */
final class RealSchemas {
  /** These lie with their public documents in the folder that {@code sluice.shared} names. */
  static final List<String> WITH_DOCUMENTS =
      List.of(
          "babelrc",
          "clang-format",
          "cql2",
          "jasmine",
          "jsconfig",
          "jshintrc",
          "lazygit",
          "nest-cli");

  /**
   * These lie in the folder that {@code benchmark.schemastore} names, and get made-up documents.
   */
  static final List<String> OF_SCHEMA_STORE = Workload.resource("schemastore.txt").lines().toList();

  static final String SCHEMA_STORE = System.getProperty("benchmark.schemastore", "");

  private RealSchemas() {}

  static Stream<Trial> withDocuments(String name) {
    Path folder = Path.of(System.getProperty("sluice.shared"), "json-schema", "real", name);
    return trials(
        name, folder.resolve("schema.json"), Workload.lines(folder.resolve("instances.jsonl")));
  }

  static Stream<Trial> ofSchemaStore(String name) {
    Path file = Path.of(SCHEMA_STORE, name + ".json");
    JsonNode schema = JsonMapper.shared().readTree(file);
    return trials(
        name,
        file,
        MadeUpDocuments.of(schema, MadeUpDocuments.Keys.SOME_SHUFFLED, networknt(file)));
  }

  private static Stream<Trial> trials(String name, Path schema, List<byte[]> documents) {
    Validator sluice = Sluice.create().compile(Schemas.load(schema));
    return Stream.of(
        valid(
            "real SLUICE " + name,
            documents,
            json -> requireNonNull(sluice.applyJson(json).block()).isValid()),
        valid("real NETWORKNT " + name, documents, networknt(schema)),
        new Trial(
            "real TREE " + name,
            sink -> documents.forEach(json -> sink.accept(JsonMapper.shared().readTree(json)))));
  }

  static Predicate<byte[]> networknt(Path file) {
    var config = SchemaRegistryConfig.builder().formatAssertionsEnabled(false).build();
    var schema =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                registry -> registry.schemaRegistryConfig(config))
            .getSchema(JsonMapper.shared().readTree(file));
    schema.initializeValidators();
    return json -> schema.validate(JsonMapper.shared().readTree(json)).isEmpty();
  }

  private static Trial valid(String name, List<byte[]> documents, Predicate<byte[]> isValid) {
    return new Trial(
        name,
        sink -> {
          for (byte[] json : documents) {
            if (!isValid.test(json)) {
              throw new IllegalStateException(name + " refuses " + new String(json, UTF_8));
            }
          }
        });
  }
}

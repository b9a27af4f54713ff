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
import tools.jackson.databind.json.JsonMapper;

/**
 * Eight public JSON Schemas with their documents, which lie in the folder that {@code
 * sluice.shared} names.
 */
final class RealSchemas {
  static final List<String> NAMES =
      List.of(
          "babelrc",
          "clang-format",
          "cql2",
          "jasmine",
          "jsconfig",
          "jshintrc",
          "lazygit",
          "nest-cli");

  private RealSchemas() {}

  static Stream<Trial> trials(String name) {
    Path folder = Path.of(System.getProperty("sluice.shared"), "json-schema", "real", name);
    List<byte[]> documents = Workload.lines(folder.resolve("instances.jsonl"));
    Validator sluice = Sluice.create().compile(Schemas.load(folder.resolve("schema.json")));
    var networknt =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                registry ->
                    registry.schemaRegistryConfig(
                        SchemaRegistryConfig.builder().formatAssertionsEnabled(false).build()))
            .getSchema(JsonMapper.shared().readTree(folder.resolve("schema.json")));
    networknt.initializeValidators();
    return Stream.of(
        valid(
            "real SLUICE " + name,
            documents,
            json -> requireNonNull(sluice.applyJson(json).block()).isValid()),
        valid(
            "real NETWORKNT " + name,
            documents,
            json -> networknt.validate(JsonMapper.shared().readTree(json)).isEmpty()));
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

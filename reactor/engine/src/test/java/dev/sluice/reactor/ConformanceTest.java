package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every conformance case through {@code apply} and {@code applyJson}. */
class ConformanceTest {
  private static final Sluice SLUICE =
      Sluice.builder()
          .clock(Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneOffset.UTC))
          .build();

  @TestFactory
  Stream<DynamicTest> original() throws IOException {
    return cases("conformance/original.jsonl");
  }

  @TestFactory
  Stream<DynamicTest> behaviour() throws IOException {
    return cases("conformance/behaviour.jsonl");
  }

  @TestFactory
  Stream<DynamicTest> corrections() throws IOException {
    return cases("conformance/corrections.jsonl");
  }

  @TestFactory
  Stream<DynamicTest> rules() throws IOException {
    return cases("conformance/rules.jsonl");
  }

  @TestFactory
  Stream<DynamicTest> combinations() throws IOException {
    return cases("conformance/combinations.jsonl");
  }

  @TestFactory
  Stream<DynamicTest> expressions() throws IOException {
    return cases("conformance/expressions.jsonl");
  }

  private static Stream<DynamicTest> cases(String file) throws IOException {
    return Files.readAllLines(SharedFiles.get(file)).stream()
        .map(line -> Values.asMap(JsonReader.parse(line, Limits.defaults())))
        .map(each -> dynamicTest((String) each.get("id"), () -> run(each)));
  }

  private static void run(Map<String, Object> given) {
    String schema = Json.write(given.get("schema"));
    if (given.get("badSchema") instanceof String word) {
      assertThatThrownBy(() -> SLUICE.compile(Schemas.parse(schema)))
          .isInstanceOf(SchemaException.class)
          .hasMessageContaining(word);
      return;
    }
    Validator validator = SLUICE.compile(Schemas.parse(schema));
    Map<String, Object> context = Values.asMap(given.getOrDefault("context", Map.of()));
    Object value = given.get("value");
    verify(validator.apply(value, context).block(), given);
    verify(validator.applyJson(Json.write(value).getBytes(UTF_8), context).block(), given);
  }

  @SuppressWarnings("unchecked")
  private static void verify(Result result, Map<String, Object> given) {
    String id = (String) given.get("id");
    assertThat(result.warnings().stream().map(Violation::path).toList())
        .as(id)
        .isEqualTo(given.getOrDefault("warnings", List.of()));
    if (given.containsKey("says")) {
      assertThat(result.violations().stream().map(Violation::message).toList())
          .as(id)
          .isEqualTo(given.get("says"));
    }
    if (given.containsKey("invalid")) {
      assertThat(result.violations())
          .as(id)
          .isNotEmpty()
          .noneMatch(violation -> violation.message().equals("is not valid"));
      if (given.get("invalid") instanceof List<?> paths) {
        assertThat(Set.<Object>copyOf(result.violations().stream().map(Violation::path).toList()))
            .as(id)
            .isEqualTo(Set.copyOf(paths));
      }
      if (given.get("codes") instanceof Map<?, ?> codes) {
        assertThat(result.violations().stream().map(each -> each.path() + " " + each.code()))
            .as(id)
            .containsAll(
                codes.entrySet().stream()
                    .map(code -> code.getKey() + " " + code.getValue())
                    .toList());
      }
      return;
    }
    assertThat(result.violations()).as(id).isEmpty();
    if (given.containsKey("result")) {
      Object asJson = JsonReader.parse(Json.write(result.value()), Limits.defaults());
      assertThat(new ValueKey(asJson))
          .as("%s gave %s", id, asJson)
          .isEqualTo(new ValueKey(given.get("result")));
    }
    if (given.get("render") instanceof Map<?, ?> render) {
      assertThat(((Function<Object, String>) result.value()).apply(render.get("with")))
          .as(id)
          .isEqualTo(render.get("gives"));
    }
  }
}

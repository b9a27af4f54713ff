package dev.sluice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Short assertions on schemas. Each one also runs the schema's YAML form, and the JSON reader. */
public final class Checks {
  public static final Clock CLOCK =
      Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneOffset.UTC);

  private final List<Checker> checkers = new ArrayList<>();
  private Map<String, ?> context = Map.of();

  private Checks(Schema schema, Checker.Builder builder) {
    checkers.add(builder.compile(schema));
    checkers.add(builder.compile(Schemas.parse(schema.toYaml())));
  }

  public static Checks of(Schema schema) {
    return of(schema, Checker.builder().clock(CLOCK));
  }

  public static Checks of(String yaml) {
    return of(Schemas.parse(yaml));
  }

  public static Checks of(Schema schema, Checker.Builder builder) {
    return new Checks(schema, builder);
  }

  /** Reads YAML, which is the shortest way to write a value. */
  public static Object yaml(String text) {
    return Documents.read(text, Format.YAML, Limits.defaults());
  }

  /** Returns the self-check's mistakes as "path: message". */
  public static List<String> mistakes(String yaml) {
    var refusal =
        catchThrowableOfType(SchemaException.class, () -> Checker.of(Schemas.parse(yaml)));
    assertThat(refusal).as("the refusal of %s", yaml).isNotNull();
    return refusal.mistakes().stream().map(each -> each.path() + ": " + each.message()).toList();
  }

  public Checks context(String yaml) {
    context = Values.asMap(yaml(yaml));
    return this;
  }

  /** Asserts the output for an input. Both are YAML, and are compared as JSON text. */
  public Checks gives(String input, String output) {
    for (Result result : results(input)) {
      assertThat(result.violations()).as("violations of %s", input).isEmpty();
      assertThat(Json.write(result.value()))
          .as("output for %s", input)
          .isEqualTo(Json.write(yaml(output)));
    }
    return this;
  }

  public Checks keeps(String... inputs) {
    for (String input : inputs) {
      gives(input, input);
    }
    return this;
  }

  /** Asserts all violations in order, each as "code" at the root or "/path code". */
  public Checks rejects(String input, String... violations) {
    for (Result result : results(input)) {
      assertThat(result.violations())
          .as("violations of %s", input)
          .map(each -> (each.path() + " " + each.code()).strip())
          .containsExactly(violations);
    }
    return this;
  }

  /** Asserts all violations in order, each as it prints. */
  public Checks says(String input, String... messages) {
    for (Result result : results(input)) {
      assertThat(result.violations()).map(Object::toString).containsExactly(messages);
    }
    return this;
  }

  private List<Result> results(String input) {
    Object value = yaml(input);
    byte[] json = Json.write(value).getBytes(UTF_8);
    List<Result> results = new ArrayList<>();
    for (Checker checker : checkers) {
      results.add(checker.check(value, context));
      results.add(checker.checkJson(json, context));
    }
    assertThat(Json.write(value).getBytes(UTF_8)).as("the input afterwards").isEqualTo(json);
    return results;
  }
}

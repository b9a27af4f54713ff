package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.sluice.JsonSchema;
import dev.sluice.Ref;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.reactor.OptionSamples.Sample;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Takes every option of every type through builder, JSON, YAML, a reference, prose and export. */
class OptionContractTest {
  private static final List<Sample> SAMPLES =
      Stream.concat(OptionSamples.all().stream(), SharedOptionSamples.all().stream()).toList();
  private static final String REFERENCE = "context://argument";

  private static Application application;
  private static Sluice sluice;

  /** A result, or the violations' codes, with their messages. */
  private record Outcome(String summary, List<String> messages) {}

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    application = new Application(folder);
    sluice = application.builder().build();
  }

  @AfterAll
  static void stop() {
    application.close();
  }

  @Test
  void everyOptionHasASampleAndASentence() {
    Set<String> declared = new TreeSet<>();
    for (Type<?> type : BuiltInTypes.BY_NAME.values()) {
      for (Option<?, ?> option : type.options()) {
        declared.add(type + "." + option);
        assertThat(option.sentence()).as("the sentence of %s.%s", type, option).isNotBlank();
      }
    }
    SAMPLES.forEach(sample -> declared.remove(sample.built().type() + "." + option(sample)));
    // These are made for classes, and tested with them.
    declared.removeIf(
        option -> option.matches(".*\\.(readAs|convertAs|onObject|validatedAs|beanKeys)"));
    // These need a field beside them, and are tested within objects.
    declared.removeIf(option -> option.matches(".*\\.(requiredIf|forbiddenIf)"));
    // No file can hold a function.
    assertThat(declared).as("options without a sample").containsExactly("function.default");
  }

  @TestFactory
  Stream<DynamicTest> everyFormMeansTheSame() {
    return SAMPLES.stream().map(sample -> dynamicTest(yaml(sample), () -> verify(sample)));
  }

  private static void verify(Sample sample) throws ReflectiveOperationException {
    String name = yaml(sample);
    Schema built = sample.built();
    Outcome outcome = run(built, sample, Map.of());
    Schema without = without(sample);
    if (sample.outcome().equals(SharedOptionSamples.UNCHANGED)) {
      assertThat(outcome).as(name).isEqualTo(run(without, sample, Map.of()));
    } else {
      assertThat(outcome.summary).as(name).isEqualTo(sample.outcome());
      if (without != null) {
        assertThat(run(without, sample, Map.of()))
            .as("%s without its option", name)
            .isNotEqualTo(outcome);
      }
    }
    for (String text : List.of(name, Json.write(data(sample)), built.toYaml(), built.toJson())) {
      assertThat(parse(text)).as(text).isEqualTo(built);
      assertThat(run(parse(text), sample, Map.of())).as(text).isEqualTo(outcome);
    }
    explain(built, name);
    if (!option(sample).equals("definitions")) {
      assertThat(built.describe()).as(name).isNotEqualTo(without == null ? "" : without.describe());
      if (!option(sample).equals("assert")) {
        asReference(sample, outcome);
      }
    }
  }

  private static void asReference(Sample sample, Outcome expected)
      throws ReflectiveOperationException {
    String option = option(sample);
    Map<String, Object> data = data(sample);
    Map<String, Object> context = Map.of("argument", data.put(option, "<<<" + REFERENCE + ">>>"));
    Schema referring = loader().fromData(data);
    String name = referring.toJson();
    assertThat(run(referring, sample, context)).as(name).isEqualTo(expected);
    // The factories of these four take schemas, and a schema that is a reference is
    // definition(ref).
    if (!Set.of("and", "or", "not", "if").contains(option)) {
      assertThat(builtWithReference(sample.built()))
          .as("builders that give %s", name)
          .contains(referring);
    }
    assertThat(referring.describe()).as(name).contains("the context entry `argument`");
    explain(referring, name);
    if (!Set.of("title", "description", "message", "messages", "secret", "code").contains(option)) {
      assertThat(referring.toJsonSchema(JsonSchema.Side.INPUT).gaps())
          .as(name)
          .map(JsonSchema.Gap::option)
          .contains(option);
    }
  }

  private static void explain(Schema schema, String name) {
    assertThat(schema.describe())
        .as(name)
        .doesNotContain("{}", "{|", "dev.sluice", "  .", "..")
        .endsWith(".\n");
    for (JsonSchema.Side side : JsonSchema.Side.values()) {
      assertThat(Application.yaml(schema.toJsonSchema(side).toJson()))
          .as(name)
          .isInstanceOf(Map.class);
    }
  }

  /** Returns what each of the builder's setters and each factory makes of the reference. */
  private static List<Object> builtWithReference(Schema built) throws ReflectiveOperationException {
    Ref ref = ref(REFERENCE);
    List<Object> schemas = new ArrayList<>();
    for (Method method : built.getClass().getMethods()) {
      List<Class<?>> parameters = List.of(method.getParameterTypes());
      if (parameters.equals(List.of(Ref.class))) {
        schemas.add(method.invoke(built, ref));
      } else if (parameters.equals(List.of(Object[].class))) {
        schemas.add(method.invoke(built, (Object) new Object[] {ref}));
      }
    }
    for (Method factory : Schemas.class.getMethods()) {
      if (List.of(factory.getParameterTypes()).equals(List.of(Ref.class))
          && factory.invoke(null, ref) instanceof SchemaBuilder<?> made) {
        schemas.add(made);
        schemas.add(made.define("d", bool()));
      }
    }
    return schemas;
  }

  /** Runs the schema as a member of an object, where a value can be missing. */
  private static Outcome run(Schema schema, Sample sample, Map<String, ?> context) {
    Schema parent =
        option(sample).equals("key") ? object().entries(schema) : object().key("v", schema);
    Map<String, Object> input = new HashMap<>();
    if (sample.input() != Nothing.MISSING) {
      input.put("v", Nothing.unwrap(sample.input()));
    }
    Result result = sluice.compile(parent).apply(input, context).block();
    if (!result.isValid()) {
      return new Outcome(
          result.violations().stream().map(Violation::code).collect(joining(" ")),
          result.violations().stream().map(Violation::message).toList());
    }
    Map<?, ?> value = (Map<?, ?>) result.value();
    return new Outcome(
        value.containsKey("v")
            ? application.withoutFolder(Json.write(value.get("v"))).replace('"', '\'')
            : "missing",
        List.of());
  }

  /** Returns null if there can be no such schema, as a logic type needs its own option. */
  private static Schema without(Sample sample) {
    Map<String, Object> data = data(sample);
    data.remove(option(sample));
    boolean essential =
        data.get("type").equals(option(sample))
            || (data.get("type").equals("ref") && !data.containsKey("definitions"));
    return essential ? null : loader().fromData(data);
  }

  private static String yaml(Sample sample) {
    return "{type: " + sample.built().type() + ", " + sample.data() + "}";
  }

  private static Map<String, Object> data(Sample sample) {
    return new LinkedHashMap<>(Values.asMap(Application.yaml(yaml(sample))));
  }

  private static String option(Sample sample) {
    return data(sample).keySet().stream().reduce((earlier, later) -> later).orElseThrow();
  }
}

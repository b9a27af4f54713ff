package dev.sluice.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sluice.Check;
import dev.sluice.Checker;
import dev.sluice.Options;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.spi.Rejection;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openapitools.jackson.nullable.JsonNullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.StdConverter;

/** Classes whose objects differ from their JSON, and so are judged themselves. */
class ObjectJudgingTest {
  private static final JsonMapper DEFAULT = JsonMapper.builder().build();
  private static final JsonMapper SNAKE =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();

  private static Result check(Schema schema, JsonMapper mapper, String json) {
    return Checker.builder()
        .mapper(mapper)
        .rule(
            "even",
            Long.class,
            (number, context) -> number % 2 == 0 ? List.of() : List.of(Rejection.of("odd")))
        .compile(schema)
        .checkJson(json.replace('\'', '"').getBytes(UTF_8));
  }

  private static List<String> faults(Result result) {
    return result.violations().stream().map(each -> each.path() + " " + each.code()).toList();
  }

  private static List<String> faults(Class<?> type, JsonMapper mapper, String json) {
    return faults(check(Schemas.of(type, mapper), mapper, json));
  }

  private static List<String> faults(Class<?> type, String json) {
    return faults(type, DEFAULT, json);
  }

  enum Colour {
    RED
  }

  record Simple(
      @NotBlank String name,
      @Min(1) long count,
      UUID id,
      Instant at,
      Colour colour,
      List<@Valid Simple> more,
      Optional<BigDecimal> price,
      Map<String, Boolean> flags) {}

  static class Trivial {
    @NotBlank private String name = "a";

    @Size(max = 2)
    List<String> tags = new ArrayList<>();

    public Colour colour = Colour.RED;
    public Integer size = 5;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public Trivial setTags(List<String> tags) {
      this.tags = tags;
      return this;
    }
  }

  record Compact(@Size(max = 2) String name) {
    Compact {
      name = name + name;
    }
  }

  @Test
  void onlyWhatProvablyHoldsItsJsonIsJudgedByIt() {
    JsonMapper handling =
        JsonMapper.builder().addHandler(new DeserializationProblemHandler() {}).build();

    assertThat(
            Stream.of(
                Schemas.of(Simple.class),
                Schemas.of(Simple.class, SNAKE),
                Schemas.of(Trivial.class),
                Schemas.of(Trivial.class, DEFAULT)))
        .noneMatch(schema -> schema.toYaml().contains("validatedAs"));
    assertThat(
            Stream.of(
                Schemas.of(Compact.class),
                Schemas.of(Simple.class, handling),
                Schemas.of(Crossed.class)))
        .allMatch(schema -> schema.toYaml().contains("validatedAs"));
    assertThat(faults(Compact.class, "{'name': 'ab'}")).containsExactly("/name too_long");
  }

  static class Made {
    @JsonCreator
    static Made of(@JsonProperty("unit_count") int count) {
      var made = new Limited();
      made.unitCount = count;
      return made;
    }
  }

  static final class Limited extends Made {
    @Max(5)
    @Check("even")
    public int unitCount;
  }

  @Test
  void theClassAtRunTimeDecides() {
    assertThat(faults(Made.class, SNAKE, "{'unit_count': 8}"))
        .containsExactly("/unit_count too_big");
    assertThat(faults(Made.class, SNAKE, "{'unit_count': 3}")).containsExactly("/unit_count odd");
    assertThat(faults(Made.class, SNAKE, "{'unit_count': 2}")).isEmpty();
  }

  static final class Counted {
    @Max(5)
    public int size;

    public void setCount(int count) {
      size = count;
    }
  }

  @Test
  void theFaultIsAtThePropertyThatIsWrong() {
    assertThat(faults(Counted.class, "{'count': 9}")).containsExactly("/size too_big");
  }

  static final class Crossed {
    @Max(5)
    public int size;

    @Options("min: <<<size>>>")
    public Integer limit;

    @NotBlank public String name = "a";

    public void setCount(int count) {
      size = count;
    }

    public void setCeiling(int ceiling) {
      limit = ceiling;
    }
  }

  @Test
  void noKeyGoesRoundAConstraintOrAnOption() {
    Schema patch = Schemas.of(Crossed.class).partial();

    assertThat(faults(Crossed.class, "{'size': 1, 'count': 9}")).containsExactly("/size too_big");
    assertThat(faults(Crossed.class, "{'size': 3, 'limit': 4, 'ceiling': 2}"))
        .containsExactly("/limit too_small");
    assertThat(faults(Crossed.class, "{'size': 3, 'ceiling': 2}"))
        .containsExactly("/limit too_small");
    assertThat(faults(Crossed.class, "{'size': 3, 'ceiling': 4}")).isEmpty();
    assertThat(faults(check(patch, DEFAULT, "{'count': 9}"))).containsExactly("/size too_big");
  }

  @Test
  void aValueOfTheWrongTypeHidesNoOtherViolation() {
    assertThat(faults(Crossed.class, "{'limit': 'x', 'count': 9, 'name': ''}"))
        .containsExactlyInAnyOrder("/size too_big", "/limit type", "/name required");
    assertThat(faults(Strict.class, "{'size': 'x', 'name': 'abc'}"))
        .containsExactly("/size type", "/name too_long");
    assertThat(faults(Strict.class, "{'size': 1}")).containsExactly("/name required");
  }

  record Strict(int size, @NotNull @Size(max = 2) String name) {
    Strict {
      Objects.requireNonNull(name);
    }
  }

  static final class Stripping extends StdConverter<String, String> {
    @Override
    public String convert(String text) {
      return text.strip();
    }
  }

  static final class Trimmed {
    private String name = "ab";

    @JsonDeserialize(contentConverter = Stripping.class)
    public Set<@Size(min = 2) String> tags;

    @Size(min = 2, max = 3)
    public String getName() {
      return name.strip();
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  @Test
  void aConstraintSeesWhatTheObjectHolds() {
    assertThat(faults(Trimmed.class, "{'name': ' a ', 'tags': ['zz', 'zz', 'yy', ' b ']}"))
        .containsExactlyInAnyOrder("/name too_short", "/tags/3 too_short");
    assertThat(faults(Trimmed.class, "{'name': '  abc  '}")).isEmpty();
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Dog.class, name = "dog"),
    @JsonSubTypes.Type(value = Cat.class, name = "cat")
  })
  abstract static class Pet {}

  static final class Dog extends Pet {
    @JsonAlias("years")
    @Max(20)
    public int age;
  }

  static final class Cat extends Pet {
    public int age;
  }

  @Test
  void keysInAnotherCaseAreCheckedAndNamedAsTheyCame() {
    JsonMapper lax =
        JsonMapper.builder().enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES).build();

    assertThat(faults(Pet.class, lax, "{'TYPE': 'dog', 'type': 'cat', 'age': 30}"))
        .containsExactly("/type duplicate");
    assertThat(faults(Pet.class, lax, "{'TYPE': 'dog', 'AGE': 30}"))
        .containsExactly("/AGE too_big");
    assertThat(faults(Pet.class, lax, "{'type': 'dog', 'Years': 30}"))
        .containsExactly("/Years too_big");
    assertThat(check(Schemas.of(Pet.class, lax), lax, "{'Type': 'dog', 'AGE': 3}").as(Pet.class))
        .isInstanceOf(Dog.class);
  }

  @Test
  void aSubtypeCanBeTheDeclaredType() {
    assertThat(faults(Dog.class, "{'type': 'dog', 'age': 30}")).containsExactly("/age too_big");
    assertThat(check(Schemas.of(Dog.class), DEFAULT, "{'type': 'dog', 'age': 3}").as(Dog.class).age)
        .isEqualTo(3);
    assertThat(faults(Dog.class, "{'type': 'cat'}")).isNotEmpty();
  }

  @JsonRootName("order")
  record Wrapped(@Min(1) int size) {}

  @Test
  void aRootNameIsPartOfThePath() {
    JsonMapper unwrapping =
        JsonMapper.builder().enable(DeserializationFeature.UNWRAP_ROOT_VALUE).build();

    assertThat(faults(Wrapped.class, unwrapping, "{'order': {'size': 0}}"))
        .containsExactly("/order/size too_small");
    assertThat(
            check(Schemas.of(Wrapped.class, unwrapping), unwrapping, "{'order': {'size': 1}}")
                .as(Wrapped.class))
        .isEqualTo(new Wrapped(1));
    assertThat(faults(Wrapped.class, unwrapping, "{'size': 1}")).isNotEmpty();
  }

  @Options("keys: {name: {trim: true}, code: {type: string, lowerCase: true}}")
  record Refined(@Size(max = 2) String name, @Size(max = 2) String code) {}

  record Loosened(
      @NotNull @Options("optional: true") String a,
      @Size(max = 1) @Options("maxLength: 9") String b,
      @Size(max = 1) @Options("severity: warning") String c,
      @Size(max = 1) @Options("trim: true, raw: true") String d,
      @Valid @Options("type: object") Wrapped e) {}

  @Test
  void optionsNeverRemoveAConstraint() {
    assertThat(faults(Refined.class, "{'name': ' ab ', 'code': 'AB'}")).isEmpty();
    assertThat(faults(Refined.class, "{'name': 'abc', 'code': 'abc'}"))
        .containsExactly("/name too_long", "/code too_long");
    assertThat(faults(Loosened.class, "{'b': 'ab', 'c': 'ab', 'd': ' a', 'e': {'size': 0}}"))
        .containsExactly(
            "/a required", "/b too_long", "/c too_long", "/d too_long", "/e/size too_small");
  }

  @Test
  void aSchemaThatExtendsTheDerivedOneDecidesAboutTheKeysThatItNames() {
    Schema derived = Schemas.of(Crossed.class);

    assertThat(
            faults(
                check(
                    Schemas.object().extend(derived).omit("name"),
                    DEFAULT,
                    "{'name': '', 'count': 9}")))
        .containsExactly("/size too_big");
    assertThat(
            faults(
                check(
                    Schemas.object().extend(derived).extend(Schemas.of(Compact.class)),
                    DEFAULT,
                    "{'size': 9}")))
        .contains("/size too_big");
    assertThat(
            faults(
                check(
                    Schemas.parse(derived.toYaml().replaceFirst("max: 5", "max: 2")),
                    DEFAULT,
                    "{'size': 3}")))
        .containsExactly("/size too_big");
  }

  static final class OnSetter {
    String name;

    public void setName(@NotBlank String name) {
      this.name = name;
    }
  }

  @Test
  void aConstraintOnASetterIsRefusedByName() {
    assertThatThrownBy(() -> Schemas.of(OnSetter.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("OnSetter.setName", "@NotBlank");
  }

  record Patch(
      @Size(max = 2) JsonNullable<String> name, @NotNull JsonNullable<@Valid Wrapped> part) {}

  @Test
  void jsonNullableKeepsAbsentNullAndAValueApart() {
    Checker checker = Checker.of(Schemas.of(Patch.class));

    assertThat(checker.check(Map.of()).as(Patch.class))
        .isEqualTo(new Patch(JsonNullable.undefined(), JsonNullable.undefined()));
    assertThat(checker.check(Collections.singletonMap("name", null)).as(Patch.class).name())
        .isEqualTo(JsonNullable.of(null));
    assertThat(checker.check(new Patch(JsonNullable.of("a"), JsonNullable.undefined())).value())
        .isEqualTo(Map.of("name", "a"));
    assertThat(faults(checker.check(Collections.singletonMap("part", null))))
        .containsExactly("/part required");
    assertThat(faults(checker.check(Map.of("name", "abc", "part", Map.of("size", 0)))))
        .containsExactly("/name too_long", "/part/size too_small");
  }

  record Scalars(Boolean flag, Integer whole, Double fraction) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'yes'", "'on'", "'true'", "'TRUE'", "'1'", "1", "'1e2'", "'0x10'", "'+5'", "' 5 '",
        "'5.0'", "5.0", "1e2", "'1_000'", "true"
      })
  void aScalarPassesOnlyIfTheMapperReadsIt(String scalar) {
    for (JsonMapper mapper :
        List.of(
            DEFAULT,
            JsonMapper.builder().disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT).build())) {
      for (String key : List.of("flag", "whole", "fraction")) {
        String json = "{'" + key + "': " + scalar + "}";
        Result result = check(Schemas.of(Scalars.class, mapper), mapper, json);
        if (result.isValid()) {
          assertThat(result.as(Scalars.class))
              .as(json)
              .isEqualTo(mapper.readValue(json.replace('\'', '"'), Scalars.class));
        } else {
          assertThat(faults(result)).containsExactly("/" + key + " type");
        }
      }
    }
  }

  record Narrow(long whole, Byte small, Float single) {}

  record Widened(@Options("type: float, greater: 0") long whole) {}

  @ParameterizedTest
  @ValueSource(
      strings = {"{'whole': 0.5}", "{'whole': 1, 'small': 200}", "{'whole': 1, 'single': 1e-60}"})
  void bindingChangesNoCheckedValue(String json) {
    Result result =
        check(Schemas.parse("{type: object, entries: {type: float, greater: 0}}"), DEFAULT, json);

    assertThatThrownBy(() -> result.as(Narrow.class)).isInstanceOf(IllegalArgumentException.class);
    assertThat(faults(Widened.class, "{'whole': 0.5}")).containsExactly("/whole type");
  }

  static final class Numbered {
    static final AtomicInteger LAST = new AtomicInteger();
    final int number = LAST.incrementAndGet();
  }

  @Test
  void theCallerGetsTheObjectThatWasJudged() {
    Result result = check(Schemas.of(Numbered.class), DEFAULT, "{}");
    int judged = Numbered.LAST.get();

    assertThat(result.as(Numbered.class).number).isEqualTo(judged);
    assertThat(result.as(Numbered.class).number).isEqualTo(judged + 1);
  }

  public static final class Mapped {
    public String name;

    @Max(1)
    public int kept;
  }

  public static final class Overruled {
    @Max(1)
    public int size;
  }

  @Test
  void theProvidersMappingsCount(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("META-INF"));
    Files.writeString(
        folder.resolve("META-INF/validation.xml"),
        """
        <validation-config xmlns="https://jakarta.ee/xml/ns/validation/configuration" version="3.0">
          <constraint-mapping>mapping.xml</constraint-mapping>
        </validation-config>""");
    Files.writeString(
        folder.resolve("mapping.xml"),
        """
        <constraint-mappings xmlns="https://jakarta.ee/xml/ns/validation/mapping" version="3.0">
          <bean class="%s" ignore-annotations="false">
            <field name="name"><constraint annotation="jakarta.validation.constraints.NotBlank"/></field>
          </bean>
          <bean class="%s" ignore-annotations="true"/>
        </constraint-mappings>"""
            .formatted(Mapped.class.getName(), Overruled.class.getName()));
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);

      assertThat(faults(Mapped.class, "{'name': '', 'kept': 2}"))
          .containsExactlyInAnyOrder("/name check", "/kept too_big");
      assertThat(faults(Overruled.class, "{'size': 2}")).isEmpty();
      assertThat(
              Stream.of(
                  Simple.class,
                  Trivial.class,
                  Constrained.Containers.class,
                  Constrained.Texts.class,
                  Constrained.Numbers.class))
          .noneMatch(type -> Schemas.of(type).toYaml().contains("validatedAs"));
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void aClassThatIsUsedTwiceIsOneDefinition(@TempDir Path folder) throws Exception {
    var source =
        new StringBuilder(
            "import jakarta.validation.*; import jakarta.validation.constraints.*; public class All {");
    for (int level = 0; level < 24; level++) {
      source.append(
          "public record L%d(@Valid L%d a, @Valid L%2$d b, @Min(1) int n) {}"
              .formatted(level, level + 1));
    }
    source.append("public record L24(@Min(1) int n) {}");
    for (int one = 0; one < 8; one++) {
      String others =
          IntStream.range(0, 8)
              .mapToObj(other -> "@Valid B%d b%1$d, ".formatted(other))
              .collect(Collectors.joining());
      source.append(
          "public record B%d(%s Integer low, @dev.sluice.Options(\"min: <<<low>>>\") Integer high) {}"
              .formatted(one, others));
    }
    Path file = Files.writeString(folder.resolve("All.java"), source + "}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    file.toString()))
        .isZero();

    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(Schemas.of(loader.loadClass("All$L0")).toYaml()).hasSizeLessThan(20_000);
      assertThat(faults(loader.loadClass("All$L0"), "{'n': 1, 'b': {'n': 1, 'a': {'n': 0}}}"))
          .containsExactly("/b/a/n too_small");
      assertThat(faults(loader.loadClass("All$B0"), "{'b3': {'b7': {'low': 2, 'high': 1}}}"))
          .containsExactly("/b3/b7/high too_small");
    }
  }

  record Id(long value) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Id of(@Check("even") long number) {
      return new Id(number);
    }
  }

  static final class Renaming {
    final long stored;

    @JsonCreator
    Renaming(@JsonProperty("id") @Check("even") long id) {
      stored = id;
    }
  }

  record Untold(
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
          @JsonSubTypes(@JsonSubTypes.Type(Renaming.class))
          Object any) {}

  interface MixIn {
    @Check("even")
    int size();
  }

  @Test
  void aRuleThatNoPlanCouldRunIsRefusedByName() {
    assertThat(faults(Renaming.class, "{'id': 1}")).containsExactly("/id odd");
    assertThatThrownBy(() -> Schemas.of(Id.class))
        .hasMessageContainingAll("Id", "@Check", "on a parameter");
    assertThatThrownBy(() -> Schemas.of(Untold.class))
        .hasMessageContainingAll("Renaming.id", "on a parameter");
    assertThatThrownBy(
            () ->
                Schemas.of(
                    Wrapped.class,
                    JsonMapper.builder().addMixIn(Wrapped.class, MixIn.class).build()))
        .hasMessageContainingAll("Wrapped", "mix-in");
  }

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Pair(@Max(5) int left, @Max(5) int right) {}

  record Holder(@Valid Pair pair, int needed) {}

  @Test
  void aPatchThatMakesNoObjectPassesOnlyIfItsSchemaSaysAll() {
    assertThat(faults(Holder.class, "{'pair': [1, 9], 'needed': 1}"))
        .containsExactly("/pair check");
    assertThat(check(Schemas.of(Holder.class).partial(), DEFAULT, "{'pair': [1, 9]}").isValid())
        .isFalse();
    assertThat(check(Schemas.of(Strict.class).partial(), DEFAULT, "{'size': 1}").isValid())
        .isTrue();
    assertThat(check(Schemas.of(Strict.class).partial(), DEFAULT, "{'name': 'abc'}").isValid())
        .isFalse();
  }

  record Lenient(@Options("optional: true") Boolean flag, @NotNull String name) {
    @AssertTrue
    public boolean isShort() {
      return name.length() < 3;
    }
  }

  @Test
  void aValidatorThatThrowsHidesNoViolation() {
    assertThat(faults(Lenient.class, "{'flag': 'yes'}"))
        .containsExactly("/flag type", "/name required");
  }
}

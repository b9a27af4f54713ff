package dev.sluice.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.sluice.AbsentFrom;
import dev.sluice.Check;
import dev.sluice.Checker;
import dev.sluice.CouldNotCheckException;
import dev.sluice.FoundIn;
import dev.sluice.JsonSchema;
import dev.sluice.Options;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.classes.Constrained.Even;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.json.JsonMapper;

class DerivedSchemaTest {
  private static final JsonMapper SNAKE =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();

  private static Result check(Checker checker, String json) {
    return checker.checkJson(json.replace('\'', '"').getBytes(UTF_8));
  }

  private static Result check(Class<?> type, String json) {
    return check(Checker.of(Schemas.of(type)), json);
  }

  private static List<String> faults(Result result) {
    return result.violations().stream().map(each -> each.path() + " " + each.code()).toList();
  }

  private static List<String> mistakes(Class<?> type) {
    return catchThrowableOfType(SchemaException.class, () -> Schemas.of(type)).mistakes().stream()
        .map(Object::toString)
        .toList();
  }

  record Person(
      @NotBlank @Size(max = 8) String firstName,
      @JsonAlias("years") @Min(18) int age,
      @Past LocalDate born,
      List<@Valid Person> children) {}

  @Test
  void itIsAnOrdinarySchema() {
    Schema schema = Schemas.of(Person.class);

    assertThat(Schemas.parse(schema.toYaml())).isEqualTo(schema);
    assertThat(schema.describe()).contains("# Person", "It must be at least 18.");
    assertThat(schema.toJsonSchema(JsonSchema.Side.INPUT).toJson())
        .contains("\"maxLength\": 8", "\"format\": \"date\"", "\"$ref\"");
    Schema extended = Schemas.object().extend(schema).key("email", Schemas.email());
    assertThat(faults(check(Checker.of(extended), "{'firstName': 'Ada', 'age': 3000000000}")))
        .containsExactly("/age too_big", "/email required");
    assertThat(faults(check(Checker.of(schema.partial()), "{'born': 'yesterday'}")))
        .containsExactly("/born type");
  }

  @Test
  void itChangesNoText() {
    assertThat(
            check(Person.class, "{'firstName': ' A\\tb\\u0000 ', 'age': 18}")
                .as(Person.class)
                .firstName())
        .isEqualTo(" A\tb\0 ");
  }

  @Test
  void keysAreThoseOfTheMapperAndAnAliasIsChecked() {
    Checker checker = Checker.builder().mapper(SNAKE).compile(Schemas.of(Person.class, SNAKE));

    assertThat(faults(check(checker, "{'firstName': 'Ada', 'years': 3}")))
        .containsExactly("/first_name required", "/age too_small");
    assertThat(check(checker, "{'first_name': 'Ada', 'years': 30}").as(Person.class))
        .isEqualTo(new Person("Ada", 30, null, null));
    assertThat(
            faults(
                checker.check(new Person("Adelheid Anna", 30, LocalDate.MAX.withYear(9000), null))))
        .containsExactly("/first_name too_long", "/born too_big");
  }

  @Test
  void theMapperSaysWhatIsUnknownOrConverted() {
    JsonMapper strict =
        JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .build();

    assertThat(
            faults(
                check(
                    Checker.of(Schemas.of(Person.class, strict)),
                    "{'firstName': 'Ada', 'age': '30', 'x': 1}")))
        .containsExactly("/age type", "/x unknown_key");
    assertThat(check(Person.class, "{'firstName': 'Ada', 'age': '30', 'x': 1}").isValid()).isTrue();
    assertThat(faults(check(Person.class, "{'firstName': 'Ada', 'age': 30.5}")))
        .containsExactly("/age type");
  }

  enum Level {
    @JsonAlias("lo")
    @JsonProperty("low")
    LOW,
    HIGH
  }

  record Code(@JsonValue String text) {
    @JsonCreator
    Code {
      if (text.length() != 2) {
        throw new IllegalArgumentException();
      }
    }
  }

  static final class Trimming extends StdScalarDeserializer<String> {
    Trimming() {
      super(String.class);
    }

    @Override
    public String deserialize(JsonParser parser, DeserializationContext context) {
      return parser.getString().strip();
    }
  }

  record Special(
      Level level,
      Code code,
      @JsonFormat(pattern = "MM/dd/yyyy") List<@Past LocalDate> days,
      @JsonDeserialize(using = Trimming.class) @Size(min = 2) String name,
      Map<Level, Integer> counts) {}

  @Test
  void whatOnlyTheMapperCanReadIsCheckedAsItReadsIt() {
    assertThat(
            check(
                    Special.class,
                    "{'level': 'lo', 'code': 'ab', 'days': ['05/10/2024'], 'name': ' ab ', 'counts': {'low': 1}}")
                .as(Special.class))
        .isEqualTo(
            new Special(
                Level.LOW,
                new Code("ab"),
                List.of(LocalDate.of(2024, 5, 10)),
                "ab",
                Map.of(Level.LOW, 1)));
    assertThat(
            faults(
                check(
                    Special.class,
                    "{'level': 'LOW', 'code': 'abc', 'days': ['2024-05-10', '05/10/2999'], 'name': ' a ', 'counts': {'x': 1}}")))
        .containsExactly(
            "/level not_allowed",
            "/code type",
            "/days/0 type",
            "/days/1 too_big",
            "/name too_short",
            "/counts/x not_allowed");
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "op", defaultImpl = Constant.class)
  sealed interface Term {}

  @JsonTypeName("add")
  record Sum(@Valid @NotNull Term left, @Valid Term right) implements Term {}

  @JsonTypeName("value")
  record Constant(@Max(9) int value) implements Term {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  interface Figure {}

  record Circle(@Positive double radius) implements Figure {}

  @Test
  void aTagPicksTheClassWhoseConstraintsApply() {
    assertThat(
            faults(
                check(Term.class, "{'op': 'add', 'left': {'op': 'add'}, 'right': {'value': 10}}")))
        .containsExactly("/left/left required", "/right/value too_big");
    assertThat(check(Term.class, "{'left': {'value': 1}, 'op': 'add'}").as(Term.class))
        .isEqualTo(new Sum(new Constant(1), null));
    assertThat(faults(check(Constrained.Payment.class, "{'kind': 'Gold'}")))
        .containsExactly("/kind not_allowed");
    assertThat(faults(check(Figure.class, "{'circle': {'radius': 0}}")))
        .containsExactly("/circle/radius too_small");
  }

  @JsonDeserialize(builder = Built.Builder.class)
  static final class Built {
    @NotNull final String name;

    @Min(1)
    final int size;

    Built(Builder builder) {
      name = builder.name;
      size = builder.size;
    }

    @JsonPOJOBuilder(withPrefix = "")
    static final class Builder {
      private String name;
      private int size = 5;

      public Builder name(String name) {
        this.name = name;
        return this;
      }

      public Builder size(int size) {
        this.size = size;
        return this;
      }

      public Built build() {
        return new Built(this);
      }
    }
  }

  static final class Flat {
    @Valid
    @JsonUnwrapped(prefix = "home_")
    public Street home;
  }

  record Street(@NotNull @Even String name) {}

  record Defaulted(@NotNull List<String> tags, int size) {
    Defaulted {
      tags = tags == null ? List.of() : tags;
    }
  }

  @Test
  void buildersUnwrappedObjectsAndConstructorsCount() {
    assertThat(faults(check(Built.class, "{}"))).containsExactly("/name required");
    assertThat(faults(check(Flat.class, "{}"))).containsExactly("/home_name required");
    assertThat(faults(check(Flat.class, "{'home_name': 'abc'}")))
        .containsExactly("/home_name check");
    assertThat(faults(check(Defaulted.class, "{}"))).containsExactly("/size required");
  }

  record Worded(
      @NotBlank(message = "{name.blank}") String name,
      @Size(max = 2, message = "at most {max}, \\{really\\}") String code,
      @Constrained.Word String word,
      @Pattern(regexp = ".*\\d.*", message = "needs a digit")
          @Pattern(regexp = ".*[A-Z].*", message = "needs a capital")
          String password,
      @Max(5) Integer plain) {}

  record Echoing(@Max(value = 5, message = "${validatedValue} is too much") int size) {}

  @Test
  void aMessageIsFilledInForEachLanguage() {
    Result result =
        check(Worded.class, "{'code': 'abc', 'word': 'abcde', 'password': 'x', 'plain': 6}");

    assertThat(result.violations())
        .map(Violation::message)
        .containsExactly(
            "tell us your name",
            "at most 2, {really}",
            "must be a word of at most 4 letters",
            "needs a digit",
            "needs a capital",
            "must be at most 5");
    assertThat(result.violations().get(0).message(Locale.GERMAN))
        .isEqualTo("bitte den Namen angeben");
    assertThat(check(Echoing.class, "{'size': 6}").violations())
        .map(Violation::message)
        .containsExactly("6 is too much");
  }

  interface Second {}

  @GroupSequence({Default.class, Second.class})
  interface InTurn {}

  record Ordered(@NotNull String first, @NotNull(groups = Second.class) String second) {}

  @Test
  void aSequenceOfGroupsStopsAtTheFirstThatFails() {
    Checker checker = Checker.of(Schemas.of(Ordered.class, InTurn.class));

    assertThat(faults(check(checker, "{}"))).containsExactly("/first check");
    assertThat(faults(check(checker, "{'first': 'a'}"))).containsExactly("/second check");
  }

  record Mixed(
      @Options("trim: true") @Even String firstName, @Even String lastName, @Max(1) Integer size) {}

  @Test
  void theProviderSeesCleanedValuesAndReportsAtTheirKeys() {
    Schema schema = Schemas.of(Mixed.class, SNAKE);

    assertThat(
            faults(
                check(
                    Checker.builder().mapper(SNAKE).compile(schema),
                    "{'first_name': ' ab', 'last_name': 'a', 'size': 2}")))
        .containsExactly("/size too_big", "/last_name check");
    assertThat(
            faults(
                check(
                    Checker.builder().mapper(SNAKE).compile(schema.partial()),
                    "{'first_name': 'a'}")))
        .containsExactly("/first_name check");
  }

  @Check("short")
  record Stay(
      @Options("trim: true, lowerCase: true") @Email String email,
      @NotNull LocalDate from,
      @Options("min: <<<from>>>") LocalDate to,
      @Options("type: interval, default: 90s") Duration notice,
      @FoundIn("rooms") List<Long> rooms,
      Optional<@AbsentFrom("names") String> name) {}

  @Test
  void ourAnnotationsAddOptions() {
    Schema schema = Schemas.of(Stay.class);
    assertThat(schema.toJson())
        .contains(
            "\"entries\":{\"type\":\"integer\",\"inttype\":\"long\",\"foundIn\":\"rooms\"",
            "\"absentFrom\":\"names\"");
    Checker checker =
        Checker.builder()
            .rule("short", stay -> true)
            .compile(Schemas.object().extend(schema).omit("rooms", "name"));

    assertThat(check(checker, "{'email': ' A@b.org', 'from': '2024-05-10'}").as(Stay.class))
        .isEqualTo(
            new Stay(
                "a@b.org",
                LocalDate.of(2024, 5, 10),
                null,
                Duration.ofSeconds(90),
                null,
                Optional.empty()));
    assertThat(faults(check(checker, "{'from': '2024-05-10', 'to': '2024-05-09'}")))
        .containsExactly("/to too_small");
  }

  sealed interface Untagged {}

  record Only() implements Untagged {}

  static final class OnParameter {
    final String text;

    @JsonCreator
    OnParameter(@JsonProperty("text") @org.hibernate.validator.constraints.URL String text) {
      this.text = text;
    }
  }

  record Wrong(
      Untagged untagged,
      @Options("trim") String bare,
      @Options("format: LL") LocalDate day,
      @JsonIgnore @Options("min: 1") Long hidden,
      @Valid OnParameter inner) {}

  record Misspelt(@Options("tirm: true") String name) {}

  @Test
  void whatCannotBeHonouredIsRefusedByName() {
    assertThat(mistakes(Wrong.class))
        .satisfiesExactlyInAnyOrder(
            mistake -> assertThat(mistake).contains("Wrong.untagged", "@JsonTypeInfo"),
            mistake -> assertThat(mistake).contains("Wrong.bare", "must be pairs"),
            mistake -> assertThat(mistake).contains("Wrong.day", "format would have no effect"),
            mistake -> assertThat(mistake).contains("Wrong.hidden", "@Options cannot run"),
            mistake ->
                assertThat(mistake).contains("OnParameter.text", "@URL", "put it on a field"));
    assertThat(mistakes(Misspelt.class))
        .singleElement()
        .asString()
        .contains("Misspelt: /keys/name/tirm", "did you mean \"trim\"");
    assertThat(mistakes(JsonNode.class))
        .singleElement()
        .asString()
        .contains("says nothing about the data");
  }

  @Test
  void aClassIsNamedOnlyByTheSchemaItself() {
    assertThatThrownBy(() -> Schemas.parse("{type: any, readAs: '<<<context://class>>>'}"))
        .hasMessageContaining("must be written in the schema");
    assertThatThrownBy(() -> Checker.of(Schemas.parse("{type: any, readAs: no.Such}")))
        .hasMessageContaining("\"no.Such\", which is not on the class path");
    Checker supplied = Checker.of(Schemas.definition(Schemas.ref("context://schema")));
    assertThatThrownBy(
            () ->
                supplied.check(
                    "a", Map.of("schema", Map.of("type", "any", "readAs", "java.io.File"))))
        .isInstanceOf(CouldNotCheckException.class)
        .hasMessageContaining("must be written in the schema");
  }

  record Week(Set<DayOfWeek> open, List<DayOfWeek> rota) {}

  @Test
  void aSetOfEnumsTakesNoNullSinceTheMapperRefusesIt() {
    Result result =
        Checker.of(Schemas.of(Week.class))
            .checkJson("{\"open\":[null],\"rota\":[null]}".getBytes(UTF_8));

    assertThat(result.violations()).extracting(Violation::path).containsExactly("/open/0");
  }
}

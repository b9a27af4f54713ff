package dev.sluice.classes;

import jakarta.validation.constraints.AssertFalse;import jakarta.validation.constraints.AssertTrue;import jakarta.validation.constraints.DecimalMax;import jakarta.validation.constraints.DecimalMin;import jakarta.validation.constraints.Digits;import jakarta.validation.constraints.Email;import jakarta.validation.constraints.Future;import jakarta.validation.constraints.FutureOrPresent;import jakarta.validation.constraints.Max;import jakarta.validation.constraints.Min;import jakarta.validation.constraints.Negative;import jakarta.validation.constraints.NegativeOrZero;import jakarta.validation.constraints.NotBlank;import jakarta.validation.constraints.NotEmpty;import jakarta.validation.constraints.NotNull;import jakarta.validation.constraints.Null;import jakarta.validation.constraints.Past;import jakarta.validation.constraints.PastOrPresent;import jakarta.validation.constraints.Pattern;import jakarta.validation.constraints.Positive;import jakarta.validation.constraints.PositiveOrZero;import jakarta.validation.constraints.Size;import jakarta.validation.Valid;import jakarta.validation.Constraint;import jakarta.validation.ConstraintValidator;import jakarta.validation.ConstraintValidatorContext;import jakarta.validation.ConstraintViolation;import jakarta.validation.Payload;import jakarta.validation.OverridesAttribute;import jakarta.validation.ReportAsSingleViolation;import jakarta.validation.GroupSequence;import jakarta.validation.Validation;import jakarta.validation.Validator;import jakarta.validation.ElementKind;import jakarta.validation.Path;import jakarta.validation.groups.Default;import jakarta.validation.groups.ConvertGroup;import org.hibernate.validator.constraints.Length;import org.hibernate.validator.constraints.Range;import java.lang.annotation.Retention;import java.lang.annotation.RetentionPolicy;import com.fasterxml.jackson.annotation.JsonSubTypes;import com.fasterxml.jackson.annotation.JsonTypeName;import com.fasterxml.jackson.annotation.JsonUnwrapped;import com.fasterxml.jackson.annotation.JsonCreator;import com.fasterxml.jackson.annotation.JsonValue;import com.fasterxml.jackson.annotation.JsonIgnore;import com.fasterxml.jackson.annotation.JsonAnySetter;import com.fasterxml.jackson.annotation.JsonAutoDetect;import com.fasterxml.jackson.annotation.JsonTypeInfo;import com.fasterxml.jackson.annotation.JsonAlias;import com.fasterxml.jackson.annotation.JsonFormat;import com.fasterxml.jackson.annotation.JsonProperty;import com.fasterxml.jackson.annotation.JsonIgnoreProperties;import tools.jackson.databind.PropertyNamingStrategies;import tools.jackson.databind.annotation.JsonPOJOBuilder;import tools.jackson.databind.node.ObjectNode;import tools.jackson.databind.node.ArrayNode;import tools.jackson.databind.cfg.JsonNodeFeature;import tools.jackson.databind.deser.std.StdScalarDeserializer;

/** Holds derived schemas to Jackson followed by Hibernate Validator, on valid values with random changes. */
class HibernateParityTest {
  private static final int VALUES_A_CLASS = 2_000;
  private static final Clock CLOCK = Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneId.systemDefault());
  private static final JsonMapper MAPPER = JsonMapper.builder().enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS).disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES).build();
  private static final Validator HIBERNATE = Validation.byDefaultProvider().configure().clockProvider(() -> CLOCK).buildValidatorFactory().getValidator();

  private static final List<JsonNode> TEXTS = pool("""
      ["", " ", "\\t", "\\u0000", "\\u00a0", "\\u2003", "a", "ab", "AB", "abc", "abcd", " a ", "a\\tb", "ab\\n", "é", "😀", "😀😀", "12", "1.50", "a@b", "a@b.org", "a b@c.org",
       "\\"a b\\"@c.org", "a@[127.0.0.1]", "a@b.", "a..b@c", "@", "LARGE", "large", "Card", "Cash", 12, 1.50, true]""");
  private static final List<JsonNode> WHOLE = pool("[0, 1, -1, 2, 3, 10, 11, 99, 100, 101, -100, 32768, 2147483648, 9223372036854775808, \"7\"]");
  private static final List<JsonNode> FRACTIONS = pool("[0, 0.0, 0.00, 0.1, 0.10, 0.09, 0.11, -0.1, 1, 1.5, 1.50, 1.500, 1.25, 10.5, 10.50, 10.49, 99.99, 100.0, 10000000.00, 1e1, 1e-7, \"2.50\"]");
  private static final List<JsonNode> DAYS = pool("[\"2024-03-12\", \"2024-03-13\", \"2024-03-14\", \"2024-02-30\", \"tomorrow\", [2024, 3, 12], [2024, 3, 14]]");
  private static final List<JsonNode> MOMENTS = pool("""
      ["2024-03-13T10:15:00Z", "2024-03-13T10:14:59Z", "2024-03-13T10:15:01Z", "2024-03-13T11:00:00+02:00", "2024-03-13T10:00:00-02:00", "2024-03-13T10:15:00", "2024-03-13T10:14:00",
       "2030-01-01T00:00:00+01:00[Europe/Paris]", "10:14:59", "10:16", "now", 1710324899, 1910324899]""");

  static Stream<Object[]> classes() {
    return Stream.of(
        new Object[] {Constrained.Texts.class, Constrained.TEXTS, Default.class},
        new Object[] {Constrained.Texts.class, Constrained.TEXTS, Constrained.Strict.class},
        new Object[] {Constrained.Texts.class, Constrained.TEXTS, Constrained.Both.class},
        new Object[] {Constrained.Numbers.class, Constrained.NUMBERS, Default.class},
        new Object[] {Constrained.Times.class, Constrained.TIMES, Default.class},
        new Object[] {Constrained.Containers.class, Constrained.CONTAINERS, Default.class},
        new Object[] {Constrained.Initialized.class, Constrained.INITIALIZED, Default.class},
        new Object[] {Constrained.Provided.class, Constrained.PROVIDED, Default.class});
  }

  @ParameterizedTest(name = "{0} {2}")
  @MethodSource("classes")
  void theFaultyPathsAndTheObjectAreTheSame(Class<?> type, String valid, Class<?> group) {
    Schema schema = Schemas.of(type, MAPPER, group);
    assertThat(schema.options().containsKey("validatedAs")).as("needs the provider").isEqualTo(type == Constrained.Provided.class);
    Checker checker = Checker.builder().clock(CLOCK).mapper(MAPPER).compile(schema);
    Checker stored = Checker.builder().clock(CLOCK).mapper(MAPPER).compile(Schemas.parse(schema.toYaml()));
    var random = new Random(15);
    int accepted = 0;
    int refused = 0;
    for (int i = 0; i < VALUES_A_CLASS; i++) {
      JsonNode value = MAPPER.readTree(valid);
      for (int changes = random.nextInt(4); changes > 0; changes--) { change(value, random); }
      byte[] json = MAPPER.writeValueAsBytes(value);
      Result result = checker.checkJson(json);
      assertThat(stored.checkJson(json).violations()).as("%s", value).isEqualTo(result.violations());
      Object expected;
      try {
        expected = MAPPER.readValue(json, type);
      } catch (JacksonException unreadable) {
        assertThat(result.isValid()).as("%s", value).isFalse();
        continue;
      }
      assertThat(paths(result)).as("%s: %s", value, result).isEqualTo(paths(HIBERNATE.validate(expected, group)));
      if (result.isValid()) {
        assertThat(result.as(type)).as("%s", value).usingRecursiveComparison().isEqualTo(expected);
        accepted++;
      } else { refused++; }
    }
    assertThat(List.of(accepted, refused)).allMatch(count -> count > VALUES_A_CLASS / 25);
  }

  /** Hibernate Validator does not tell which entry of a set it means. */
  private static Set<String> paths(Result result) {
    return result.violations().stream().map(violation -> violation.path().replaceFirst("^/set/\\d+", "/set/*")).collect(Collectors.toCollection(TreeSet::new));
  }

  private static Set<String> paths(Set<ConstraintViolation<Object>> violations) {
    Set<String> paths = new TreeSet<>();
    for (ConstraintViolation<Object> violation : violations) {
      var path = new StringBuilder();
      for (Path.Node node : violation.getPropertyPath()) {
        if (node.isInIterable()) { path.append('/').append(node.getIndex() != null ? node.getIndex() : requireNonNullElse(node.getKey(), "*")); }
        if (node.getKind() == ElementKind.PROPERTY) { path.append('/').append(node.getName()); }
      }
      paths.add(path.toString());
    }
    return paths;
  }

  private static void change(JsonNode container, Random random) {
    if (container instanceof ObjectNode object && !object.isEmpty()) {
      String key = pick(List.copyOf(object.propertyNames()), random);
      switch (random.nextInt(10)) {
        case 0 -> object.remove(key);
        case 1 -> object.putNull(key);
        case 2 -> object.set(pick(List.of("b", "c", "long"), random), object.get(key).deepCopy());
        default -> object.set(key, changed(object.get(key), random));
      }
    } else if (container instanceof ArrayNode array && !array.isEmpty()) {
      int index = random.nextInt(array.size());
      switch (random.nextInt(6)) {
        case 0 -> array.remove(index);
        case 1 -> array.addNull();
        case 2, 3 -> array.add(array.get(index).deepCopy()).add(changed(array.get(index).deepCopy(), random));
        default -> array.set(index, changed(array.get(index), random));
      }
    }
  }

  private static JsonNode changed(JsonNode value, Random random) {
    if (value.isContainer()) { change(value, random); return value; }
    else if (value.isBoolean()) { return pick(pool("[true, false, \"true\"]"), random); }
    else if (value.isNumber()) { return pick(value.isIntegralNumber() ? WHOLE : FRACTIONS, random).deepCopy(); }
    String text = value.asString();
    return pick(text.matches("\\d{4}-\\d\\d-\\d\\d") ? DAYS : text.matches(".*\\d:\\d.*") ? MOMENTS : TEXTS, random).deepCopy();
  }

  private static <T> T pick(List<T> choices, Random random) { return choices.get(random.nextInt(choices.size())); }

  private static List<JsonNode> pool(String json) { return MAPPER.readTree(json).valueStream().toList(); }
}

package dev.sluice.classes;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Holds derived schemas to Jackson followed by Hibernate Validator, on valid values with random
 * changes.
 */
class HibernateParityTest {
  private static final int VALUES_A_CLASS = 2_000;
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneId.systemDefault());
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();
  private static final Validator HIBERNATE =
      Validation.byDefaultProvider()
          .configure()
          .clockProvider(() -> CLOCK)
          .buildValidatorFactory()
          .getValidator();

  private static final List<JsonNode> TEXTS =
      pool(
          """
      ["", " ", "\\t", "\\u0000", "\\u00a0", "\\u2003", "a", "ab", "AB", "abc", "abcd", " a ", "a\\tb", "ab\\n", "é", "😀", "😀😀", "12", "1.50", "a@b", "a@b.org", "a b@c.org",
       "\\"a b\\"@c.org", "a@[127.0.0.1]", "a@b.", "a..b@c", "@", "LARGE", "large", "Card", "Cash", 12, 1.50, true]""");
  private static final List<JsonNode> WHOLE =
      pool("[0, 1, -1, 2, 3, 10, 11, 99, 100, 101, -100, 32768, 2147483648, 9223372036854775808]");
  private static final List<JsonNode> FRACTIONS =
      pool(
          "[0, 0.0, 0.00, 0.1, 0.10, 0.09, 0.11, -0.1, 1, 1.5, 1.50, 1.500, 1.25, 10.5, 10.50, 10.49, 99.99, 100.0, 10000000.00, 1e1, 1e-7]");
  private static final List<JsonNode> DAYS =
      pool(
          "[\"2024-03-12\", \"2024-03-13\", \"2024-03-14\", \"2024-02-30\", \"tomorrow\", [2024, 3, 12], [2024, 3, 14]]");
  private static final List<JsonNode> MOMENTS =
      pool(
          """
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
    assertThat(schema.options().containsKey("validatedAs"))
        .as("is judged as an object")
        .isEqualTo(type == Constrained.Provided.class || type == Constrained.Initialized.class);
    Checker checker = Checker.builder().clock(CLOCK).mapper(MAPPER).compile(schema);
    Checker stored =
        Checker.builder().clock(CLOCK).mapper(MAPPER).compile(Schemas.parse(schema.toYaml()));
    var random = new Random(15);
    int accepted = 0;
    int refused = 0;
    for (int i = 0; i < VALUES_A_CLASS; i++) {
      JsonNode value = MAPPER.readTree(valid);
      for (int changes = random.nextInt(4); changes > 0; changes--) {
        change(value, random);
      }
      byte[] json = MAPPER.writeValueAsBytes(value);
      Result result = checker.checkJson(json);
      assertThat(stored.checkJson(json).violations())
          .as("%s", value)
          .isEqualTo(result.violations());
      Object expected;
      try {
        expected = MAPPER.readValue(json, type);
      } catch (JacksonException unreadable) {
        assertThat(result.isValid()).as("%s", value).isFalse();
        continue;
      }
      assertThat(paths(result))
          .as("%s: %s", value, result)
          .isEqualTo(paths(HIBERNATE.validate(expected, group)));
      if (result.isValid()) {
        assertThat(result.as(type)).as("%s", value).usingRecursiveComparison().isEqualTo(expected);
        accepted++;
      } else {
        refused++;
      }
    }
    assertThat(List.of(accepted, refused)).allMatch(count -> count > VALUES_A_CLASS / 25);
  }

  private static Set<String> paths(Result result) {
    return withSetAsOne(result.violations().stream().map(Violation::path));
  }

  /**
   * Hibernate Validator does not tell which entry of a set it means, and counts an invalid one
   * once.
   */
  private static Set<String> withSetAsOne(Stream<String> all) {
    Set<String> paths =
        all.map(path -> path.replaceFirst("^/set/.+", "/set/*"))
            .collect(Collectors.toCollection(TreeSet::new));
    paths.removeIf(path -> path.equals("/set") && paths.contains("/set/*"));
    return paths;
  }

  private static Set<String> paths(Set<ConstraintViolation<Object>> violations) {
    Set<String> paths = new TreeSet<>();
    for (ConstraintViolation<Object> violation : violations) {
      var path = new StringBuilder();
      for (Path.Node node : violation.getPropertyPath()) {
        if (node.isInIterable()) {
          path.append('/')
              .append(
                  node.getIndex() != null
                      ? node.getIndex()
                      : requireNonNullElse(node.getKey(), "*"));
        }
        if (node.getKind() == ElementKind.PROPERTY) {
          path.append('/').append(node.getName());
        }
      }
      paths.add(path.toString());
    }
    return withSetAsOne(paths.stream());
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
        case 2, 3 ->
            array
                .add(array.get(index).deepCopy())
                .add(changed(array.get(index).deepCopy(), random));
        default -> array.set(index, changed(array.get(index), random));
      }
    }
  }

  private static JsonNode changed(JsonNode value, Random random) {
    if (value.isContainer()) {
      change(value, random);
      return value;
    } else if (value.isBoolean()) {
      return pick(pool("[true, false]"), random);
    } else if (value.isNumber()) {
      return pick(value.isIntegralNumber() ? WHOLE : FRACTIONS, random).deepCopy();
    }
    String text = value.asString();
    return pick(
            text.matches("\\d{4}-\\d\\d-\\d\\d")
                ? DAYS
                : text.matches(".*\\d:\\d.*") ? MOMENTS : TEXTS,
            random)
        .deepCopy();
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<JsonNode> pool(String json) {
    return MAPPER.readTree(json).valueStream().toList();
  }
}

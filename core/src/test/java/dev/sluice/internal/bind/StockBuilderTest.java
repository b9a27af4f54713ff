package dev.sluice.internal.bind;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import dev.sluice.Limits;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Mapping;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.ext.javatime.deser.LocalDateTimeDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;

/** Whatever is built without the mapper is just what the mapper builds. */
class StockBuilderTest {
  enum Colour {
    RED,
    @JsonProperty("red")
    CRIMSON,
    GREEN
  }

  record Point(int x, @JsonProperty(required = true) Long y) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
  @JsonSubTypes(@JsonSubTypes.Type(value = Dot.class, name = "dot"))
  interface Mark {}

  record Dot(String x) implements Mark {}

  record Everything(
      String text,
      int count,
      Long big,
      Double ratio,
      BigDecimal amount,
      Boolean flag,
      UUID id,
      Colour colour,
      LocalDate day,
      LocalDateTime local,
      Instant instant,
      OffsetDateTime offset,
      @JsonFormat(pattern = "yyyy-dd-MM") LocalDate swapped,
      Optional<Integer> maybe,
      Object any,
      List<Point> points,
      Set<String> set,
      Map<String, BigDecimal> map,
      Mark mark,
      Bean bean,
      Immutable immutable) {}

  static final class Immutable {
    final String label;

    @JsonCreator
    Immutable(@JsonProperty("y") Long y, @JsonProperty("x") int x) {
      this.label = x + "/" + y;
    }
  }

  static final class Bean {
    public int count = 7;
    public List<Integer> numbers = List.of(1);

    @JsonAlias("b")
    public Boolean flag;

    private String text = "none";

    public String getText() {
      return text;
    }

    public void setText(String given) {
      text = given.strip() + count;
    }
  }

  private static final List<String> NUMBERS =
      List.of(
          "0",
          "-0.0",
          "1",
          "2.0",
          "10.50",
          "0.1",
          "0.001",
          "1e-7",
          "1e15",
          "1234567.891",
          "3000000000",
          "0.10000000000000000001");
  private static final List<String> TIMES =
      Stream.concat(
              Stream.of("2024-02-29", "2023-02-29", "2024-02-03", "0001-02-03", "2024-2-3"),
              Stream.of(
                      "10:15:00",
                      "24:00:00",
                      "23:59:60",
                      "10:15",
                      "10:15:00.",
                      "10:15:00.120",
                      "10:15:00.123456789",
                      "10:15:00.1234567891")
                  .flatMap(
                      time ->
                          Stream.of("", "Z", "z", "+02:00", "-00:00", "+19:00", "+0200", "x02:00")
                              .map(zone -> "2024-07-01T" + time + zone)))
          .map(text -> "'" + text + "'")
          .toList();
  private static final List<String> ODD =
      List.of("null", "''", "'1'", "true", "1", "[]", "{}", "[null]", "{'a':null}");
  private static final List<String> POINTS =
      List.of("{'x':1,'y':2}", "{'y':2}", "{'x':1}", "{'y':null,'x':2}", "{'x':1,'y':2,'z':3}");

  private static final Map<String, List<String>> USUAL =
      Map.ofEntries(
          Map.entry("text", List.of("' a'")),
          Map.entry("count", NUMBERS),
          Map.entry("big", NUMBERS),
          Map.entry("ratio", NUMBERS),
          Map.entry("amount", NUMBERS),
          Map.entry("flag", List.of("true", "false")),
          Map.entry(
              "id",
              List.of(
                  "'F81D4FAE-7dec-11d0-a765-00a0c91e6bf6'",
                  "'+81d4fae-7dec-11d0-a765-00a0c91e6bf6'",
                  "'1-2-3-4-5'")),
          Map.entry("colour", List.of("'RED'", "'red'", "'CRIMSON'", "'green'", "'GREEN'")),
          Map.entry("day", TIMES),
          Map.entry("local", TIMES),
          Map.entry("instant", TIMES),
          Map.entry("offset", TIMES),
          Map.entry("swapped", TIMES.subList(0, 3)),
          Map.entry("maybe", NUMBERS),
          Map.entry("any", NUMBERS),
          Map.entry("points", POINTS.stream().map(point -> "[" + point + "]").toList()),
          Map.entry("set", List.of("['a','b','a']")),
          Map.entry("map", List.of("{'b':1.50,'a':2}")),
          Map.entry("mark", List.of("{'is':'dot','x':'a'}", "{'x':'a','is':'Dot'}")),
          Map.entry("immutable", POINTS),
          Map.entry(
              "bean",
              List.of(
                  "{'count':1,'text':' a'}",
                  "{'text':' a','count':1}",
                  "{'text':null}",
                  "{'b':true}",
                  "{'numbers':[2,null]}",
                  "{'numbers':null,'count':null}")),
          Map.entry("other", List.of("1")));

  private final Random random = new Random(34);

  static Stream<Mapping> mappings() {
    var seconds =
        new LocalDateTimeDeserializer(DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss"));
    Stream<UnaryOperator<JsonMapper.Builder>> settings =
        Stream.of(
            mapper -> mapper,
            mapper -> mapper.enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES),
            mapper -> mapper.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES),
            mapper -> mapper.enable(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES),
            mapper -> mapper.enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES),
            mapper -> mapper.enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES),
            mapper -> mapper.enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS),
            mapper -> mapper.enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS),
            mapper -> mapper.enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL),
            mapper -> mapper.disable(MapperFeature.ALLOW_COERCION_OF_SCALARS),
            mapper -> mapper.disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE),
            mapper -> mapper.enable(DateTimeFeature.TRUNCATE_TO_MSECS_ON_READ),
            mapper ->
                mapper.withConfigOverride(
                    Map.class,
                    maps -> maps.setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties("b"))),
            mapper -> mapper.defaultTimeZone(TimeZone.getTimeZone("Europe/London")),
            mapper ->
                mapper.addModule(new SimpleModule().addDeserializer(LocalDateTime.class, seconds)),
            mapper ->
                mapper.changeDefaultNullHandling(
                    nulls -> JsonSetter.Value.construct(Nulls.SKIP, Nulls.SKIP)),
            mapper ->
                mapper.withCoercionConfig(
                    LogicalType.Float,
                    numbers ->
                        numbers.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)));
    return Stream.concat(
        Stream.of(Mapping.OWN),
        settings.map(
            each ->
                Mapping.of(
                    each.apply(
                            JsonMapper.builder()
                                .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES))
                        .build())));
  }

  @ParameterizedTest
  @MethodSource("mappings")
  void buildsWhatTheMapperBuildsOrNothing(Mapping mapping) {
    ClassModel model = ClassModels.of(Everything.class, mapping);
    for (int count = 0; count < 2_500; count++) {
      String json = document();
      Object value = read(json);
      Object built = model.isStockThroughout ? StockBuilder.tryToBuild(value, model) : null;
      if (built != null) {
        assertThat(built)
            .as(json)
            .usingRecursiveComparison()
            .withStrictTypeChecking()
            .withEqualsForType(BigDecimal::equals, BigDecimal.class)
            .withEqualsForType(OffsetDateTime::equals, OffsetDateTime.class)
            .isEqualTo(model.readByMapper(value));
      }
    }
  }

  @Test
  void servesTheUsualValuesOfAnApplicationsMapper() {
    ClassModel model = ClassModels.of(Everything.class, Mapping.of(JsonMapper.shared()));
    Object value =
        read(
            "{'count':1,'points':[{'x':1,'y':2}],'mark':{'is':'dot','x':'a'},'bean':{'text':' a'},'other':1}");

    assertThat(StockBuilder.tryToBuild(value, model))
        .extracting("points", "mark", "bean.text")
        .containsExactly(List.of(new Point(1, 2L)), new Dot("a"), "a7");
    assertThat(model.properties())
        .filteredOn(property -> property.value().plainScalar != PlainScalars.NONE)
        .extracting(PropertyModel::name)
        .containsExactlyInAnyOrder(
            "text", "count", "big", "ratio", "amount", "flag", "id", "colour", "day", "local",
            "instant", "offset");
  }

  @Test
  void aTimeThatASchemaHasReadIsTakenAsItsText() {
    ClassModel model = ClassModels.of(Everything.class, Mapping.of(JsonMapper.shared()));
    for (Object time :
        List.of(
            Instant.EPOCH, Instant.parse("2024-07-01T10:15:00.5Z"), Instant.MAX, LocalDate.EPOCH)) {
      for (String key : List.of("day", "local", "instant", "offset")) {
        ClassModel target = model.member(key);
        if (target.plainScalar.of(time) != null) {
          assertThat(target.read(time)).isEqualTo(target.readByMapper(time));
        }
      }
    }
    assertThat(model.member("instant").plainScalar.of(Instant.EPOCH)).isEqualTo(Instant.EPOCH);
  }

  private String document() {
    List<String> keys = new ArrayList<>(USUAL.keySet().stream().sorted().toList());
    Collections.shuffle(keys, random);
    return keys.subList(0, 1 + random.nextInt(2)).stream()
        .map(key -> "'" + key + "':" + pick(random.nextInt(5) == 0 ? ODD : USUAL.get(key)))
        .collect(Collectors.joining(",", "{", "}"));
  }

  private String pick(List<String> all) {
    return all.get(random.nextInt(all.size()));
  }

  private static Object read(String json) {
    return JsonReader.read(
        json.replace('\'', '"').getBytes(StandardCharsets.UTF_8),
        Limits.defaults(),
        tokens -> {
          tokens.keepSpellings(() -> {});
          return tokens.value();
        });
  }
}

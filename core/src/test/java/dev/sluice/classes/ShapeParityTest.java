package dev.sluice.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.sluice.Checker;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.classes.ClassShapes.Shape;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;

/** Holds generated classes, under generated mappers, to Jackson followed by Hibernate Validator. */
class ShapeParityTest {
  private static final int CLASSES = Integer.getInteger("sluice.classes", 140);
  private static final int VALUES = 40;
  private static final Validator HIBERNATE =
      Validation.buildDefaultValidatorFactory().getValidator();

  private static final List<Consumer<JsonMapper.Builder>> SETTINGS =
      List.of(
          mapper -> mapper.enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES),
          mapper -> mapper.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES),
          mapper -> mapper.disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES),
          mapper -> mapper.disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT),
          mapper -> mapper.disable(MapperFeature.ALLOW_COERCION_OF_SCALARS),
          mapper -> mapper.enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY),
          mapper -> mapper.enable(DeserializationFeature.UNWRAP_SINGLE_VALUE_ARRAYS),
          mapper -> mapper.enable(DeserializationFeature.ACCEPT_EMPTY_STRING_AS_NULL_OBJECT),
          mapper -> mapper.enable(DeserializationFeature.UNWRAP_ROOT_VALUE),
          mapper -> mapper.enable(MapperFeature.USE_GETTERS_AS_SETTERS),
          mapper ->
              mapper.changeDefaultNullHandling(nulls -> JsonSetter.Value.forValueNulls(Nulls.SKIP)),
          mapper ->
              mapper.changeDefaultNullHandling(
                  nulls -> JsonSetter.Value.forContentNulls(Nulls.SKIP)),
          mapper ->
              mapper.withCoercionConfig(
                  LogicalType.Textual,
                  texts -> texts.setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail)),
          mapper -> mapper.defaultMergeable(true));

  private final Random random = new Random(Long.getLong("sluice.seed", 28));
  private final Map<String, Integer> counts = new TreeMap<>();

  @Test
  void verdictsPathsAndObjectsAreTheSame(@TempDir Path folder) throws Exception {
    var shapes = new ClassShapes(CLASSES, random);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-parameters",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    for (Shape shape : shapes.shapes) {
      arguments.add(
          Files.writeString(folder.resolve(shape.name() + ".java"), shapes.source(shape))
              .toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      for (Shape shape : shapes.shapes) {
        String source = Files.readString(folder.resolve(shape.name() + ".java"));
        compare(shapes, shape, loader, 0, source);
        compare(shapes, shape, loader, 1 + random.nextInt(3), source);
      }
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }

    assertThat(counts).containsOnlyKeys("plain", "judged", "valid", "invalid", "unreadable");
    assertThat(counts.values()).allMatch(count -> count > CLASSES / 10);
  }

  private void compare(
      ClassShapes shapes, Shape shape, ClassLoader loader, int settings, String source)
      throws ClassNotFoundException {
    JsonMapper.Builder builder =
        JsonMapper.builder()
            .addModule(new JsonNullableJackson3Module())
            .addModule(mappings(shapes, loader));
    List<Integer> chosen = random.ints(settings, 0, SETTINGS.size()).boxed().toList();
    chosen.forEach(index -> SETTINGS.get(index).accept(builder));
    boolean isSnake = random.nextBoolean();
    JsonMapper mapper =
        (isSnake ? builder.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE) : builder)
            .build();
    UnaryOperator<String> naming =
        name -> isSnake ? name.replaceAll("\\p{Lu}", "_$0").toLowerCase(Locale.ROOT) : name;
    Class<?> type = loader.loadClass("shapes." + shape.name());
    Schema schema = Schemas.parse(Schemas.of(type, mapper).toYaml());
    counts.merge(schema.options().containsKey("validatedAs") ? "judged" : "plain", 1, Integer::sum);
    Checker checker = Checker.builder().mapper(mapper).compile(schema);
    for (int turn = 0; turn < VALUES; turn++) {
      boolean strays = turn % 3 == 0;
      String inner = shapes.json(shape, naming, strays);
      String json =
          (mapper.isEnabled(DeserializationFeature.UNWRAP_ROOT_VALUE)
                  ? "{'" + shape.name() + "': " + inner + "}"
                  : inner)
              .replace('\'', '"');
      String seen =
          source.substring(source.lastIndexOf("import")) + "\nsettings " + chosen + "\n" + json;
      Result result = checker.checkJson(json.getBytes(UTF_8));
      Object expected;
      try {
        expected = mapper.readValue(json, type);
      } catch (RuntimeException unreadable) {
        assertThat(result.isValid()).as(seen).isFalse();
        counts.merge("unreadable", 1, Integer::sum);
        continue;
      }
      Set<ConstraintViolation<Object>> violations = HIBERNATE.validate(expected);
      counts.merge(violations.isEmpty() ? "valid" : "invalid", 1, Integer::sum);
      if (result.isValid()) {
        assertThat(violations).as(seen).isEmpty();
        assertThat(result.as(type)).as(seen).usingRecursiveComparison().isEqualTo(expected);
      } else if (!strays) {
        assertThat(
                firstNames(
                    result.violations().stream()
                        .map(each -> each.path().replaceFirst("^/C\\d+", ""))))
            .as("%s\n%s", seen, result)
            .isEqualTo(
                firstNames(
                    violations.stream()
                        .map(each -> "/" + each.getPropertyPath().iterator().next().getName())));
      }
    }
  }

  private static Set<String> firstNames(Stream<String> paths) {
    return paths
        .map(
            path ->
                path.replaceAll("^/([^/]*).*", "$1")
                    .replaceAll("_|Alias", "")
                    .toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  @SuppressWarnings("unchecked") // Each Sub implements the interface around it.
  private static SimpleModule mappings(ClassShapes shapes, ClassLoader loader)
      throws ClassNotFoundException {
    var module = new SimpleModule();
    for (Shape shape : shapes.shapes) {
      if (shape.kind() == ClassShapes.Kind.MAPPED_INTERFACE) {
        module.addAbstractTypeMapping(
            (Class<Object>) loader.loadClass("shapes." + shape.name()),
            loader.loadClass("shapes." + shape.name() + "$Sub"));
      }
    }
    return module;
  }
}

package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * How values become objects of the application's classes.
 *
 * @param given the application's mapper, or null for Sluice's own
 * @param view the active {@code JsonView} class, or null
 * @param provider supplies the application's {@code jakarta.validation.Validator}; null for the
 *     default one
 * @param texts looks up the application's message for a constraint, by key
 * @param inZoneOfJvm whether past and future are judged in the JVM's zone, not in the settings'
 *     zone
 */
public record Mapping(
    @Nullable JsonMapper given,
    @Nullable Class<?> view,
    @Nullable Supplier<? extends @Nullable Object> provider,
    BiFunction<String, Locale, @Nullable String> texts,
    boolean inZoneOfJvm) {
  public static final Mapping OWN = new Mapping(null, null, null, (key, locale) -> null, true);

  private static final Set<String> OWN_MODULES =
      Set.of("KotlinModule", "JsonNullableJackson3Module");

  /** Holds the mapper, so that it is built only if something needs it. */
  private static final class Own {
    static final JsonMapper MAPPER =
        JsonMapper.builder()
            .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .addModule(
                new SimpleModule()
                    .addDeserializer(Duration.class, new DurationDeserializer(ChronoUnit.MILLIS)))
            .addModules(
                ServiceLoader.load(JacksonModule.class).stream()
                    .filter(module -> OWN_MODULES.contains(module.type().getSimpleName()))
                    .map(ServiceLoader.Provider::get)
                    .toList())
            .build();
  }

  public static Mapping of(JsonMapper mapper) {
    return new Mapping(requireNonNull(mapper), null, null, OWN.texts, true);
  }

  public JsonMapper mapper() {
    JacksonVersions.requireMatching();
    return given == null ? Own.MAPPER : given;
  }

  /** Makes Sluice's own mapper reject a missing primitive, so that derived schemas require it. */
  public Mapping strictOnPrimitives() {
    return given != null
        ? this
        : new Mapping(
            Own.MAPPER.rebuild().enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES).build(),
            view,
            provider,
            texts,
            inZoneOfJvm);
  }

  public Mapping under(@Nullable Class<?> other) {
    return new Mapping(given, other, provider, texts, inZoneOfJvm);
  }

  public ObjectReader readerFor(JavaType type) {
    ObjectReader reader = mapper().readerFor(type);
    return view == null ? reader : reader.withView(view);
  }
}

package dev.sluice.internal.run;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.model.SchemaReader;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a schema is compiled with.
 *
 * @param namedZone the zone that the user has set, or null
 * @param maxViolations 1 when failing fast
 * @param messages the user's own templates, by language and key
 * @param translations the texts of the helper {@code i18n}, by language and key
 */
public record Settings(
    Clock clock,
    @Nullable ZoneId namedZone,
    Limits limits,
    int maxViolations,
    boolean referencesInData,
    Callbacks callbacks,
    Map<String, Function<List<@Nullable Object>, @Nullable Object>> helpers,
    Locale language,
    Map<Locale, Map<String, String>> messages,
    Map<Locale, Map<String, String>> translations,
    SchemaReader schemaReader,
    Services services,
    Interceptor.ClassJudges judges,
    Mapping mapping) {

  /** Settings for the self-check of an uncompiled schema. All names are assumed to exist. */
  public static Settings trusting(Limits limits, SchemaReader schemaReader) {
    return new Settings(
        Clock.systemUTC(),
        null,
        limits,
        limits.get(Limit.VIOLATIONS),
        false,
        Callbacks.NONE,
        Map.of(),
        Locale.ENGLISH,
        Map.of(),
        Map.of(),
        schemaReader,
        Services.ANY,
        (type, groups, hasPlan, schema) ->
            (input, args, scope, chain) -> chain.proceed(input, args, scope),
        Mapping.OWN);
  }

  /** Returns the zone for times that have no zone of their own. */
  public ZoneId zone() {
    return namedZone == null ? ZoneOffset.UTC : namedZone;
  }

  /** Returns why such a question could not be answered, or null. */
  public @Nullable String refusal(Question question) {
    return services.refusal(
        question,
        (question.kind() == Question.Kind.TRANSFORM ? callbacks.transforms() : callbacks.rules())
            .keySet());
  }

  public boolean isTrusting() {
    return services == Services.ANY;
  }

  public Settings with(Services other) {
    return with(other, mapping);
  }

  public Settings with(Callbacks other) {
    return with(other, services, mapping);
  }

  public Settings with(Services other, Mapping classes) {
    return with(callbacks, other, classes);
  }

  private Settings with(Callbacks code, Services other, Mapping classes) {
    return new Settings(
        clock,
        namedZone,
        limits,
        maxViolations,
        referencesInData,
        code,
        helpers,
        language,
        messages,
        translations,
        schemaReader,
        other,
        judges,
        classes);
  }
}

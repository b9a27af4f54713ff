package dev.sluice;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.bind.CodeRegistry;
import dev.sluice.internal.classes.ObjectJudge;
import dev.sluice.internal.data.JacksonVersions;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.run.Callbacks;
import dev.sluice.internal.run.Services;
import dev.sluice.internal.run.Settings;
import dev.sluice.spi.Rejection;
import java.time.Clock;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The settings shared by {@link Checker.Builder} and the builder of the Reactor-based {@code
 * Sluice}.
 *
 * @param <B> the builder itself
 */
public abstract class SettingsBuilder<B extends SettingsBuilder<B>> {
  private final CodeRegistry code = new CodeRegistry();
  private final Map<String, Function<List<@Nullable Object>, @Nullable Object>> helpers =
      new HashMap<>();
  private final Map<Locale, Map<String, String>> messages = new HashMap<>();
  private final Map<Locale, Map<String, String>> translations = new HashMap<>();
  private Clock clock = Clock.systemUTC();
  private @Nullable ZoneId zone;
  private Locale language = Locale.ENGLISH;
  private Limits limits = Limits.defaults();
  private Mapping mapping = Mapping.OWN;
  private boolean failFast;
  private boolean referencesInData;

  /** For Sluice's own builders. */
  protected SettingsBuilder() {
    JacksonVersions.requireMatching();
  }

  /** Sets the clock that {@code now} is read from. Its zone is not used; see {@link #zone}. */
  public final B clock(Clock clock) {
    this.clock = requireNonNull(clock);
    return self();
  }

  /**
   * Sets the time zone for input without one; the default is UTC. Once it is set, the option {@code
   * part} also moves a time with another offset to this zone.
   */
  public final B zone(ZoneId zone) {
    this.zone = requireNonNull(zone);
    return self();
  }

  /**
   * Sets the language of {@link Violation#message()} and of {@link #translations}. The default is
   * English.
   */
  public final B language(Locale language) {
    this.language = requireNonNull(language);
    return self();
  }

  /** Replaces or adds messages of a language, by key. */
  public final B messages(Locale language, Map<String, String> templates) {
    messages.computeIfAbsent(language, unused -> new HashMap<>()).putAll(templates);
    return self();
  }

  /** Replaces or adds the messages of a bundle's language; its root bundle counts as English. */
  public final B messages(ResourceBundle bundle) {
    return messages(bundle.getLocale(), texts(bundle));
  }

  /**
   * Sets the mapper that {@link Result#as} binds with, so that it binds as the application does.
   */
  public final B mapper(JsonMapper mapper) {
    this.mapping = Mapping.of(mapper);
    return self();
  }

  /** Sets all limits. */
  public final B limits(Limits limits) {
    this.limits = requireNonNull(limits);
    return self();
  }

  /** Sets one limit. */
  public final B limit(Limit limit, int max) {
    return limits(limits.with(limit, max));
  }

  /** Stops at the first violation instead of reporting all. */
  public final B failFast(boolean failFast) {
    this.failFast = failFast;
    return self();
  }

  /**
   * Resolves {@code <<<...>>>} inside the data before checking it. Use this for trusted
   * configuration files only: whoever writes the data can then read every enabled source.
   */
  public final B referencesInData(boolean resolve) {
    this.referencesInData = resolve;
    return self();
  }

  /**
   * Registers a rule for the option {@code check}. The rule gets the cleaned value after the cheap
   * checks have passed, and must not block. If it throws, validation fails with {@link
   * CouldNotCheckException}.
   */
  public final B rule(String name, Predicate<Object> rule) {
    code.predicate(name, rule);
    return self();
  }

  /**
   * Registers a rule for {@code check} and {@code checkKeys} that gets the value bound to {@code
   * type}. The rule returns its rejections, or an empty list if the value is valid. A value that
   * does not fit the class is rejected with the code {@code type}.
   */
  public <T> B rule(
      String name, Class<T> type, BiFunction<? super T, RuleContext, List<Rejection>> rule) {
    code.rule(name, type, rule, false);
    return self();
  }

  /**
   * Registers a function for the option {@code transform}. It gets a value that has passed its
   * type's checks, and must not block. If it returns null, the value is rejected.
   */
  public <T> B transform(
      String name, Class<T> type, Function<? super T, ? extends @Nullable Object> change) {
    code.transform(name, type, change, false);
    return self();
  }

  /** Registers a helper for templates. It gets the arguments of the call, and must not block. */
  public final B helper(String name, Function<List<@Nullable Object>, @Nullable Object> helper) {
    helpers.put(name, requireNonNull(helper));
    return self();
  }

  /**
   * Adds the translations of one language for the template helper {@code i18n}, which exists once
   * this has been called. The bundle is read at once, and every template can read all of it.
   *
   * <p>A key that a language lacks is taken from the {@linkplain #language default language}, and
   * then from {@link Locale#ROOT}.
   *
   * @throws ClassCastException if the bundle holds anything but strings
   */
  public final B translations(Locale language, ResourceBundle bundle) {
    translations
        .computeIfAbsent(requireNonNull(language), unused -> new HashMap<>())
        .putAll(texts(bundle));
    return self();
  }

  /** Returns this builder. */
  protected abstract B self();

  /** For Sluice's own builders: returns a snapshot of the settings. */
  protected final Settings settings() {
    return new Settings(
        clock,
        zone,
        limits,
        failFast ? 1 : limits.get(Limit.VIOLATIONS),
        referencesInData,
        code.addTo(Callbacks.NONE, mapping),
        Map.copyOf(helpers),
        language,
        copy(messages),
        copy(translations),
        BuiltInReader.INSTANCE,
        Services.NONE,
        ObjectJudge::new,
        mapping);
  }

  private static Map<String, String> texts(ResourceBundle bundle) {
    return bundle.keySet().stream().collect(Collectors.toMap(key -> key, bundle::getString));
  }

  private static Map<Locale, Map<String, String>> copy(Map<Locale, Map<String, String>> texts) {
    return texts.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, own -> Map.copyOf(own.getValue())));
  }
}

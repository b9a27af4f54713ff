package dev.sluice.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The message templates of every language, with the user's own on top. All are read up front,
 * because messages are asked for on event loops.
 */
public final class Messages {
  private static final List<String> LANGUAGES = List.of("en");

  private static final Map<String, Map<String, String>> BUILT_IN =
      LANGUAGES.stream()
          .collect(Collectors.toUnmodifiableMap(language -> language, Messages::read));

  private final Locale language;
  private final Map<String, Map<String, String>> own = new HashMap<>();

  public Messages(Locale language, Map<Locale, Map<String, String>> own) {
    this.language = language;
    own.forEach(
        (locale, templates) ->
            this.own.computeIfAbsent(tag(locale), tag -> new HashMap<>()).putAll(templates));
  }

  Locale language() {
    return language;
  }

  /**
   * Finds the template for a key. Within a language, {@code a.b} falls back to {@code a}; the
   * user's {@code a} therefore replaces all of its built-in variants.
   */
  String template(String key, @Nullable String fallback, Locale locale) {
    List<String> tags =
        List.of(tag(locale), locale.getLanguage(), tag(language), language.getLanguage(), "en");
    for (String tag : tags) {
      String template = find(key, own.getOrDefault(tag, Map.of()), true);
      if (template == null) {
        template = builtIn(key, BUILT_IN.getOrDefault(tag, Map.of()), fallback == null);
      }
      if (template != null) {
        return template;
      }
    }
    return fallback != null ? fallback : template("invalid", null, locale);
  }

  private static @Nullable String builtIn(String key, Map<String, String> bundle, boolean widen) {
    return find(key.endsWith(".secret") ? "secret" : key, bundle, widen);
  }

  private static @Nullable String find(String key, Map<String, String> bundle, boolean widen) {
    String template = bundle.get(key);
    int dot = key.lastIndexOf('.');
    return template != null || dot < 0 || !widen
        ? template
        : find(key.substring(0, dot), bundle, true);
  }

  private static String tag(Locale locale) {
    return locale.getLanguage().isEmpty() ? "en" : locale.toLanguageTag();
  }

  private static Map<String, String> read(String language) {
    String name = language.equals("en") ? "messages" : "messages_" + language;
    var properties = new Properties();
    try (InputStream in =
        Messages.class.getResourceAsStream("/dev/sluice/" + name + ".properties")) {
      properties.load(new InputStreamReader(requireNonNull(in), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toUnmodifiableMap(key -> key, properties::getProperty));
  }
}

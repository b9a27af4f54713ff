package dev.sluice.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.internal.run.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The message templates of every language, with the user's own on top. All are read up front,
 * because messages are asked for on event loops.
 */
public final class Messages {
  public static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "pt", "zh");

  private static final Fault INVALID = new Fault(null, "invalid", Map.of(), null, null, null);

  private static final Map<String, Map<String, String>> BUILT_IN =
      LANGUAGES.stream()
          .collect(Collectors.toUnmodifiableMap(language -> language, Messages::read));

  private final Locale language;
  private final Map<String, Map<String, String>> own = new HashMap<>();
  private final Map<String, MessageTemplate> chosen = new ConcurrentHashMap<>();

  public Messages(Locale language, Map<Locale, Map<String, String>> own) {
    this.language = language;
    own.forEach(
        (locale, templates) ->
            this.own.computeIfAbsent(tag(locale), tag -> new HashMap<>()).putAll(templates));
  }

  public Locale language() {
    return language;
  }

  /** Whether there are built-in messages or the user's own for a language. */
  public boolean supports(Locale locale) {
    String bare = locale.getLanguage();
    return BUILT_IN.containsKey(bare) || own.containsKey(bare) || own.containsKey(tag(locale));
  }

  /**
   * Finds the template for a fault. Within a language, {@code a.b} falls back to {@code a}; the
   * user's {@code a} therefore replaces all of its built-in variants that have its parameters.
   */
  MessageTemplate template(Fault fault, Locale locale) {
    // Only the configured language is cached: other locales come from clients, and could grow the
    // cache without bound.
    if (!locale.equals(language) || fault.fallback() != null) {
      return choose(fault, locale);
    }
    MessageTemplate known = chosen.get(fault.key());
    return known != null
        ? known
        : chosen.computeIfAbsent(fault.key(), key -> choose(fault, locale));
  }

  /** Returns the best tag for the locale or the default language, or else the first tag. */
  String tagAmong(Set<String> tags, Locale locale) {
    return Stream.of(tag(locale), locale.getLanguage(), tag(language), language.getLanguage())
        .filter(tags::contains)
        .findFirst()
        .orElse(tags.iterator().next());
  }

  private MessageTemplate choose(Fault fault, Locale locale) {
    String key = fault.key();
    String fallback = fault.fallback();
    Set<String> parameters = fault.parameters().keySet();
    String builtInKey = key.endsWith(".secret") && parameters.isEmpty() ? "secret" : key;
    for (Locale wanted : List.of(locale, language, Locale.ENGLISH)) {
      for (String tag : List.of(tag(wanted), wanted.getLanguage())) {
        String text = find(key, own.getOrDefault(tag, Map.of()), parameters);
        Map<String, String> bundle = BUILT_IN.getOrDefault(tag, Map.of());
        if (text == null) {
          text = fallback == null ? find(builtInKey, bundle, parameters) : bundle.get(builtInKey);
        }
        if (text != null) {
          return new MessageTemplate(text, Locale.forLanguageTag(tag));
        }
      }
    }
    return fallback != null
        ? new MessageTemplate(fallback, Locale.ENGLISH)
        : choose(INVALID, locale);
  }

  private static @Nullable String find(
      String key, Map<String, String> bundle, Set<String> parameters) {
    String text = bundle.get(key);
    for (int dot = key.lastIndexOf('.');
        text == null && dot > 0;
        dot = key.lastIndexOf('.', dot - 1)) {
      String wider = bundle.get(key.substring(0, dot));
      text = wider != null && MessageTemplate.needsOnly(wider, parameters) ? wider : null;
    }
    return text;
  }

  private static String tag(Locale locale) {
    return locale.getLanguage().isEmpty() ? "en" : locale.toLanguageTag();
  }

  /** Reads the built-in templates of one of the {@link #LANGUAGES}. */
  public static Map<String, String> read(String language) {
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

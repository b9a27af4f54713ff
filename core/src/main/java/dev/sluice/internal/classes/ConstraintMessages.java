package dev.sluice.internal.classes;

import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.report.Messages;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Interpolates the {@code message} of a constraint, for each supported language. */
final class ConstraintMessages {
  private static final Pattern PART = Pattern.compile("\\\\[\\\\{}$]|\\{([^{}]+)}");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\{}$])");
  private static final Pattern EXPRESSION = Pattern.compile("(?<!\\\\)\\$\\{");
  private static final Pattern DEFAULT =
      Pattern.compile("\\{(?:jakarta\\.validation|org\\.hibernate\\.validator)\\.[\\w.]+}");
  private static final ResourceBundle.Control NO_FALLBACK =
      ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_DEFAULT);
  private static final int MAX_DEPTH = 10;

  private final BiFunction<String, Locale, @Nullable String> texts;

  /**
   * {@code texts} finds a text by key. It is asked before {@code ValidationMessages.properties}.
   */
  ConstraintMessages(BiFunction<String, Locale, @Nullable String> texts) {
    this.texts = texts;
  }

  /** Whether the message has an expression, which only a provider can evaluate. */
  boolean hasExpression(BeanConstraint constraint) {
    return byLanguage(constraint).values().stream().anyMatch(EXPRESSION.asPredicate());
  }

  /** Returns a text, texts by language, or null if the constraint has the default message. */
  @Nullable Object of(BeanConstraint constraint) {
    Map<String, String> all = byLanguage(constraint);
    all.replaceAll((language, text) -> RefWriter.escape(ESCAPE.matcher(text).replaceAll("$1")));
    return Set.copyOf(all.values()).size() > 1 ? all : all.values().stream().findAny().orElse(null);
  }

  private Map<String, String> byLanguage(BeanConstraint constraint) {
    Map<String, String> all = new LinkedHashMap<>();
    for (String language :
        Stream.concat(Messages.LANGUAGES.stream(), Stream.of(Locale.getDefault().getLanguage()))
            .toList()) {
      String template = String.valueOf(constraint.worded().get("message"));
      String text = fill(template, constraint.worded(), Locale.forLanguageTag(language), 0);
      if (!DEFAULT.matcher(text).find()) {
        all.put(language, text);
      }
    }
    return all;
  }

  private String fill(String template, Map<String, Object> attributes, Locale locale, int depth) {
    return PART.matcher(template)
        .replaceAll(
            part -> {
              String name = part.group(1);
              String text = name == null || depth == MAX_DEPTH ? null : find(name, locale);
              Object attribute = name == null ? null : attributes.get(name);
              return Matcher.quoteReplacement(
                  text != null
                      ? fill(text, attributes, locale, depth + 1)
                      : attribute != null ? literal(attribute) : part.group());
            });
  }

  private static String literal(Object attribute) {
    return (attribute instanceof Object[] several ? Arrays.toString(several) : attribute.toString())
        .replaceAll("[\\\\{}$]", "\\\\$0");
  }

  private @Nullable String find(String key, Locale locale) {
    String text = texts.apply(key, locale);
    try {
      return text != null
          ? text
          : ResourceBundle.getBundle("ValidationMessages", locale, ClassNames.loader(), NO_FALLBACK)
              .getString(key);
    } catch (MissingResourceException absent) {
      return null;
    }
  }
}

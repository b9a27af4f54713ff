package dev.sluice.internal.report;

import static java.util.stream.Collectors.joining;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills in a message. <code>{min}</code> is a parameter, and <code>{min|entry|entries}</code> is
 * the singular or plural that goes with it. What is filled in is bounded, and is never read again.
 *
 * @param language the language of the text, whose rule for plurals applies
 */
record MessageTemplate(String text, Locale language) {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{(\\w+)(?:\\|([^|}]*)\\|([^|}]*))?}");
  private static final int SHOWN_ENTRIES = 10;
  private static final int SHOWN_REASONS = 3;
  private static final int LONGEST_REASON = 300;

  /** Whether these parameters are enough to fill in a template. */
  static boolean needsOnly(String text, Set<String> parameters) {
    return PLACEHOLDER
        .matcher(text)
        .results()
        .allMatch(found -> parameters.contains(found.group(1)));
  }

  /** Violations among the parameters are asked for their messages in {@code locale}. */
  String fill(Violation violation, Locale locale) {
    Map<String, Object> parameters = violation.parameters();
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found -> {
              Object parameter = parameters.get(found.group(1));
              if (parameter == null) {
                return Matcher.quoteReplacement(found.group());
              }
              return Matcher.quoteReplacement(
                  found.group(2) == null
                      ? show(parameter, violation.path(), locale)
                      : found.group(isSingular(parameter) ? 2 : 3));
            });
  }

  private boolean isSingular(Object parameter) {
    double count =
        parameter instanceof List<?> list
            ? list.size()
            : parameter instanceof Number n ? n.doubleValue() : 1;
    return switch (language.getLanguage()) {
      case "fr" -> Math.abs(count) < 2;
      case "pt" -> language.getCountry().equals("PT") ? count == 1 : Math.abs(count) < 2;
      default -> count == 1;
    };
  }

  private static String show(Object parameter, String path, Locale locale) {
    if (!(parameter instanceof List<?> list)) {
      return Texts.printable(Values.text(parameter));
    }
    if (!list.isEmpty() && list.stream().allMatch(MessageTemplate::isViolations)) {
      return IntStream.range(0, Math.min(list.size(), SHOWN_ENTRIES))
          .mapToObj(i -> "(" + (i + 1) + ") " + reasons((List<?>) list.get(i), path, locale))
          .collect(joining("; ", "", list.size() > SHOWN_ENTRIES ? "; …" : ""));
    }
    return list.stream()
        .limit(SHOWN_ENTRIES)
        .map(
            entry ->
                entry instanceof String name
                    ? Texts.quote(name)
                    : Texts.printable(Values.text(entry)))
        .collect(joining(", ", "", list.size() > SHOWN_ENTRIES ? ", …" : ""));
  }

  private static boolean isViolations(@Nullable Object entry) {
    return entry instanceof List<?> list && list.stream().allMatch(Violation.class::isInstance);
  }

  private static String reasons(List<?> violations, String path, Locale locale) {
    String reasons =
        violations.stream()
            .limit(SHOWN_REASONS)
            .map(Violation.class::cast)
            .map(
                each ->
                    (Texts.printable(each.path().substring(path.length()))
                            + " "
                            + each.message(locale))
                        .strip())
            .collect(joining(", "));
    String shown = Texts.crop(reasons, LONGEST_REASON);
    boolean whole =
        !violations.isEmpty() && violations.size() <= SHOWN_REASONS && shown.equals(reasons);
    return whole ? shown : (shown + " …").strip();
  }
}

package dev.sluice.internal.report;

import static java.util.stream.Collectors.joining;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills in a message. <code>{min}</code> is a parameter, and <code>{min|entry|entries}</code> is
 * the singular or plural that goes with it. Inserted values are truncated and never expanded.
 */
public final class MessageTemplate {
  /** The text before a placeholder, the placeholder as written, its parameter and its two forms. */
  private record Part(
      String before, String written, String name, @Nullable String one, @Nullable String other) {}

  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{(\\w+)(?:\\|([^|}]*)\\|([^|}]*))?}");
  private static final int SHOWN_ENTRIES = 10;
  private static final int SHOWN_REASONS = 3;
  private static final int LONGEST_REASON = 300;

  private final List<Part> parts = new ArrayList<>();
  private final String end;
  private final Locale language;

  /** {@code language} is that of the text, whose rule for plurals applies. */
  MessageTemplate(String text, Locale language) {
    int copied = 0;
    for (Matcher found = PLACEHOLDER.matcher(text); found.find(); copied = found.end()) {
      parts.add(
          new Part(
              text.substring(copied, found.start()),
              found.group(),
              found.group(1),
              found.group(2),
              found.group(3)));
    }
    this.end = text.substring(copied);
    this.language = language;
  }

  /** Whether these parameters are enough to fill in a template. */
  static boolean needsOnly(String text, Set<String> parameters) {
    return placeholders(text).allMatch(parameters::contains);
  }

  /** Returns the names that a template wants filled in. */
  public static Stream<String> placeholders(String text) {
    return PLACEHOLDER.matcher(text).results().map(found -> found.group(1));
  }

  /** Violations among the parameters are asked for their messages in {@code locale}. */
  String fill(FaultViolation violation, Locale locale) {
    if (parts.isEmpty()) {
      return end;
    }
    var message = new StringBuilder(64);
    for (Part part : parts) {
      Object parameter = violation.parameter(part.name);
      message.append(part.before);
      if (parameter == null) {
        message.append(part.written);
      } else if (part.one == null) {
        message.append(show(parameter, violation.path(), locale));
      } else {
        message.append(isSingular(parameter) ? part.one : part.other);
      }
    }
    return message.append(end).toString();
  }

  private boolean isSingular(Object parameter) {
    double count =
        parameter instanceof Number n
            ? n.doubleValue()
            : parameter instanceof List<?> list ? list.size() : 1;
    return switch (language.getLanguage()) {
      case "fr" -> Math.abs(count) < 2;
      case "pt" -> language.getCountry().equals("PT") ? count == 1 : Math.abs(count) < 2;
      default -> count == 1;
    };
  }

  private static String show(Object parameter, String path, Locale locale) {
    if (Values.isScalar(parameter) || !(parameter instanceof List<?> list)) {
      return Texts.printable(Values.text(parameter));
    }
    if (!list.isEmpty()
        && !Values.isScalar(list.get(0))
        && list.stream().allMatch(MessageTemplate::isViolations)) {
      return IntStream.range(0, Math.min(list.size(), SHOWN_ENTRIES))
          .mapToObj(i -> "(" + (i + 1) + ") " + reasons((List<?>) list.get(i), path, locale))
          .collect(joining("; ", "", list.size() > SHOWN_ENTRIES ? "; …" : ""));
    }
    var shown =
        new StringJoiner(", ", "", list.size() > SHOWN_ENTRIES ? ", …" : "").setEmptyValue("[]");
    for (int i = 0; i < Math.min(list.size(), SHOWN_ENTRIES); i++) {
      shown.add(
          list.get(i) instanceof String name
              ? Texts.quote(name)
              : Texts.printable(Values.text(list.get(i))));
    }
    return shown.toString();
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

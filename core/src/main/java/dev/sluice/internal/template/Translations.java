package dev.sluice.internal.template;

import dev.sluice.Limit;
import dev.sluice.internal.template.Helper.Call;
import dev.sluice.internal.template.Helper.Misuse;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The texts of the helper {@code i18n}, which takes a key, the values to fill in and a locale.
 *
 * @param texts by language and key
 * @param language for a call that names none, and for a text that the named one lacks
 */
public record Translations(Map<Locale, Map<String, String>> texts, Locale language) {
  static final Translations NONE = new Translations(Map.of(), Locale.ENGLISH);

  private static final Pattern PLACEHOLDER =
      Pattern.compile("%%|%(?:([1-9])\\$)?[sd]|\\{\\{ *+([^{} ]++) *+}}");

  private static final int STEPS_PER_LOOKUP = 10;

  @Nullable String translate(Call call) {
    call.budget().spend(STEPS_PER_LOOKUP);
    Locale wanted = FormatHelpers.locale(call, 2, language.toLanguageTag());
    if (call.get(0) == null) {
      return null;
    }
    Stream<Locale> languages =
        call.isUnknown(2) || call.isUnknown("locale")
            ? texts.keySet().stream()
            : Stream.of(wanted, language, Locale.ROOT).flatMap(Translations::withParents);
    String text = find(call.text(0), languages.toList());
    return call.arguments().size() == 1 ? text : fill(text, call.get(1), call.budget());
  }

  private static Stream<Locale> withParents(Locale locale) {
    String language = locale.getLanguage();
    return Stream.of(
        locale,
        Locale.forLanguageTag(language + "-" + locale.getScript()),
        Locale.forLanguageTag(language));
  }

  private String find(String key, List<Locale> languages) {
    // The part after a colon is the default text, used if no bundle has the key.
    int colon = key.indexOf(':');
    String text =
        Stream.of(key, colon < 0 ? key : key.substring(0, colon))
            .flatMap(
                name -> languages.stream().map(one -> texts.getOrDefault(one, Map.of()).get(name)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(colon < 0 ? null : key.substring(colon + 1));
    if (text == null) {
      throw new Misuse("a key that has a translation");
    }
    return text;
  }

  private static String fill(String text, @Nullable Object values, RenderBudget budget) {
    budget.spendOn(text);
    List<?> inOrder = values instanceof List<?> list ? list : Collections.singletonList(values);
    var filled = new StringBuilder();
    int next = 0;
    Matcher found = PLACEHOLDER.matcher(text);
    while (found.find()) {
      Object value = values;
      if (found.group(2) != null) {
        for (String name : found.group(2).split("\\.", -1)) {
          budget.spend(1);
          value = TemplateValues.member(value, name);
        }
      } else if (found.group().equals("%%")) {
        value = "%";
      } else {
        int index = found.group(1) == null ? next++ : Integer.parseInt(found.group(1)) - 1;
        value = index < inOrder.size() ? inOrder.get(index) : null;
      }
      found.appendReplacement(filled, "");
      filled.append(budget.text(value));
      budget.limits().require(Limit.TEMPLATE_OUTPUT, filled.length());
    }
    return found.appendTail(filled).toString();
  }
}

package dev.sluice.internal.describe;

import dev.sluice.Limits;
import dev.sluice.Ref;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.Reference;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.regex.Substitution;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the sentences that options are declared with. */
public final class Sentences {
  /** An argument, once read, whose {@code toString} is clearer than its written form. */
  public interface Shown {}

  private static final String ARGUMENT = "{}";

  /** Stands for an argument that is one value, even if it is a list. */
  private static final String WHOLE_ARGUMENT = "{value}";

  private static final Pattern PLURAL = Pattern.compile("\\{\\|([^|}]*)\\|([^|}]*)}");

  private static final Pattern BOUND =
      Pattern.compile("(It must (?:be|have) )((?:at|greater|less) [^,]*\\.)");

  private Sentences() {}

  /** Says what an option does, with *x* for its argument. */
  public static String inGeneral(Option<?, ?> option) {
    String template = template(option).endsWith(".") ? template(option) : template(option) + ".";
    var all = new StringJoiner(" ").add(fill(template, servesMembers(option), "*x*"));
    if (servesMembers(option) && PLURAL.matcher(template).find()) {
      all.add("With a list: " + lowerFirst(fill(template, false, "*x*")));
    }
    option
        .sentencesByArgument()
        .forEach(
            (argument, sentence) -> all.add("With `" + argument + "`: " + lowerFirst(sentence)));
    return all.toString();
  }

  /** Says what an option does in one schema. The result is empty if it does nothing. */
  static String of(Node node, Option<?, ?> option, Phrases phrases) {
    Object written = Outline.written(node, option);
    if (written != null && Literals.holdsReference(written)) {
      return referenced(option, written, phrases);
    }
    Object read = Trait.CONDITIONS.isOn(option) ? written : node.literals().get(option);
    if (written == null || read == null) {
      return "";
    }
    for (Map.Entry<Object, String> special : option.sentencesByArgument().entrySet()) {
      if (read.equals(option.reader().read(special.getKey(), Limits.defaults()))) {
        return special.getValue();
      }
    }
    String template = template(option);
    if (template.contains(WHOLE_ARGUMENT)) {
      return fill(template, true, phrases.value(written));
    }
    // Show a single pattern as it was written, since it may have been parsed from a plain
    // separator.
    Object shown = isPlain(read) && !(read instanceof Regex) ? read : written;
    if (isPlain(read)
        && read instanceof List<?> groups
        && groups.size() == 1
        && groups.get(0) instanceof List<?> only) {
      shown = only;
    }
    return fill(template, isOne(shown), phrases.argument(shown));
  }

  /** Returns an option's sentence with {@code words} in place of the argument. */
  static String with(Option<?, ?> option, boolean singular, String words) {
    return fill(template(option), singular, words).strip();
  }

  /** Joins sentences, merging a lower and an upper bound into one sentence. */
  static String paragraph(List<String> sentences) {
    List<String> joined = new ArrayList<>();
    String opening = "";
    for (String sentence : sentences) {
      Matcher bound = BOUND.matcher(sentence);
      boolean isBound = bound.matches();
      if (isBound && bound.group(1).equals(opening)) {
        String lower = joined.remove(joined.size() - 1);
        joined.add(lower.substring(0, lower.length() - 1) + " and " + bound.group(2));
      } else if (!sentence.isEmpty()) {
        joined.add(sentence);
      }
      opening = isBound ? bound.group(1) : sentence.isEmpty() ? opening : "";
    }
    return String.join(" ", joined);
  }

  static String upperFirst(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private static String referenced(Option<?, ?> option, Object written, Phrases phrases) {
    String template = template(option).replace(WHOLE_ARGUMENT, ARGUMENT);
    if (!template.contains(ARGUMENT)) {
      List<String> sources =
          Literals.references(written).map(Reference::of).map(phrases::source).toList();
      return "Depending on "
          + Markdown.series(sources)
          + ", "
          + lowerFirst(fill(template, false, ""));
    }
    String value =
        option.reader() instanceof Nested<?> && !(written instanceof Ref)
            ? "schemas that depend on references"
            : phrases.argument(written);
    if (template.endsWith(ARGUMENT + ".") || template.endsWith(ARGUMENT)) {
      // A sentence with a plural form that ends in its argument expects a list, so it says "the
      // values".
      value =
          PLURAL.matcher(template).find() && !servesMembers(option)
              ? value.replaceFirst("^the value ", "the values ")
              : value;
      return fill(template.replaceFirst("\\.$", ""), servesMembers(option), value) + ".";
    }
    return fill(template, false, "*x*").replaceFirst("\\.$", "") + ", where *x* is " + value + ".";
  }

  /**
   * Whether an option can take one schema for all members. Its sentence then uses the singular
   * form.
   */
  private static boolean servesMembers(Option<?, ?> option) {
    return option.reader() instanceof Nested<?> nested
        && (nested.shape() == Nested.Shape.POSITIONS || nested.shape() == Nested.Shape.OTHER_KEYS);
  }

  private static String template(Option<?, ?> option) {
    return option.sentence().isEmpty()
        ? "The option " + Markdown.code(option.name()) + " is set to {}."
        : option.sentence();
  }

  private static String fill(String template, boolean singular, String argument) {
    return PLURAL
        .matcher(template)
        .replaceAll(singular ? "$1" : "$2")
        .replace(WHOLE_ARGUMENT, ARGUMENT)
        .replace(ARGUMENT, argument);
  }

  /**
   * Whether a parsed argument is simple enough to display, in which case it is clearer than its
   * written form.
   */
  private static boolean isPlain(Object read) {
    if (read instanceof Collection<?> entries) {
      return entries.stream().allMatch(entry -> entry != null && isPlain(entry));
    }
    return read instanceof Number
        || read instanceof String
        || read instanceof Regex
        || read instanceof Substitution
        || read instanceof Shown;
  }

  private static boolean isOne(Object shown) {
    if (shown instanceof Collection<?> entries) {
      return entries.size() == 1;
    } else if (shown instanceof Map<?, ?> map) {
      return map.size() == 1;
    }
    return !(shown instanceof Integer count) || count == 1;
  }

  /** Leaves an abbreviation such as HTML as it is. */
  private static String lowerFirst(String sentence) {
    return sentence.length() < 2 || Character.isUpperCase(sentence.charAt(1))
        ? sentence
        : Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
  }
}

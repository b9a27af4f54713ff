package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Cases;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.regex.Substitution;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.internal.run.Shortcut;
import dev.sluice.internal.text.Html;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Controls;
import dev.sluice.internal.types.common.UnreachableValues;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The type {@code string}. Lengths count code points, unless {@code asJava} is set. */
public final class StringType {
  /** Which characters a change of case applies to. */
  public enum Case {
    ALL,
    FIRST
  }

  public static final Option<Object, Boolean> MAKE_STRING =
      Option.named("makeString", Reader.flag())
          .alias("toString")
          .says("Any other value is turned into text.")
          .exports(
              (on, export) ->
                  ExportContext.of(export)
                      .alsoAccepts("Any other value is accepted too, and turned into text."))
          .does(Stage.PREPARE, ScopedRule.of((input, on, others, scope) -> asText(input)));

  public static final Option<String, Boolean> ALLOW_CONTROLS =
      Option.named(
              "allowControls",
              Role.of(Reader.bool())
                  .narrows(
                      (allowed, shortcut) -> {
                        if (!allowed) {
                          shortcut.onlyPlainTexts();
                        }
                      }))
          .byDefault(false)
          .says("Control characters are kept.")
          .saysFor(false, "Control characters other than line breaks are removed.")
          .exports(StringType::exportControls)
          .does(
              Stage.CLEAN,
              (text, allowed, others) ->
                  Controls.apply(text, keepsControls(allowed, others), others));

  public static final Option<String, Normalizer.Form> NORMALIZE =
      Option.named(
              "normalize", Reader.oneOf("NFC", "NFD", "NFKC", "NFKD").map(Normalizer.Form::valueOf))
          .says("It is put in the Unicode form {}.")
          .exports(ExportContext::cleaning)
          .does(Stage.CLEAN, CostlyRule.of(StringType::normalized));

  public static final Option<String, Boolean> STRIP_TAGS =
      Option.named("stripTags", Reader.flag())
          .says("HTML tags are removed.")
          .cleans((text, on) -> Html.stripTags(text));

  public static final Option<String, Case> LOWER_CASE =
      Option.named("lowerCase", Reader.of(Forms.flagOr("first"), StringType::readCase))
          .says("It is put in lower case.")
          .saysFor("first", "Its first character is put in lower case.")
          .exports(ExportContext::cleaning)
          .does(Stage.CLEAN, CostlyRule.of(StringType::lowerCase));

  public static final Option<String, Case> UPPER_CASE =
      Option.named("upperCase", Reader.of(Forms.flagOr("first"), StringType::readCase))
          .constrained(
              (upper, others) ->
                  upper == others.get(LOWER_CASE)
                      ? "contradicts lowerCase; set one of them to first and the other to true"
                      : null)
          .says("It is put in upper case.")
          .saysFor("first", "Its first character is put in upper case.")
          .exports(ExportContext::cleaning)
          .does(Stage.CLEAN, StringType::upperCase);

  public static final Option<String, List<Substitution>> REPLACE =
      Option.named(
              "replace",
              Role.ofText(
                  Reader.of(
                      Forms.list("[pattern, replacement], or a list"),
                      StringType::readReplacements)))
          .says("{|This replacement is|These replacements are} made: {}.")
          .exports(ExportContext::cleaning)
          .does(Stage.CLEAN, CostlyRule.of(StringType::replace));

  public static final Option<String, Boolean> TRIM =
      Option.named(
              "trim", Role.of(Reader.flag()).narrows((on, shortcut) -> shortcut.onlyVisibleEnds()))
          .says("Spaces at both ends are removed.")
          .cleans((text, on) -> Texts.trim(text));

  public static final Option<String, Integer> MIN_LENGTH =
      Option.named(
              "minLength",
              Role.of(Reader.atLeast(0)).narrows((min, shortcut) -> shortcut.noShorterThan(min)))
          .says("It must have at least {} {|character|characters}.")
          .exportsAs("minLength")
          .does(Stage.CHECK, StringType::atLeast);

  public static final Option<String, Integer> CROP =
      Option.named("crop", Reader.atLeast(1))
          .constrained(CommonOptions.notBelow(MIN_LENGTH))
          .says("It is cut off after {} {|character|characters}.")
          .exports(StringType::exportCrop)
          .cleans(Texts::crop);

  public static final Option<String, Integer> MAX_LENGTH =
      Option.named(
              "maxLength",
              Role.of(Reader.atLeast(0)).narrows((max, shortcut) -> shortcut.noLongerThan(max)))
          .constrained(CommonOptions.notBelow(MIN_LENGTH))
          .says("It must have at most {} {|character|characters}.")
          .exportsAs("maxLength")
          .does(Stage.CHECK, StringType::atMost);

  public static final Option<String, Set<String>> VALUES =
      Option.named(
              "values",
              Role.ofText(
                      Reader.of(
                          Forms.json("title", "list, text with commas, or keys of a map"),
                          StringType::readValues))
                  .warns(UnreachableValues::warning)
                  .narrows((values, shortcut) -> shortcut.only(values)))
          .constrained((values, others) -> values.isEmpty() ? "must not be empty" : null)
          .says("It must be {||one of }{}.")
          .exports((values, export) -> export.add("enum", List.copyOf(values)))
          .checks("not_allowed", "allowed", (text, values) -> values.contains(text));

  public static final Option<String, Boolean> IGNORE_CASE =
      Option.named("ignoreCase", Reader.flag())
          .constrained(
              (on, others) -> Args.schemaHas(others, VALUES.name()) ? null : "needs values")
          .says("It may be one of its values in any case, and gets that value's spelling.")
          .exports(ExportContext::cleaning)
          .does(
              Stage.CLEAN,
              (text, on, others) ->
                  others.get(VALUES) instanceof CaseInsensitiveValues values
                      ? values.declared(text)
                      : text);

  public static final Option<String, String> STARTS_WITH =
      Option.named("startsWith", Role.ofText(Reader.text()))
          .says("It must start with {}.")
          .exports((start, export) -> export.add("pattern", "^" + Regex.literal(start).body()))
          .checks("pattern.start", "start", String::startsWith);

  public static final Option<String, String> ENDS_WITH =
      Option.named("endsWith", Role.ofText(Reader.text()))
          .says("It must end with {}.")
          .exports((end, export) -> export.add("pattern", Regex.literal(end).body() + "$"))
          .checks("pattern.end", "end", String::endsWith);

  public static final Option<String, List<Regex>> MATCH =
      Option.named(
              "match",
              Role.ofText(Patterns.REGEX.list())
                  .narrows((patterns, shortcut) -> patterns.forEach(shortcut::onlyMatches)))
          .says("It must match {||each of }{}.")
          .exports(
              (patterns, export) ->
                  patterns.forEach(
                      each -> export.add("pattern", ExportContext.of(export).pattern(each))))
          .does(
              Stage.CHECK,
              CostlyRule.of((text, patterns, others, work) -> matches(text, patterns, true, work)));

  public static final Option<String, List<Regex>> MATCH_NOT =
      Option.named("matchNot", Role.ofText(Patterns.REGEX.list()))
          .says("It must not match {||any of }{}.")
          .exports(
              (patterns, export) ->
                  patterns.forEach(
                      each ->
                          export.add(
                              "not",
                              Forms.json(
                                  "type",
                                  "string",
                                  "pattern",
                                  ExportContext.of(export).pattern(each)))))
          .does(
              Stage.CHECK,
              CostlyRule.of(
                  (text, patterns, others, work) -> matches(text, patterns, false, work)));

  public static final Type<String> TYPE =
      Type.of(
              "string",
              "a text",
              new Shortcut.Conversion(
                  (input, arguments) ->
                      input instanceof String ? input : Rejection.of("type.string"),
                  (arguments, shortcut) -> shortcut.forTexts(true)),
              List.of(
                  JavaStringOptions.AS_JAVA,
                  MAKE_STRING,
                  ALLOW_CONTROLS,
                  NORMALIZE,
                  STRIP_TAGS,
                  LOWER_CASE,
                  UPPER_CASE,
                  REPLACE,
                  TRIM,
                  CROP,
                  IGNORE_CASE,
                  TextKind.OPTION,
                  JavaStringOptions.NOT_BLANK,
                  MIN_LENGTH,
                  MAX_LENGTH,
                  VALUES,
                  STARTS_WITH,
                  ENDS_WITH,
                  MATCH,
                  MATCH_NOT,
                  JavaStringOptions.PATTERN,
                  JavaStringOptions.EMAIL))
          .exports(export -> export.add("type", "string"));

  private static final int ORDINARY_MARKS = 30;
  private static final Set<Integer> MARK_TYPES =
      Set.of(
          (int) Character.NON_SPACING_MARK,
          (int) Character.COMBINING_SPACING_MARK,
          (int) Character.MODIFIER_LETTER);

  private StringType() {}

  private static Object asText(Object input) {
    Object plain = Views.plain(input);
    return plain instanceof String
        ? input
        : plain instanceof Number ? Views.spelling(input) : Values.text(BeanMap.sourceOf(plain));
  }

  private static Object atLeast(String text, Integer min, Arguments others) {
    boolean fits =
        Texts.length(text) >= min
            || (text.length() >= min && others.has(JavaStringOptions.AS_JAVA));
    return fits ? text : Rejection.of("too_short.string").with("min", min);
  }

  private static Object atMost(String text, Integer max, Arguments others) {
    boolean fits =
        text.length() <= max
            || (Texts.length(text) <= max && !others.has(JavaStringOptions.AS_JAVA));
    return fits ? text : Rejection.of("too_long.string").with("max", max);
  }

  /** Under {@code raw} the controls are returned, so the checks have to see them. */
  private static boolean keepsControls(boolean allowed, Arguments arguments) {
    return allowed || Args.isRaw(arguments);
  }

  /** Charges for long runs of combining marks, which the JDK sorts in quadratic time. */
  private static String normalized(
      String text, Normalizer.Form form, Arguments others, Limits work) {
    long run = 0;
    long pairs = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      run =
          c >= 0x300 && (Character.isSurrogate(c) || MARK_TYPES.contains(Character.getType(c)))
              ? run + 1
              : 0;
      pairs += Math.max(0, run - ORDINARY_MARKS);
    }
    WorkBudget.spend(work, pairs);
    return Normalizer.normalize(text, form);
  }

  private static @Nullable Case readCase(Object argument, Limits limits) {
    Boolean flag = Booleans.parse(argument);
    if (flag != null) {
      return flag ? Case.ALL : null;
    }
    return Reader.oneOf("true", "false", "first").map(first -> Case.FIRST).read(argument, limits);
  }

  private static String lowerCase(String text, Case which, Arguments others, Limits work) {
    return which == Case.ALL
        ? Cases.lower(text, work)
        : changeFirst(text, first -> first.toLowerCase(Locale.ROOT));
  }

  /** Runs after {@link #lowerCase}, so it must not undo a lower-case first character. */
  private static String upperCase(String text, Case which, Arguments others) {
    if (which == Case.FIRST) {
      return changeFirst(text, first -> first.toUpperCase(Locale.ROOT));
    }
    String upper = Cases.upper(text);
    return others.get(LOWER_CASE) == Case.FIRST
        ? lowerCase(upper, Case.FIRST, others, others.limits())
        : upper;
  }

  private static String changeFirst(String text, UnaryOperator<String> change) {
    int start = Texts.indexOfNonSpace(text);
    if (start == text.length()) {
      return text;
    }
    int end = text.offsetByCodePoints(start, 1);
    return text.substring(0, start)
        + change.apply(text.substring(start, end))
        + text.substring(end);
  }

  private static List<Substitution> readReplacements(Object argument, Limits limits) {
    boolean several =
        argument instanceof List<?> list && list.stream().allMatch(List.class::isInstance);
    List<?> pairs = several ? (List<?>) argument : List.of(argument);
    return pairs.stream().map(pair -> readReplacement(pair, limits)).toList();
  }

  private static Substitution readReplacement(Object argument, Limits limits) {
    if (!(argument instanceof List<?> pair)
        || pair.isEmpty()
        || pair.size() > 2
        || pair.get(0) == null) {
      throw new IllegalArgumentException("must be [pattern, replacement] or a list of such pairs");
    }
    Object by = pair.size() == 1 ? "" : requireNonNullElse(pair.get(1), "");
    return new Substitution(
        Patterns.literalOrRegex(pair.get(0), limits),
        requireNonNull(Reader.text().read(by, limits)));
  }

  private static String replace(
      String text, List<Substitution> replacements, Arguments others, Limits work) {
    String replaced = text;
    for (Substitution replacement : replacements) {
      replaced = replacement.applyTo(replaced, work);
    }
    return replaced;
  }

  private static Set<String> readValues(Object argument, Limits limits) {
    Object list = argument;
    if (argument instanceof Map<?, ?> map) {
      list = List.copyOf(map.keySet());
    } else if (argument instanceof String text) {
      list = Stream.of(text.split(",", -1)).map(Texts::trim).toList();
    }
    return new CaseInsensitiveValues(requireNonNull(Reader.text().list().read(list, limits)));
  }

  private static Object matches(String text, List<Regex> patterns, boolean wanted, Limits work) {
    Rejection all = null;
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).test(text, work) != wanted) {
        Rejection one =
            Rejection.of(wanted ? "pattern" : "pattern.not").with("pattern", patterns.get(i));
        all = all == null ? one : all.and(one);
      }
    }
    return all == null ? text : all;
  }

  private static void exportControls(Boolean allowed, Export export) {
    if (!keepsControls(allowed, export.arguments())) {
      ExportContext.of(export)
          .cleans(
              "Control characters are removed before the checks; the document is exact for texts that have none.");
    }
  }

  private static void exportCrop(Integer length, Export export) {
    export.cleans();
    if (export.isOutput()) {
      export.add("maxLength", length);
    }
  }
}

package dev.sluice.internal.template;

import static java.util.Map.entry;

import dev.sluice.internal.data.Cases;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.template.Helper.Call;
import dev.sluice.internal.template.Helper.Misuse;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The helpers that every template may call, beside the {@link BlockHelpers}. */
final class BuiltInHelpers {
  private static final String ELLIPSIS = "...";

  private BuiltInHelpers() {}

  static Map<String, Helper> all(FormatHelpers formats) {
    return Map.ofEntries(
        entry("lookup", new Helper(2, 2, call -> TemplateValues.member(call.get(0), call.text(1)))),
        // Does nothing: a template must not write to the application's log.
        entry("log", new Helper(0, Helper.ANY, call -> null).withNames("level")),
        entry("is", new Helper(1, 3, BuiltInHelpers::is)),
        entry("isnt", new Helper(1, 3, call -> !is(call))),
        entry("eq", comparison("==")),
        entry("ne", comparison("!=")),
        entry("neq", comparison("!=")),
        entry("lt", comparison("<")),
        entry("lte", comparison("<=")),
        entry("gt", comparison(">")),
        entry("gte", comparison(">=")),
        entry(
            "and",
            new Helper(
                2, Helper.ANY, c -> c.arguments().stream().allMatch(TemplateValues::isTruthy))),
        entry(
            "or",
            new Helper(
                2, Helper.ANY, c -> c.arguments().stream().anyMatch(TemplateValues::isTruthy))),
        entry("not", new Helper(1, 1, call -> !TemplateValues.isTruthy(call.get(0)))),
        entry(
            "lowercase",
            new Helper(1, 1, call -> Cases.lower(call.text(0), call.budget().limits()))),
        entry("uppercase", onText(Cases::upper)),
        entry("capitalizeFirst", onText(text -> capitalize(text, false))),
        entry("capitalizeEach", onText(text -> capitalize(text, true))),
        entry("nobr", onText(text -> text.replace(' ', '\u00A0'))),
        entry("shorten", new Helper(2, 2, BuiltInHelpers::shorten)),
        entry("join", new Helper(1, 2, BuiltInHelpers::join).withNames("separator")),
        entry("count", new Helper(1, 1, BuiltInHelpers::count)),
        entry("add", arithmetic(BigDecimal::add)),
        entry("subtract", arithmetic(BigDecimal::subtract)),
        entry(
            "addDate",
            Helper.withBlockForm(3, 3, new DateShift(formats, 1)::shift).withNames("timezone")),
        entry(
            "subtractDate",
            Helper.withBlockForm(3, 3, new DateShift(formats, -1)::shift).withNames("timezone")),
        entry(
            "unit",
            Helper.withBlockForm(1, 5, UnitHelper::write)
                .withNames("from", "to", "format", "locale")),
        entry(
            "date",
            Helper.withBlockForm(1, 3, formats::date).withNames("format", "locale", "timezone")),
        entry(
            "format",
            Helper.withBlockForm(1, 3, formats::format).withNames("format", "locale", "timezone")));
  }

  /** A list or map on the left counts as its size, unless tested for equality with another. */
  private static boolean is(Call call) {
    int given = call.arguments().size();
    Object left = call.get(0);
    if (given == 1) {
      return TemplateValues.isTruthy(sized(left));
    }
    String operator = given == 2 || call.isUnknown(1) ? "==" : call.text(1);
    Object right = call.get(given - 1);
    if (operator.startsWith("<") || operator.startsWith(">")) {
      return holds(sized(left), operator, sized(right), call.budget());
    }
    Object like = right;
    if (operator.endsWith("in")) {
      like = right instanceof List<?> list && !list.isEmpty() ? list.get(0) : null;
    }
    boolean whole = TemplateValues.size(like).isPresent();
    return holds(whole ? left : sized(left), operator, right, call.budget());
  }

  private static @Nullable Object sized(@Nullable Object value) {
    OptionalInt size = TemplateValues.size(value);
    return size.isPresent() ? Integer.valueOf(size.getAsInt()) : value;
  }

  private static Helper comparison(String operator) {
    return new Helper(2, 2, call -> holds(call.get(0), operator, call.get(1), call.budget()));
  }

  private static boolean holds(
      @Nullable Object a, String operator, @Nullable Object b, RenderBudget budget) {
    return switch (operator) {
      case "==" -> TemplateValues.equal(a, b, budget);
      case "===" ->
          (a instanceof Number) == (b instanceof Number) && TemplateValues.equal(a, b, budget);
      case "!=", "not" -> !holds(a, "==", b, budget);
      case "!==" -> !holds(a, "===", b, budget);
      case "<" -> ordered(a, b, budget, order -> order < 0);
      case "<=" -> ordered(a, b, budget, order -> order <= 0);
      case ">" -> ordered(a, b, budget, order -> order > 0);
      case ">=" -> ordered(a, b, budget, order -> order >= 0);
      case "in" ->
          choices(b, budget).stream().anyMatch(choice -> TemplateValues.equal(a, choice, budget));
      case "!in" -> !holds(a, "in", b, budget);
      default -> throw new Misuse("one of the operators == === != !== not < <= > >= in !in");
    };
  }

  private static boolean ordered(
      @Nullable Object a, @Nullable Object b, RenderBudget budget, IntPredicate test) {
    return TemplateValues.compare(a, b, budget).stream().anyMatch(test);
  }

  private static Collection<?> choices(@Nullable Object value, RenderBudget budget) {
    if (value instanceof List<?> list) {
      return list;
    }
    if (value instanceof Map<?, ?> map) {
      return map.keySet();
    }
    List<String> words = List.of(budget.text(value).split(",", -1));
    budget.spend(words.size());
    return words.stream().map(Texts::trim).toList();
  }

  private static Helper onText(UnaryOperator<String> change) {
    return new Helper(1, 1, call -> change.apply(call.text(0)));
  }

  private static String capitalize(String text, boolean eachWord) {
    var result = new StringBuilder(text.length());
    boolean due = true;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int letter = text.codePointAt(at);
      result.appendCodePoint(due ? Character.toTitleCase(letter) : letter);
      due = Texts.isSpace(text.charAt(at)) && (due || eachWord);
    }
    return result.toString();
  }

  private static String shorten(Call call) {
    String text = call.text(0);
    BigDecimal wanted =
        call.isUnknown(1) ? BigDecimal.ZERO : TemplateValues.number(call.get(1), call.budget());
    if (wanted == null || wanted.signum() < 0) {
      throw new Misuse("a length of 0 or more");
    }
    int length = wanted.min(BigDecimal.valueOf(text.length())).intValue();
    if (Texts.length(text) <= length || length <= ELLIPSIS.length()) {
      return Texts.crop(text, length);
    }
    int end = text.offsetByCodePoints(0, length - ELLIPSIS.length());
    int wordEnd = end;
    while (wordEnd > 0 && !Texts.isSpace(text.charAt(wordEnd))) {
      wordEnd--;
    }
    return text.substring(0, wordEnd > 0 ? wordEnd : end).stripTrailing() + ELLIPSIS;
  }

  private static String join(Call call) {
    Object entries = call.get(0) instanceof Map<?, ?> map ? map.keySet() : call.get(0);
    return entries instanceof Collection<?> list
        ? call.budget().join(list, call.text(1, "separator", " "))
        : call.text(0);
  }

  private static int count(Call call) {
    return TemplateValues.size(call.get(0)).orElseGet(() -> Texts.length(call.text(0)));
  }

  /** With two or more arguments, a block is a condition and its content is not an argument. */
  private static Helper arithmetic(BinaryOperator<BigDecimal> operation) {
    return new Helper(2, Helper.ANY, 2, true, Set.of(), call -> reduce(call, operation));
  }

  private static @Nullable BigDecimal reduce(Call call, BinaryOperator<BigDecimal> operation) {
    BigDecimal result = TemplateValues.requireNumber(call.get(0), call.budget());
    for (int i = 1; i < call.arguments().size(); i++) {
      BigDecimal number = TemplateValues.requireNumber(call.get(i), call.budget());
      result = result == null || number == null ? null : operation.apply(result, number);
    }
    return result;
  }
}
